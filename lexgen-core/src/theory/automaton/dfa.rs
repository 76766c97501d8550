//! A DFA that knows which characters its columns stand for.
//!
//! The compiler keeps one alphabet for a whole spec. Here automata from different sources meet, so
//! each carries its own, and an operation on two first refines both to a common one.

use std::collections::BTreeMap;
use std::ops::Deref;

use crate::dfa::{StateId, StateKind};
use crate::minimize::minimize;
use crate::spec::RuleId;
use crate::symbol_dfa::SymbolDfa;
use crate::theory::chars::{Alphabet, CharSet, members};

/// One of the compiler's DFAs, with the characters that each column stands for.
#[derive(Clone, Debug, PartialEq)]
pub struct Automaton {
    pub alphabet: Alphabet,
    pub table: SymbolDfa,
}

impl Deref for Automaton {
    type Target = SymbolDfa;

    fn deref(&self) -> &SymbolDfa {
        &self.table
    }
}

impl Automaton {
    /// Takes over a DFA whose columns are `symbols`. What it found, it accepts as rule 0.
    pub fn import(table: &SymbolDfa, symbols: &crate::alphabet::Alphabet) -> Self {
        let column = |c: char| {
            let exists = u32::from(c) < symbols.unit.end();
            exists.then(|| symbols.symbol(c.into()).index())
        };
        let alphabet = Alphabet::like(symbols);
        let mut table = with_columns(table, alphabet.members().into_iter().map(column).collect());
        for kind in &mut table.kinds {
            if *kind == StateKind::Found {
                *kind = StateKind::Accept(RuleId(0));
            }
        }
        Self { alphabet, table }
    }

    /// The DFA over the compiler's `symbols`, in each of which all characters must move alike.
    pub fn export(&self, symbols: &crate::alphabet::Alphabet) -> SymbolDfa {
        let column = |set: &CharSet| set.first().map(|c| self.alphabet.class_of(c));
        with_columns(self, members(symbols).iter().map(column).collect())
    }

    /// The same DFA over an alphabet in which the members of a class all move alike.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        let column = |c| Some(self.alphabet.class_of(c));
        Self {
            table: with_columns(self, alphabet.members().into_iter().map(column).collect()),
            alphabet: alphabet.clone(),
        }
    }

    /// Adds the states of `other`, which has one start, and returns that start.
    pub fn append(&mut self, other: &Self) -> StateId {
        let alphabet = self.alphabet.refine(&other.alphabet);
        if alphabet != self.alphabet {
            *self = self.over(&alphabet);
        }
        self.table.append(&other.over(&alphabet));
        self.table.starts.pop().expect("`other` has a start")
    }

    /// The minimal DFA, by the compiler's Hopcroft, with the fewest classes.
    /// Automata for the same language come out equal.
    pub fn minimal(&self) -> Self {
        let minimal = Self {
            alphabet: self.alphabet.clone(),
            table: minimize(self),
        };
        let mut groups: BTreeMap<Vec<StateId>, Vec<usize>> = BTreeMap::new();
        for class in 0..self.alphabet.len() {
            let column = minimal.states().map(|state| minimal.row(state)[class]);
            groups.entry(column.collect()).or_default().push(class);
        }
        let sets = groups.into_values().map(|group| self.alphabet.union(group));
        minimal.over(&Alphabet::of_few(&Vec::from_iter(sets)))
    }

    /// Every state but the dead one.
    pub fn live_states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.states().skip(1)
    }

    /// Where a character leads from `state`.
    pub fn read(&self, state: StateId, c: char) -> StateId {
        self.row(state)[self.alphabet.class_of(c)]
    }

    /// Whether a match ends in `state`.
    pub fn accepts(&self, state: StateId) -> bool {
        self.kind(state).is_final()
    }

    /// Each live target of `state`, with all the characters that lead there.
    pub fn edges(&self, state: StateId) -> Vec<(CharSet, StateId)> {
        let cells = self.row(state).iter().copied().zip(0..);
        let mut cells: Vec<_> = cells.filter(|cell| cell.0 != StateId::DEAD).collect();
        cells.sort_unstable();
        let mut groups: Vec<_> = cells.chunk_by(|a, b| a.0 == b.0).collect();
        groups.sort_unstable_by_key(|group| group[0].1);
        let edge = |group: &[(StateId, usize)]| {
            (
                self.alphabet.union(group.iter().map(|cell| cell.1)),
                group[0].0,
            )
        };
        groups.into_iter().map(edge).collect()
    }

    /// The classes on which some state moves.
    pub fn used_classes(&self) -> Vec<usize> {
        let used = |&class: &usize| self.states().any(|s| self.row(s)[class] != StateId::DEAD);
        (0..self.alphabet.len()).filter(used).collect()
    }
}

/// A state's row, then where it leads on yes and on no if it is a test.
pub fn successors(dfa: &SymbolDfa, state: StateId) -> impl Iterator<Item = StateId> {
    let answers = match dfa.kind(state) {
        StateKind::Test { yes, no, .. } => [yes, no],
        _ => [StateId::DEAD; 2],
    };
    dfa.row(state).iter().copied().chain(answers)
}

/// `old` with each new column a copy of an old one, or else dead.
fn with_columns(old: &SymbolDfa, columns: Vec<Option<usize>>) -> SymbolDfa {
    let cell = |state, column: &Option<usize>| column.map_or(StateId::DEAD, |c| old.row(state)[c]);
    let row = |state| columns.iter().map(move |column| cell(state, column));
    SymbolDfa {
        width: columns.len(),
        transitions: old.states().flat_map(row).collect(),
        kinds: old.kinds.clone(),
        starts: old.starts.clone(),
    }
}
