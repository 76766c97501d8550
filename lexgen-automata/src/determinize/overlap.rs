//! What one assertion's answer says of another's, beyond what the neighbouring symbol shows.
//!
//! Where `(?=--a)` holds, `(?=--b)` cannot, though both start with the same symbol.

use crate::budget::{Budget, Limit};
use crate::prepare::{AssertionInfo, Question};
use crate::spec::Class;
use crate::symbol_dfa::{Assertion, StateId, StateKind, SymbolDfa};
use crate::util::intern::Interner;

/// What it costs to visit a pair of states, in members of sets read.
const PAIR_COST: usize = 8;

/// Which answers two assertions may give at one place. It errs toward "may".
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Overlap {
    both: bool,
    only_first: bool,
    only_second: bool,
}

impl Overlap {
    const ANY: Self = Self {
        both: true,
        only_first: true,
        only_second: true,
    };

    pub fn of(
        first: &AssertionInfo,
        second: &AssertionInfo,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        if first.is_settled() || second.is_settled() {
            return Ok(Self::ANY);
        }
        match (&first.question, &second.question) {
            (Question::Ahead(first), Question::Ahead(second)) => Self::ahead(first, second, budget),
            (
                Question::Simple(Assertion::After(Class::Chars(first))),
                Question::Simple(Assertion::After(Class::Chars(second))),
            ) => {
                budget.store(first.ranges().len() + second.ranges().len())?;
                let mut common = first.clone();
                common.intersect(second);
                Ok(Self {
                    both: !common.ranges().is_empty(),
                    only_first: common != *first,
                    only_second: common != *second,
                })
            }
            _ => Ok(Self::ANY),
        }
    }

    /// The second assertion's answer, if the first's settles it.
    pub fn given(self, first: bool) -> Option<bool> {
        match first {
            true if !self.both => Some(false),
            true if !self.only_first => Some(true),
            false if !self.only_second => Some(false),
            _ => None,
        }
    }

    /// Walks both look-aheads at once, until either has its answer.
    fn ahead(first: &SymbolDfa, second: &SymbolDfa, budget: &mut Budget) -> Result<Self, Limit> {
        let mut overlap = Self::default();
        let mut seen = Interner::default();
        let mut stack = vec![(first.starts[0], second.starts[0])];
        while let (Some((a, b)), true) = (stack.pop(), overlap != Self::ANY) {
            budget.read(PAIR_COST)?;
            let lives = (a != StateId::DEAD, b != StateId::DEAD);
            match (first.kind(a), second.kind(b)) {
                (p, q) if p.is_final() || q.is_final() || lives != (true, true) => {
                    overlap.both |= lives.0 && lives.1;
                    overlap.only_first |= lives.0 && !q.is_final();
                    overlap.only_second |= lives.1 && !p.is_final();
                }
                _ if !seen.intern(&[a.0, b.0]).1 => {}
                (StateKind::Test { yes, no, .. }, _) => {
                    stack.extend_from_slice(&[(yes, b), (no, b)])
                }
                (_, StateKind::Test { yes, no, .. }) => {
                    stack.extend_from_slice(&[(a, yes), (a, no)])
                }
                _ => {
                    budget.read(2 * first.width)?;
                    let pairs = first.row(a).iter().zip(second.row(b));
                    stack.extend(pairs.filter(|(a, b)| a.0 | b.0 != 0).map(|(&a, &b)| (a, b)));
                }
            }
        }
        Ok(overlap)
    }
}
