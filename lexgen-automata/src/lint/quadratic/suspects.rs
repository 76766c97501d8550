//! The cheap test: a look-ahead can pile up only if it can be started again while nothing
//! is read but the symbols of one of its loops.

use super::Model;
use crate::budget::Budget;
use crate::dfa::{AssertionId, StateId, StateKind};
use crate::lint::graph::Graph;
use crate::prepare::Patterns;
use crate::spec::RuleId;
use crate::util::sets::{IdSet, order};

/// The rules that the test does not clear. Once the budget is spent it clears no more.
pub fn find(model: &Model, patterns: &Patterns, budget: &mut Budget) -> IdSet<RuleId> {
    let Model { machine, parts } = model;
    let automaton = &machine.automaton;
    let graph = Graph::whole(automaton);
    let (mut aheads, mut starts, mut ends) = (Vec::new(), Vec::new(), Vec::new());
    for (assertion, start) in machine.aheads.iter().enumerate() {
        if let Some(start) = start {
            aheads.push((AssertionId::new(assertion), *start));
            starts.push(start.index());
        }
    }
    for (_, _, tail) in parts {
        starts.push(tail.index());
    }
    for (state, kind) in automaton.kinds.iter().enumerate() {
        if kind.is_final() {
            ends.push(state);
        }
    }

    // The symbols of each loop in a look-ahead or tail, and the states that have such a loop.
    let in_part = graph.reachable(starts);
    let components = graph.components();
    let mut loops: Vec<Vec<bool>> = vec![Vec::new(); automaton.state_count()];
    for state in automaton.states() {
        if state == StateId::DEAD || !in_part[state.index()] {
            continue;
        }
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
        let leads_to_loop = backward.reachable(rest[..together].to_vec());
        rest = &rest[together..];
        let asked = graph.as_ref().map(|graph| asked_again(model, graph));
        for &(assertion, start) in &aheads {
            if leads_to_loop[start.index()] && asked.as_ref().is_none_or(|a| a.contains(assertion))
            {
                suspects.insert(patterns.assertions[assertion.index()].rule);
            }
        }
        let can_end = graph.map(|graph| graph.reversed().reachable(ends.clone()));
        for &(rule, head, tail) in parts {
            if leads_to_loop[tail.index()] && can_end.as_ref().is_none_or(|c| c[head.index()]) {
                suspects.insert(rule);
            }
        }
    }
    suspects
}

/// The assertions that can be asked again and again along the edges of `graph`: those that a
/// start state or a cycle leads to, and those that they ask in turn.
fn asked_again(model: &Model, graph: &Graph) -> IdSet<AssertionId> {
    let automaton = &model.machine.automaton;
    let mut from = graph.on_cycles();
    for start in &automaton.starts {
        from.push(start.index());
    }
    for (_, head, tail) in &model.parts {
        from.extend_from_slice(&[head.index(), tail.index()]);
    }
    let mut asked = IdSet::default();
    while !from.is_empty() {
        let reached = graph.reachable(std::mem::take(&mut from));
        for state in automaton.states().filter(|state| reached[state.index()]) {
            match automaton.kind(state) {
                StateKind::Test { assertion, .. } if asked.insert(assertion) => {
                    from.extend(model.machine.aheads[assertion.index()].map(StateId::index));
                }
                _ => {}
            }
        }
    }
    asked
}
