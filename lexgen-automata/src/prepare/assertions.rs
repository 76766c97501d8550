//! Assertions, each with what the neighbouring symbol tells of it.
//!
//! `(?=ab)` is impossible before any symbol but `a`, and sure before none. `(?=a)` is sure
//! wherever it is possible, so the neighbour *settles* it, and it often needs no test state.

use super::neighbours::Neighbours;
use crate::spec::{Look, RuleId};
use crate::symbol_dfa::{Assertion, StateId, StateKind, SymbolDfa};

/// One distinct assertion of a spec.
#[derive(Clone)]
pub struct AssertionInfo {
    pub question: Question,
    pub side: Side,
    /// The neighbours on that side with which it is sure to hold.
    pub sure: Neighbours,
    /// Those with which it can hold.
    pub possible: Neighbours,
    /// The embedded DFA of a look-behind's class, if its characters are spelt in bytes.
    pub spelt: Option<usize>,
    /// The first rule to ask it.
    pub rule: RuleId,
}

#[derive(Clone)]
pub enum Question {
    /// Any assertion but a look-ahead.
    Simple(Assertion),
    /// A minimal DFA that stops at its first `Found`.
    Ahead(SymbolDfa),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    Behind,
    Ahead,
}

/// What tells assertions apart: the side, the sure neighbours, and, unless those settle it,
/// the spelt class or the DFA. Minimal DFAs of one language are equal.
pub(super) type Identity = (Side, Neighbours, Option<usize>, Option<SymbolDfa>);

impl AssertionInfo {
    /// An assertion that holds beside exactly these neighbours.
    pub(super) fn settled(look: &Look, sure: Neighbours, rule: RuleId) -> Self {
        let (assertion, side) = match look {
            Look::AtStart => (Assertion::AtStart, Side::Behind),
            Look::AtEnd => (Assertion::AtEnd, Side::Ahead),
            Look::After(class) => (Assertion::After(class.clone()), Side::Behind),
            Look::Before(class) => (Assertion::Before(class.clone()), Side::Ahead),
            Look::Ahead(_) => unreachable!("a look-ahead has a DFA"),
        };
        Self {
            question: Question::Simple(assertion),
            side,
            possible: sure.clone(),
            sure,
            spelt: None,
            rule,
        }
    }

    /// A look-ahead. `inner` has the assertions that its own test states ask.
    pub(super) fn ahead(automaton: SymbolDfa, inner: &[Self], rule: RuleId) -> Self {
        let answer_beside = |neighbour: usize| {
            let mut state = automaton.starts[0];
            while let StateKind::Test { assertion, yes, no } = automaton.kind(state) {
                let info = Some(&inner[assertion.index()]).filter(|it| it.side == Side::Ahead)?;
                state = [no, yes][usize::from(info.answer_beside(neighbour)?)];
            }
            match automaton.row(state).get(neighbour) {
                _ if automaton.kind(state).is_final() => Some(true),
                None | Some(&StateId::DEAD) => Some(false),
                Some(&next) => automaton.kind(next).is_final().then_some(true),
            }
        };
        let (mut sure, mut possible) = (Vec::new(), Vec::new());
        for neighbour in 0..=automaton.width {
            let answer = answer_beside(neighbour);
            sure.extend((answer == Some(true)).then_some(neighbour as u32));
            possible.extend((answer != Some(false)).then_some(neighbour as u32));
        }
        Self {
            side: Side::Ahead,
            sure: Neighbours::of(automaton.width, &sure),
            possible: Neighbours::of(automaton.width, &possible),
            question: Question::Ahead(automaton),
            spelt: None,
            rule,
        }
    }

    /// Whether the neighbour always decides the answer.
    pub fn is_settled(&self) -> bool {
        self.sure == self.possible
    }

    /// The answer, if this neighbour decides it.
    pub fn answer_beside(&self, neighbour: usize) -> Option<bool> {
        let sure = self.sure.contains(neighbour);
        (sure == self.possible.contains(neighbour)).then_some(sure)
    }

    pub(super) fn identity(&self) -> Identity {
        let (spelt, automaton) = match &self.question {
            _ if self.is_settled() => (None, None),
            Question::Simple(_) => (self.spelt, None),
            Question::Ahead(automaton) => (None, Some(automaton.clone())),
        };
        (self.side, self.sure.clone(), spelt, automaton)
    }
}
