//! A DFA in the form that followpos takes in.
//!
//! Each edge becomes a position, followed by the edges out of its target. So a DFA can stand
//! anywhere in a pattern, as a boolean operator or a class spelt in bytes must.

use crate::symbol_dfa::{AssertionId, StateId, StateKind, SymbolDfa};
use crate::util::id::define_id;
use crate::util::intern::Interner;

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
        let (mut states, mut columns) = (Vec::new(), vec![Vec::new(); automaton.state_count()]);
        for state in automaton.states() {
            let name = &mut |symbols: &[u32]| SetId::new(sets.intern(symbols).0);
            let mut edges = edges_of(automaton.row(state), StateId::DEAD, &mut columns, name);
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
/// `columns` is room for the work: an empty list for each state.
pub(super) fn edges_of(
    row: &[StateId],
    dead: StateId,
    columns: &mut [Vec<u32>],
    name: &mut dyn FnMut(&[u32]) -> SetId,
) -> Vec<(Label, usize)> {
    let mut targets = Vec::new();
    for (column, target) in (0..).zip(row) {
        if target.0 != dead.0 {
            if columns[target.index()].is_empty() {
                targets.push(target.index());
            }
            columns[target.index()].push(column);
        }
    }
    let mut edges = Vec::new();
    for target in targets {
        edges.push((Label::Set(name(&columns[target])), target));
        columns[target].clear();
    }
    edges
}
