//! A DFA in the form that followpos takes in.
//!
//! Each edge becomes a position, followed by the edges out of its target. So a DFA can stand
//! anywhere in a pattern, as a boolean operator or a class spelt in bytes must.

use crate::symbol_dfa::{AssertionId, StateId, StateKind, SymbolDfa};
use crate::util::id::define_id;
use crate::util::intern::Interner;
use crate::util::map::Map;

define_id! {
    /// A set of symbols, which `Patterns::set` lists.
    SetId
}

#[derive(Clone)]
pub struct EmbeddedDfa {
    pub states: Vec<EmbeddedState>,
    pub start: usize,
}

#[derive(Clone)]
pub struct EmbeddedState {
    pub is_final: bool,
    /// Each label with its target. No input takes two of them.
    pub edges: Vec<(Label, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Label {
    Set(SetId),
    Assert { assertion: AssertionId, holds: bool },
}

impl EmbeddedDfa {
    /// Gathers the edges that join the same two states, and leaves out those to the dead one.
    pub(super) fn of(automaton: &SymbolDfa, sets: &mut Interner) -> Self {
        let mut states = Vec::new();
        for state in automaton.states() {
            let mut edges = edges_of(automaton.row(state), StateId::DEAD, &mut |symbols| {
                SetId::new(sets.intern(symbols).0)
            });
            if let StateKind::Test { assertion, yes, no } = automaton.kind(state) {
                for (holds, target) in [(true, yes), (false, no)] {
                    if target != StateId::DEAD {
                        edges.push((Label::Assert { assertion, holds }, target.index()));
                    }
                }
            }
            let is_final = automaton.kind(state).is_final();
            states.push(EmbeddedState { is_final, edges });
        }
        let start = automaton.starts[0].index();
        Self { states, start }
    }

    pub fn edge_count(&self) -> usize {
        self.states.iter().map(|state| state.edges.len()).sum()
    }
}

/// An edge for each target of a row but `dead`, with the set that `name` makes of its columns.
pub(super) fn edges_of(
    row: &[StateId],
    dead: StateId,
    name: &mut dyn FnMut(&[u32]) -> SetId,
) -> Vec<(Label, usize)> {
    let mut columns: Map<StateId, (StateId, Vec<u32>)> = Map::default();
    let mut column = 0;
    for run in row.chunk_by(|a, b| a.0 == b.0) {
        let (target, end) = (run[0], column + run.len() as u32);
        if target != dead {
            let entry = columns.get_or_insert_with(&target, || (target, Vec::new()));
            entry.1.extend(column..end);
        }
        column = end;
    }
    let edge = |(target, set): &(StateId, Vec<u32>)| (Label::Set(name(set)), target.index());
    columns.values().iter().map(edge).collect()
}
