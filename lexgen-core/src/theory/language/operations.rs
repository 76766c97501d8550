//! The operations under which regular languages are closed.
//!
//! The boolean ones take the product of two DFAs, and the others build an NFA. Where the operands
//! came from plain patterns, the result keeps a pattern made of theirs: it is often far shorter
//! than any that can be read off its DFA.

use super::definition::{Language, Origin};
use crate::theory::automaton::Nfa;
use crate::theory::chars::CharSet;
use crate::theory::error::Result;

impl Language {
    /// The strings in either.
    pub fn union(&self, other: &Self) -> Result<Self> {
        let patterns = self.own_pattern(false).zip(other.own_pattern(false));
        let pattern = patterns.map(|(left, right)| format!("{left}|{right}"));
        self.product(other, |a, b| a || b, pattern)
    }

    /// The strings in both.
    pub fn intersect(&self, other: &Self) -> Result<Self> {
        self.product(other, |a, b| a && b, None)
    }

    /// The strings that are in this language and not in `other`.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.product(other, |a, b| a && !b, None)
    }

    /// Every other string: of the characters in `alphabet`, or of all characters.
    pub fn complement(&self, alphabet: Option<&str>) -> Result<Self> {
        let listed = alphabet.map(|chars| CharSet::new(chars.chars().map(|c| (c, c))));
        let (mut everything, [state]) = states();
        everything.read(state, listed.unwrap_or(CharSet::all(false)), state);
        self.result(&everything, None)?.minus(self)
    }

    /// Each string backward.
    pub fn reverse(&self) -> Result<Self> {
        self.result(&self.nfa().reversed(), self.own_pattern(true))
    }

    /// A string of this language, then one of `other`.
    pub fn concat(&self, other: &Self) -> Result<Self> {
        let (mut nfa, [start, middle, end]) = states();
        nfa.embed(&self.nfa(), start, middle);
        nfa.embed(&other.nfa(), middle, end);
        let patterns = self.own_pattern(false).zip(other.own_pattern(false));
        self.result(&nfa, patterns.map(|(a, b)| format!("({a})({b})")))
    }

    /// Any number of its strings in a row.
    pub fn star(&self) -> Result<Self> {
        let (mut nfa, [state]) = states();
        nfa.embed(&self.nfa(), state, state);
        self.result(&nfa, self.own_pattern(false).map(|a| format!("({a})*")))
    }

    fn product(&self, other: &Self, keep: Keep, pattern: Option<String>) -> Result<Self> {
        let (origin, settings) = (Origin::Operation(pattern), &self.settings);
        let product = self.dfa.product(&other.dfa, keep, &settings.limits)?;
        Ok(Self::new(product.minimal(), origin, settings))
    }

    fn result(&self, nfa: &Nfa, pattern: Option<String>) -> Result<Self> {
        let dfa = nfa.to_minimal(&self.settings.limits)?;
        Ok(Self::new(dfa, Origin::Operation(pattern), &self.settings))
    }
}

/// Whether a string is in the result, given whether it is in each operand.
type Keep = fn(bool, bool) -> bool;

/// An NFA with no moves yet, whose first state is the start and whose last accepts.
fn states<const N: usize>() -> (Nfa, [usize; N]) {
    let mut nfa = Nfa::default();
    let states = [(); N].map(|()| nfa.add());
    nfa.starts.push(states[0]);
    nfa.accept(states[N - 1]);
    (nfa, states)
}
