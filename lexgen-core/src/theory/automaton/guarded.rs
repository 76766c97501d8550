//! An automaton with all that it takes to answer its tests.

use regex_syntax::utf8::Utf8Sequences;

use super::{Automaton, Nfa};
use crate::alphabet::Unit;
use crate::dfa::{Assertion, AssertionId, StateId, StateKind};
use crate::prepare::{self, Patterns};
use crate::spec::{Class, Limits};
use crate::theory::chars::CharSet;
use crate::theory::error::Result;

/// The most bytes in a character.
const LONGEST_CHARACTER: usize = 4;

/// An assertion, in terms of states of the same automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    AtStart,
    AtEnd,
    /// Whether the character just read leads from this state to an accepting one.
    Behind(StateId),
    /// Whether a walk from this state meets an accepting one, perhaps at once.
    Ahead(StateId),
}

pub struct Guarded {
    pub automaton: Automaton,
    /// One for each assertion.
    pub questions: Vec<Question>,
}

impl Guarded {
    /// Adds to `automaton`, which was built from `patterns`, the states that its assertions need.
    pub fn new(automaton: Automaton, patterns: &Patterns<'_>) -> Result<Self> {
        let bytes = patterns.alphabet.unit == Unit::Byte;
        let mut guarded = Self {
            automaton,
            questions: Vec::new(),
        };
        for assertion in &patterns.assertions {
            match &assertion.question {
                prepare::Question::Simple(assertion) => guarded.add(assertion, bytes)?,
                prepare::Question::Ahead(part) => {
                    let part = Automaton::import(part, &patterns.alphabet);
                    let start = guarded.automaton.append(&part);
                    guarded.questions.push(Question::Ahead(start));
                }
            }
        }
        Ok(guarded)
    }

    /// Adds the question for the next assertion. `bytes` says that the automaton reads bytes.
    pub fn add(&mut self, assertion: &Assertion, bytes: bool) -> Result<()> {
        let mut start = |class| Ok(self.automaton.append(&class_automaton(class, bytes)?));
        let question = match assertion {
            Assertion::AtStart => Question::AtStart,
            Assertion::AtEnd => Question::AtEnd,
            Assertion::After(class) => Question::Behind(start(class)?),
            Assertion::Before(class) => Question::Ahead(start(class)?),
            Assertion::Ahead(state) => Question::Ahead(*state),
        };
        self.questions.push(question);
        Ok(())
    }

    /// The assertion's answer at `at` in `text`. It recurses once per level of look-ahead.
    pub fn answer(&self, assertion: AssertionId, text: &[char], at: usize) -> bool {
        let automaton = &self.automaton;
        match self.questions[assertion.index()] {
            Question::AtStart => at == 0,
            Question::AtEnd => at == text.len(),
            Question::Behind(start) => (1..=at.min(LONGEST_CHARACTER)).any(|len| {
                let last = text[at - len..at].iter();
                automaton.accepts(last.fold(start, |state, &c| automaton.read(state, c)))
            }),
            Question::Ahead(start) => self.match_ends(start, text, at).next().is_some(),
        }
    }

    /// Each offset, ascending, at which a walk from `start` at `from` is in an accepting state.
    pub fn match_ends(
        &self,
        start: StateId,
        text: &[char],
        from: usize,
    ) -> impl Iterator<Item = usize> {
        let mut state = start;
        let walk = (from..=text.len()).map_while(move |at| {
            while let StateKind::Test { assertion, yes, no } = self.automaton.kind(state) {
                state = if self.answer(assertion, text, at) {
                    yes
                } else {
                    no
                };
            }
            let here = state;
            state = text
                .get(at)
                .map_or(StateId::DEAD, |&c| self.automaton.read(here, c));
            (here != StateId::DEAD).then(|| self.automaton.accepts(here).then_some(at))
        });
        walk.flatten()
    }
}

/// The DFA for one member of `class`. If it is to read `bytes`, characters are spelt in UTF-8.
pub fn class_automaton(class: &Class, bytes: bool) -> Result<Automaton> {
    let mut nfa = Nfa::default();
    let (start, end) = (nfa.add(), nfa.add());
    nfa.starts.push(start);
    nfa.accept(end);
    let set = CharSet::of_class(class);
    if bytes && matches!(class, Class::Chars(_)) {
        for sequence in set.ranges().flat_map(|(a, b)| Utf8Sequences::new(a, b)) {
            let mut from = start;
            for (at, range) in sequence.into_iter().enumerate() {
                let to = if at + 1 == sequence.len() {
                    end
                } else {
                    nfa.add()
                };
                nfa.read(
                    from,
                    CharSet::new([(range.start.into(), range.end.into())]),
                    to,
                );
                from = to;
            }
        }
    } else {
        nfa.read(start, set, end);
    }
    nfa.to_minimal(&Limits::default())
}
