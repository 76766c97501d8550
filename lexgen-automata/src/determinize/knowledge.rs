//! What is known of a place in the input, from the symbol just read and the tests made so far.

use crate::prepare::{AssertionInfo, Neighbours, Patterns, Side};
use crate::symbol_dfa::AssertionId;
use crate::util::intern::Interner;
use crate::util::sets::ascending;

#[derive(Clone)]
pub struct Knowledge {
    /// Whether it is where a token starts.
    pub at_token_start: bool,
    /// What can stand before and after it.
    pub behind: Neighbours,
    pub ahead: Neighbours,
    /// The answers so far of assertions that the neighbours do not settle, by assertion.
    pub answers: Vec<Option<bool>>,
}

impl Knowledge {
    pub fn nothing(patterns: &Patterns) -> Self {
        let anything = Neighbours::all(patterns.alphabet.count());
        Self {
            at_token_start: false,
            behind: anything.clone(),
            ahead: anything,
            answers: Vec::new(),
        }
    }

    /// The assertion's answer, unless it is still open.
    pub fn answer(&self, assertion: AssertionId, patterns: &Patterns) -> Option<bool> {
        let info = &patterns.assertions[assertion.index()];
        let neighbours = match info.side {
            Side::Behind => &self.behind,
            Side::Ahead => &self.ahead,
        };
        if neighbours.is_subset(&info.sure) {
            Some(true)
        } else if neighbours.is_disjoint(&info.possible) {
            Some(false)
        } else {
            self.answers.get(assertion.index()).copied().flatten()
        }
    }

    pub fn with_answer(&self, assertion: AssertionId, info: &AssertionInfo, answer: bool) -> Self {
        let mut known = self.clone();
        // A yes leaves the neighbours with which it can hold, and a no those with which it can fail.
        let neighbours = if answer { &info.possible } else { &info.sure };
        match info.side {
            Side::Behind => known.behind.retain(neighbours, answer),
            Side::Ahead => known.ahead.retain(neighbours, answer),
        }
        if !info.is_settled() {
            known.record(assertion, answer);
        }
        known
    }

    pub fn record(&mut self, assertion: AssertionId, answer: bool) {
        let size = self.answers.len().max(assertion.index() + 1);
        self.answers.resize(size, None);
        self.answers[assertion.index()] = Some(answer);
    }
}

/// For each symbol, the least one that none of `assertions` tells from it by looking behind.
pub fn alike_behind(patterns: &Patterns, assertions: &[AssertionId]) -> Vec<u32> {
    const OPEN: u32 = 2;
    let mut assertions = ascending(assertions);
    assertions.retain(|assertion| patterns.assertions[assertion.index()].side == Side::Behind);
    let (mut signatures, mut least) = (Interner::default(), Vec::new());
    let alike = (0..patterns.alphabet.count()).map(|symbol| {
        let mut signature = Vec::new();
        for assertion in &assertions {
            let answer = patterns.assertions[assertion.index()].answer_beside(symbol);
            signature.push(answer.map_or(OPEN, u32::from));
        }
        let (number, new) = signatures.intern(&signature);
        if new {
            least.push(symbol as u32);
        }
        least[number]
    });
    alike.collect()
}
