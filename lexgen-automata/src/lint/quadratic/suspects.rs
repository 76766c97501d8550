//! The cheap test: a look-ahead can pile up only if it can be started again while nothing
//! is read but the symbols of one of its loops.

use super::Model;
use crate::budget::Budget;
use crate::dfa::{GuardId, StateId, StateKind};
use crate::lint::graph::Graph;
use crate::patterns::Patterns;
use crate::sets::{IdSet, order};
use crate::spec::RuleId;

/// The rules that the test does not clear. Once the budget is spent it clears no more.
pub fn find(model: &Model, patterns: &Patterns, budget: &mut Budget) -> IdSet<RuleId> {
    let Model { machine, parts } = model;
    let automaton = &machine.automaton;
    let graph = Graph::whole(automaton);
    let aheads = || {
        let numbered = machine.aheads.iter().enumerate();
        numbered.filter_map(|(guard, start)| Some((GuardId::new(guard), (*start)?)))
    };

    // The symbols of each loop in a look-ahead or tail, and the states that have such a loop.
    let starts = aheads().map(|a| a.1).chain(parts.iter().map(|p| p.2));
    let in_part = graph.reachable(starts.map(StateId::index));
    let components = graph.components();
    let mut loops: Vec<Vec<bool>> = vec![Vec::new(); automaton.state_count()];
    for state in automaton.states().skip(1).filter(|s| in_part[s.index()]) {
        let component = components[state.index()];
        for (symbol, target) in automaton.row(state).iter().enumerate() {
            if components[target.index()] == component {
                loops[component].resize(automaton.width, false);
                loops[component][symbol] = true;
            }
        }
    }
    let mut looping = order(loops.len(), &|one, other| loops[one].cmp(&loops[other]));
    looping.retain(|&state| !loops[state].is_empty());

    let backward = graph.reversed();
    let mut suspects = IdSet::default();
    let mut rest = &looping[..];
    while let Some(&first) = rest.first() {
        let symbols = &loops[first];
        let cost = automaton.transitions.len() + 200 * automaton.state_count();
        let graph = budget
            .read(cost)
            .ok()
            .map(|()| Graph::of(automaton, symbols));
        // Loops on the same symbols are tested together, and with no budget so are all the rest.
        let together = rest.partition_point(|&state| graph.is_none() || loops[state] == *symbols);
        let leads_to_loop = backward.reachable(rest[..together].iter().copied());
        rest = &rest[together..];
        let asked = graph.as_ref().map(|graph| asked_again(model, graph));
        for (guard, start) in aheads() {
            if leads_to_loop[start.index()] && asked.as_ref().is_none_or(|a| a.contains(guard)) {
                suspects.insert(patterns.guards[guard.index()].rule);
            }
        }
        let ends = automaton.states().filter(|&s| automaton.kind(s).is_final());
        let can_end = graph.map(|graph| graph.reversed().reachable(ends.map(StateId::index)));
        for &(rule, head, tail) in parts {
            if leads_to_loop[tail.index()] && can_end.as_ref().is_none_or(|c| c[head.index()]) {
                suspects.insert(rule);
            }
        }
    }
    suspects
}

/// The guards that can be asked again and again along the edges of `graph`: those that a
/// start state or a cycle leads to, and those that they ask in turn.
fn asked_again(model: &Model, graph: &Graph) -> IdSet<GuardId> {
    let automaton = &model.machine.automaton;
    let parts = model.parts.iter().flat_map(|&(_, head, tail)| [head, tail]);
    let starts = automaton.starts.iter().copied().chain(parts);
    let mut from = graph.on_cycles();
    from.extend(starts.map(StateId::index));
    let mut asked = IdSet::default();
    while !from.is_empty() {
        let reached = graph.reachable(from.drain(..));
        for state in automaton.states().filter(|state| reached[state.index()]) {
            match automaton.kind(state) {
                StateKind::Test { guard, .. } if asked.insert(guard) => {
                    from.extend(model.machine.aheads[guard.index()].map(StateId::index));
                }
                _ => {}
            }
        }
    }
    asked
}
