//! The cheap test: a look-ahead can pile up only if it can be started again while nothing
//! is read but the symbols of one of its loops.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::Model;
use crate::budget::Budget;
use crate::dfa::{GuardId, StateId, StateKind};
use crate::lint::graph::Graph;
use crate::patterns::Patterns;
use crate::spec::RuleId;

/// The rules that the test does not clear. Once the budget is spent it clears no more.
pub fn find(model: &Model, patterns: &Patterns, budget: &mut Budget) -> BTreeSet<RuleId> {
    let Model { machine, parts } = model;
    let automaton = &machine.automaton;
    let graph = Graph::whole(automaton);
    let aheads = || {
        let numbered = machine.aheads.iter().enumerate();
        numbered.filter_map(|(guard, start)| Some((GuardId::new(guard), (*start)?)))
    };

    // The symbols of each loop in a look-ahead or tail, and the states that have such a loop.
    let starts = aheads().map(|a| a.1).chain(parts.values().map(|p| p.1));
    let in_part = graph.reachable(starts.map(StateId::index));
    let components = graph.components();
    let mut loops: HashMap<usize, Vec<bool>> = HashMap::new();
    for state in automaton.states().skip(1).filter(|s| in_part[s.index()]) {
        let component = components[state.index()];
        for (symbol, target) in automaton.row(state).iter().enumerate() {
            if components[target.index()] == component {
                let none = || vec![false; automaton.width];
                loops.entry(component).or_insert_with(none)[symbol] = true;
            }
        }
    }
    let mut by_symbols: BTreeMap<Vec<bool>, Vec<usize>> = BTreeMap::new();
    for (state, symbols) in loops {
        by_symbols.entry(symbols).or_default().push(state);
    }

    let backward = graph.reversed();
    let mut suspects = BTreeSet::new();
    while let Some((symbols, mut states)) = by_symbols.pop_first() {
        let cost = automaton.transitions.len() + 200 * automaton.state_count();
        let graph = budget
            .read(cost)
            .ok()
            .map(|()| Graph::of(automaton, &symbols));
        if graph.is_none() {
            states.extend(std::mem::take(&mut by_symbols).into_values().flatten());
        }
        let leads_to_loop = backward.reachable(states);
        let asked = graph.as_ref().map(|graph| asked_again(model, graph));
        for (guard, start) in aheads() {
            if leads_to_loop[start.index()] && asked.as_ref().is_none_or(|a| a.contains(&guard)) {
                suspects.insert(patterns.guards[guard.index()].rule);
            }
        }
        let ends = automaton.states().filter(|&s| automaton.kind(s).is_final());
        let can_end = graph.map(|graph| graph.reversed().reachable(ends.map(StateId::index)));
        for (&rule, (head, tail)) in parts {
            if leads_to_loop[tail.index()] && can_end.as_ref().is_none_or(|c| c[head.index()]) {
                suspects.insert(rule);
            }
        }
    }
    suspects
}

/// The guards that can be asked again and again along the edges of `graph`: those that a
/// start state or a cycle leads to, and those that they ask in turn.
fn asked_again(model: &Model, graph: &Graph) -> BTreeSet<GuardId> {
    let automaton = &model.machine.automaton;
    let parts = model.parts.values().flat_map(|&(head, tail)| [head, tail]);
    let starts = automaton.starts.iter().copied().chain(parts);
    let mut from = graph.on_cycles();
    from.extend(starts.map(StateId::index));
    let mut asked = BTreeSet::new();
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
