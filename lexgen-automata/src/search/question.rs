//! Assertions, restated as walks in the DFA that asks them.
//!
//! A search then needs nothing but the DFA, whether that came from a spec's patterns or from a
//! finished lexer.

use crate::prepare::{self, EmbeddedDfa, Label, Patterns, Side};
use crate::symbol_dfa::{Assertion, AssertionId, StateId, StateKind, SymbolDfa};

/// What a test state asks about the place that a walk has reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    AtStart,
    AtEnd,
    /// Whether the character just read leads from this state to an accepting one.
    Behind(StateId),
    /// Whether a walk from this state meets an accepting one, perhaps at once.
    Ahead(StateId),
}

/// Adds the states that answer the `wanted` assertions, and those that these ask in turn.
/// Returns a question for each assertion of `patterns`. One that nothing asks never holds.
pub fn add_questions(
    dfa: &mut SymbolDfa,
    patterns: &Patterns,
    mut wanted: Vec<AssertionId>,
) -> Vec<Question> {
    const UNASKED: Question = Question::Ahead(StateId::DEAD);
    let mut questions = vec![UNASKED; patterns.assertions.len()];
    while let Some(assertion) = wanted.pop() {
        if questions[assertion.index()] != UNASKED {
            continue;
        }
        let info = &patterns.assertions[assertion.index()];
        questions[assertion.index()] = match (&info.question, info.spelt) {
            (prepare::Question::Simple(Assertion::AtStart), _) => Question::AtStart,
            (prepare::Question::Simple(Assertion::AtEnd), _) => Question::AtEnd,
            (prepare::Question::Ahead(body), _) => {
                wanted.extend(body.assertions());
                dfa.append(body);
                Question::Ahead(dfa.starts.pop().expect("a look-ahead has a start"))
            }
            (_, Some(class)) => {
                Question::Behind(add_embedded(dfa, patterns.embedded(class), patterns))
            }
            // The rest ask whether one neighbouring symbol is in a set.
            (_, None) => {
                let start = dfa.add_state(StateKind::Plain);
                let end = dfa.add_state(StateKind::Found);
                for (symbol, target) in dfa.row_mut(start).iter_mut().enumerate() {
                    if info.sure.contains(symbol) {
                        *target = end;
                    }
                }
                match info.side {
                    Side::Behind => Question::Behind(start),
                    Side::Ahead => Question::Ahead(start),
                }
            }
        };
    }
    questions
}

/// Adds the states of a class of characters that is spelt in bytes, and returns their start.
pub fn add_embedded(dfa: &mut SymbolDfa, class: &EmbeddedDfa, patterns: &Patterns) -> StateId {
    let first = dfa.state_count();
    for state in &class.states {
        let copy = dfa.add_state(match state.is_final {
            true => StateKind::Found,
            false => StateKind::Plain,
        });
        for &(label, target) in &state.edges {
            let Label::Set(set) = label else { continue };
            for &symbol in patterns.set(set) {
                dfa.row_mut(copy)[symbol as usize] = StateId::new(first + target);
            }
        }
    }
    StateId::new(first + class.start)
}
