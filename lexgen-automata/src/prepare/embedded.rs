//! A DFA in the form that followpos takes in: each edge becomes a position.

use super::SetId;
use crate::dfa::{AssertionId, StateId, StateKind};
use crate::symbol_dfa::SymbolDfa;
use crate::util::intern::Interner;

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
        let mut symbols_to = vec![Vec::new(); automaton.state_count()];
        let states = automaton.states().map(|state| {
            let kind = automaton.kind(state);
            let mut edges = Vec::new();
            if let StateKind::Test { assertion, yes, no } = kind {
                for &(holds, target) in &[(true, yes), (false, no)] {
                    if target != StateId::DEAD {
                        edges.push((Label::Assert { assertion, holds }, target.index()));
                    }
                }
            }
            let mut targets = Vec::new();
            for (symbol, target) in (0..).zip(automaton.row(state)) {
                if *target != StateId::DEAD {
                    if symbols_to[target.index()].is_empty() {
                        targets.push(target.index());
                    }
                    symbols_to[target.index()].push(symbol);
                }
            }
            for target in targets {
                let set = SetId::new(sets.intern(&symbols_to[target]).0);
                edges.push((Label::Set(set), target));
                symbols_to[target].clear();
            }
            EmbeddedState {
                is_final: kind.is_final(),
                edges,
            }
        });
        Self {
            states: states.collect(),
            start: automaton.starts[0].index(),
        }
    }

    pub fn edge_count(&self) -> usize {
        self.states.iter().map(|state| state.edges.len()).sum()
    }
}
