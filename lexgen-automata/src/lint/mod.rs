//! What is wrong or suspect in a spec, each with a shortest input that shows it.
//!
//! The patterns and their DFAs go in, and diagnostics come out. Each check has a file, and those
//! that ask "is there an input on which..." put the question to [`crate::search`].
//!
//! What must hold: a message is true of the engine, and each search has a budget. `docs/limits.md`
//! tells what each check says if that runs out.

mod empty;
mod examples;
mod fallbacks;
mod fields;
mod linter;
mod modes;
mod quadratic;
#[cfg(test)]
mod tests;
mod ties;
mod unmatched;
mod unreachable;
mod winners;

pub use linter::Linter;
pub use quadratic::without_allocator;

use crate::budget::Exceeded;
use crate::determinize::Subsets;
use crate::dfa::linked::LinkedDfa;
use crate::diagnostic::Diagnostics;
use crate::followpos::Positions;
use crate::groups::RuleGroups;
use crate::prepare::Patterns;

impl<'a> Linter<'a> {
    /// Reports what needs no automaton, so that it is not lost if one passes a limit.
    pub fn start(patterns: &'a Patterns<'a>, found: &'a mut Diagnostics) -> Self {
        let mut linter = Self::new(patterns, found);
        empty::check(&mut linter);
        fallbacks::check(&mut linter);
        linter
    }

    /// Reports the fields that `groups` cannot fill.
    pub fn check_fields(&mut self, groups: &[RuleGroups]) -> Result<(), Exceeded> {
        fields::check(self, groups)
    }

    /// Reports the rest. `linked` is the minimal form of `subsets`.
    pub fn finish(
        mut self,
        positions: Positions,
        subsets: &Subsets,
        linked: &LinkedDfa,
    ) -> Result<(), Exceeded> {
        let (linter, dfa) = (&mut self, &linked.automaton);
        ties::check(linter, positions, subsets, dfa)?;
        let wins = winners::find(linter, dfa);
        unreachable::check(linter, dfa, &wins);
        let entered = modes::check(linter, &wins);
        unmatched::check(linter, dfa, &entered);
        quadratic::check(linter, dfa, &entered);
        Ok(())
    }
}
