//! Walking a DFA over an input that is all at hand, so that no answer needs guessing.

use super::question::Question;
use crate::alphabet::Symbol;
use crate::symbol_dfa::{AssertionId, StateId, StateKind, SymbolDfa};

/// The most symbols that spell one character.
const LONGEST_CHARACTER: usize = 4;

/// How a walk comes to a state.
#[derive(Clone, Copy)]
pub enum Via {
    Start,
    Read,
    Answer(AssertionId, bool),
}

/// A state of a walk, and the offset that the walk has then reached.
pub type Visit = (Via, StateId, usize);

/// A DFA and an input. `text` gives the symbol at each offset before the end.
#[derive(Clone, Copy)]
pub struct Replay<'a, T> {
    pub dfa: &'a SymbolDfa,
    pub questions: &'a [Question],
    pub text: T,
}

impl<T: Fn(usize) -> Option<Symbol> + Copy> Replay<'_, T> {
    /// An assertion's answer at offset `at`. This recurses once for each level of look-ahead.
    fn answer(self, assertion: AssertionId, at: usize) -> bool {
        match self.questions[assertion.index()] {
            Question::AtStart => at == 0,
            Question::AtEnd => (self.text)(at).is_none(),
            Question::Behind(start) => (at.saturating_sub(LONGEST_CHARACTER)..at).any(|from| {
                let end = (from..at).fold(start, |state, at| self.read(state, at));
                self.dfa.kind(end).is_final()
            }),
            Question::Ahead(start) => self.accepts(start, at).next().is_some(),
        }
    }

    /// Each state of the walk from `start` at offset `from`, with how and where it is reached.
    /// The last is dead, unless the input ends first.
    pub fn walk(self, start: StateId, from: usize) -> impl Iterator<Item = Visit> {
        std::iter::successors(Some((Via::Start, start, from)), move |&(_, state, at)| {
            if let StateKind::Test { assertion, yes, no } = self.dfa.kind(state) {
                let holds = self.answer(assertion, at);
                return Some((
                    Via::Answer(assertion, holds),
                    if holds { yes } else { no },
                    at,
                ));
            }
            let symbol = (self.text)(at).filter(|_| state != StateId::DEAD)?;
            Some((Via::Read, self.dfa.next(state, symbol), at + 1))
        })
    }

    /// Each accepting state of that walk, with its offset.
    pub fn accepts(self, start: StateId, from: usize) -> impl Iterator<Item = (StateId, usize)> {
        let states = self.walk(start, from).map(|(_, state, at)| (state, at));
        states.filter(move |&(state, _)| self.dfa.kind(state).is_final())
    }

    fn read(self, state: StateId, at: usize) -> StateId {
        (self.text)(at).map_or(StateId::DEAD, |symbol| self.dfa.next(state, symbol))
    }
}
