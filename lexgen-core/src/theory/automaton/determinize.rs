//! The loop that every construction of a DFA shares.
//!
//! Subsets, derivatives and products differ only in what a state stands for and where it leads.
//! Where that depends on an assertion, the state becomes a test, and is tried with each answer.

use std::hash::Hash;

use super::dfa::Automaton;
use crate::dfa::{AssertionId, StateId, StateKind};
use crate::spec::RuleId;
use crate::symbol_dfa::SymbolDfa;
use crate::theory::budget::Budget;
use crate::theory::chars::Alphabet;
use crate::theory::error::Result;
use crate::theory::intern::Interner;

/// A value, or the assertion that must be answered first.
pub type Asked<T> = std::result::Result<T, AssertionId>;

/// What is known of the assertions at one place in the input.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Answers(pub Vec<(AssertionId, bool)>);

impl Answers {
    /// Fails with the assertion if it has yet to be asked.
    pub fn get(&self, assertion: AssertionId) -> Asked<bool> {
        let found = self.0.iter().find(|answer| answer.0 == assertion);
        found.map(|answer| answer.1).ok_or(assertion)
    }

    /// These answers and one more.
    pub fn with(&self, assertion: AssertionId, holds: bool) -> Self {
        Self([&self.0[..], &[(assertion, holds)]].concat())
    }
}

/// What a state does.
pub enum Expansion<S> {
    /// It depends on an assertion.
    Ask(AssertionId),
    Row {
        /// The rules that have matched, the winner first.
        matches: Vec<RuleId>,
        /// The target for each class, or none for the dead state.
        targets: Vec<Option<S>>,
    },
}

/// A way to build a DFA.
pub trait Construction {
    type State: Clone + Eq + Hash;

    /// What `state` does, given the `answers` so far.
    fn expand(
        &mut self,
        state: &Self::State,
        answers: &Answers,
        budget: &mut Budget,
    ) -> Result<Expansion<Self::State>>;
}

/// A DFA with what each state stands for.
pub struct Built<S> {
    pub automaton: Automaton,
    /// For each state, the rules that have matched, the winner first.
    pub matches: Vec<Vec<RuleId>>,
    states: Interner<(S, Answers)>,
}

impl<S> Built<S> {
    /// `state` must not be the dead one.
    pub fn meaning(&self, state: StateId) -> &(S, Answers) {
        &self.states[state.index() - 1]
    }
}

/// Builds every state that `starts` lead to, breadth first.
pub fn determinize<C: Construction>(
    construction: &mut C,
    alphabet: Alphabet,
    starts: Vec<Option<C::State>>,
    mut budget: Budget,
) -> Result<Built<C::State>> {
    let mut states = Interner::default();
    let number = |states: &mut Interner<_>, state: Option<C::State>, answers| match state {
        Some(state) => StateId::new(states.intern((state, answers)) + 1),
        None => StateId::DEAD,
    };
    let fresh = |states: &mut Interner<_>, state| number(states, state, Answers::default());

    let starts = starts.into_iter().map(|s| fresh(&mut states, s)).collect();
    let mut rows = vec![StateId::DEAD; alphabet.len()];
    let (mut kinds, mut all_matches) = (vec![StateKind::Plain], vec![Vec::new()]);
    while let Some(entry) = states.get(kinds.len() - 1) {
        let (state, answers) = &*entry;
        budget.allow_states(states.len())?;
        budget.spend(alphabet.len() + answers.0.len())?;
        match construction.expand(state, answers, &mut budget)? {
            Expansion::Ask(assertion) => {
                let sides = [true, false].map(|holds| answers.with(assertion, holds));
                let [yes, no] = sides.map(|side| number(&mut states, Some(state.clone()), side));
                rows.resize(rows.len() + alphabet.len(), StateId::DEAD);
                kinds.push(StateKind::Test { assertion, yes, no });
                all_matches.push(Vec::new());
            }
            Expansion::Row { matches, targets } => {
                rows.extend(targets.into_iter().map(|s| fresh(&mut states, s)));
                let winner = matches.first().copied();
                kinds.push(winner.map_or(StateKind::Plain, StateKind::Accept));
                all_matches.push(matches);
            }
        }
    }
    let table = SymbolDfa {
        width: alphabet.len(),
        transitions: rows,
        kinds,
        starts,
    };
    let automaton = Automaton { alphabet, table };
    Ok(Built {
        automaton,
        matches: all_matches,
        states,
    })
}
