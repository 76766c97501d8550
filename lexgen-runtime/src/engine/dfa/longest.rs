//! The longest match: walk until the dead state, then back up to the last accept.
//!
//! This is compiled for each lexer, whose tables are then constants. So a lexer pays for assertions,
//! trailing context and the memo only if it has them.

use super::memo::{Memo, SHORT_BACK_UP};
use super::walk::{Walker, has_way_on};
use crate::engine::list::List;
use crate::engine::modes::ModeStack;
use crate::engine::step::Step;
use crate::engine::tiers::Tiers;
use crate::format::bounds::boundary;
use crate::format::tables::STACK_LIMIT;

/// A match or an error, from a known start.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub rule: Option<usize>,
    pub end: usize,
}

impl Walker<'_> {
    /// The lexeme at `start`, which is before the end of the source.
    #[inline(always)]
    pub fn longest<L: List>(
        &mut self,
        tiers: &impl Tiers,
        mode: u16,
        start: usize,
        memo: &mut Memo<L>,
    ) -> Lexeme {
        let (tables, source) = (tiers.tables(), self.source);
        let mut long_errors = tables.long_errors;
        if tables.has_fallbacks {
            long_errors &= tables.fallback(mode).is_none();
        }
        // The states from which earlier walks have failed, to step beside this one.
        let mut beside: Option<Memo<L>> = None;
        if tables.memo_len > 0 && !memo.is_empty() {
            beside = Some(memo.copy_at(self, start));
        }

        let mut state = tables.start(mode);
        if tables.has_assertions {
            state = self.decide(state, start);
        }
        // The last accept; until there is one, the start.
        let (mut last, mut end) = (state, start);
        let mut offset = start;
        // Take one transition for each byte, until the dead state 0.
        while offset < source.len() {
            state = tables.next(state, source[offset]);
            if state == 0 {
                break;
            }
            offset += 1;
            if tables.has_assertions {
                state = self.decide(state, offset);
            }
            if state >= tables.first_accept {
                (last, end) = (state, offset);
            } else if tables.memo_len > 0 && (end > start || !long_errors) {
                // No accept lies ahead of a state that has failed here before. But a long error
                // takes all that was read, and so needs to know where the walk dies.
                let has_failed = |memo: &mut Memo<L>| memo.holds(self, state, offset);
                if beside.as_mut().is_some_and(has_failed) {
                    break;
                }
            }
        }
        self.steps += offset - start + 1;
        self.saw(offset + usize::from(offset < source.len() || has_way_on(tables, state)));

        // Back up to `end`. Long ways back are remembered, which keeps the whole scan linear.
        let is_error = end == start;
        if is_error && long_errors {
            end = offset;
        } else if tables.memo_len > 0 && offset - end > SHORT_BACK_UP {
            memo.add(self, last, end, offset);
        }
        if tables.has_fallbacks && is_error {
            if let Some((rule, _)) = tables.fallback(mode) {
                let search = |_: &Self, at| Some(tiers.search(source, at, mode));
                let (rule, end) = (Some(rule), self.next_match(mode, start + 1, memo, search));
                return Lexeme { rule, end };
            }
        }
        if is_error {
            // An error takes at least one character, so that the scan goes on.
            let end = boundary(source, end.max(start + 1), tables.utf8);
            return Lexeme { rule: None, end };
        }
        let rule = tables.accepts.get(last - tables.first_accept);
        if rule < tables.head_count {
            // The rule is `r/s`, and the token is only the part that `r` matches.
            end = self.head_end(rule, start, end, tiers.scratch().as_mut());
        }
        let rule = Some(rule);
        Lexeme { rule, end }
    }

    /// Makes the mode changes of the lexeme at `start`. It gives the step, unless the lexeme is
    /// skipped, and its end.
    ///
    /// A rule that changes the mode may leave all of its match to its trailing context. `empties`
    /// counts such matches in a row, so that a cycle of them ends in an error.
    #[inline(always)]
    pub fn act(
        &self,
        start: usize,
        Lexeme { rule, end }: Lexeme,
        modes: &mut impl ModeStack,
        empties: &mut u16,
    ) -> (Option<Step>, usize) {
        // Enough to pop a whole stack.
        const MOST_EMPTIES: u16 = STACK_LIMIT as u16;
        let before = ::core::mem::take(empties);
        if self.tables.head_count > 0 && end == start && before == MOST_EMPTIES {
            let end = boundary(self.source, start + 1, self.tables.utf8);
            return (Some(Step::Cycle), end);
        }
        let step = rule.map_or(Some(Step::Unmatched), |rule| modes.act(self.tables, rule));
        if self.tables.head_count > 0 && end == start {
            // A change that has failed would only fail again.
            let failed = matches!(step, Some(Step::Underflow | Step::Overflow));
            *empties = if failed { MOST_EMPTIES } else { before + 1 };
        }
        (step, end)
    }
}
