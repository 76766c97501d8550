//! Finite automata over characters.

mod determinize;
mod guarded;
mod guess;
mod nfa;
mod pairs;
mod search;
mod subset;

use std::collections::BTreeMap;
use std::ops::Deref;

pub use determinize::{Answers, Built, Construction, Expansion, determinize};
pub use guarded::{Guarded, Question, class_automaton};
pub use guess::{Asked, Outlook, World};
pub use nfa::{Label, Nfa};
pub use pairs::Pairs;
pub use subset::Subsets;

use super::chars::{Alphabet, CharSet};
use crate::dfa::{StateId, StateKind};
use crate::minimize::minimize;
use crate::spec::RuleId;
pub use crate::symbol_dfa::SymbolDfa as Table;

/// One of the compiler's DFAs, with the characters that each column stands for.
#[derive(Clone, Debug, PartialEq)]
pub struct Automaton {
    pub alphabet: Alphabet,
    pub table: Table,
}

impl Deref for Automaton {
    type Target = Table;

    fn deref(&self) -> &Table {
        &self.table
    }
}

impl Automaton {
    /// Takes over a DFA whose columns are `symbols`. What it found, it accepts as rule 0.
    pub fn import(table: &Table, symbols: &crate::alphabet::Alphabet) -> Self {
        let column = |c: char| {
            let exists = u32::from(c) < symbols.unit.end();
            exists.then(|| symbols.symbol(c.into()).index())
        };
        let mut automaton = Self::with_columns(table, Alphabet::like(symbols), column);
        for kind in &mut automaton.table.kinds {
            if *kind == StateKind::Found {
                *kind = StateKind::Accept(RuleId(0));
            }
        }
        automaton
    }

    /// `old` over `alphabet`, where a character moves as its old `column` did.
    fn with_columns(
        old: &Table,
        alphabet: Alphabet,
        column: impl Fn(char) -> Option<usize>,
    ) -> Self {
        let columns: Vec<_> = alphabet.members().into_iter().map(column).collect();
        let row = |state| {
            columns
                .iter()
                .map(move |c| c.map_or(StateId::DEAD, |c| old.row(state)[c]))
        };
        let table = Table {
            width: alphabet.len(),
            transitions: old.states().flat_map(row).collect(),
            kinds: old.kinds.clone(),
            starts: old.starts.clone(),
        };
        Self { alphabet, table }
    }

    /// The same DFA over an alphabet in which the members of a class all move alike.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        Self::with_columns(self, alphabet.clone(), |c| Some(self.alphabet.class_of(c)))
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
        minimal.over(&coarsen(&self.alphabet, |class| minimal.column(class)))
    }

    pub fn column(&self, class: usize) -> Vec<StateId> {
        self.states().map(|state| self.row(state)[class]).collect()
    }

    /// Every state but the dead one.
    pub fn live_states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.states().skip(1)
    }

    pub fn read(&self, state: StateId, c: char) -> StateId {
        self.row(state)[self.alphabet.class_of(c)]
    }

    pub fn accepts(&self, state: StateId) -> bool {
        self.kind(state).is_final()
    }

    /// The state's row, then where a test leads on yes and on no.
    pub fn successors(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        let answers = match self.kind(state) {
            StateKind::Test { yes, no, .. } => [yes, no],
            _ => [StateId::DEAD; 2],
        };
        self.row(state).iter().copied().chain(answers)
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

/// `alphabet` with the classes of equal `key` joined.
pub fn coarsen<K: Ord>(alphabet: &Alphabet, key: impl Fn(usize) -> K) -> Alphabet {
    let mut groups: BTreeMap<K, Vec<usize>> = BTreeMap::new();
    for class in 0..alphabet.len() {
        groups.entry(key(class)).or_default().push(class);
    }
    let sets: Vec<_> = groups.into_values().map(|g| alphabet.union(g)).collect();
    Alphabet::of_few(&sets)
}
