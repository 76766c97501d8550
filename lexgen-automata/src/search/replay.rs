//! Walking a DFA over an input that is all at hand, so that no answer needs guessing.

use super::question::Question;
use crate::alphabet::Symbol;
use crate::symbol_dfa::{AssertionId, StateId, StateKind, SymbolDfa};

/// The most symbols that spell one character.
const LONGEST_CHARACTER: usize = 4;

/// A DFA and an input. `text` gives the symbol at each offset before the end.
#[derive(Clone, Copy)]
pub struct Replay<'a, T> {
    pub dfa: &'a SymbolDfa,
    pub questions: &'a [Question],
    pub text: T,
}

impl<T: Fn(usize) -> Option<Symbol> + Copy> Replay<'_, T> {
    /// An assertion's answer at offset `at`. This recurses once for each level of look-ahead.
    pub fn answer(self, assertion: AssertionId, at: usize) -> bool {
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

    /// Each accepting state that a walk meets from `state` at offset `from`, with its offset.
    pub fn accepts(
        self,
        mut state: StateId,
        from: usize,
    ) -> impl Iterator<Item = (StateId, usize)> {
        let walk = (from..).map_while(move |at| {
            while let StateKind::Test { assertion, yes, no } = self.dfa.kind(state) {
                state = if self.answer(assertion, at) { yes } else { no };
            }
            let here = state;
            state = self.read(here, at);
            (here != StateId::DEAD).then_some((here, at))
        });
        walk.filter(move |&(state, _)| self.dfa.kind(state).is_final())
    }

    fn read(self, state: StateId, at: usize) -> StateId {
        (self.text)(at).map_or(StateId::DEAD, |symbol| self.dfa.next(state, symbol))
    }
}
