//! The longest match: walk until the dead state, then back up to the last accept.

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
    ///
    /// It is compiled for each lexer, whose tables are then constants. So a lexer links the code
    /// for assertions, trailing context and the memo only if it has them.
    #[inline(always)]
    pub fn longest(
        &mut self,
        tiers: &impl Tiers,
        mode: u16,
        start: usize,
        memo: &mut Memo<impl List>,
    ) -> Lexeme {
        let (tables, source) = (tiers.tables(), self.source);
        let (has_memo, fallback) = (tables.memo_len > 0, tables.fallback(mode));
        let long_errors = tables.long_errors && fallback.is_none();
        let mut beside = (has_memo && !memo.is_empty()).then(|| memo.copy_at(self, start));

        let mut state = tables.start(mode);
        if tables.has_assertions {
            state = self.decide(state, start);
        }
        // The last accept; until there is one, the start.
        let (mut last, mut end) = (state, start);
        let mut offset = start;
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
            } else if let (true, Some(beside)) = (has_memo, &mut beside) {
                // A long error needs to know where the walk dies, and consumes all that it read.
                if (end > start || !long_errors) && beside.holds(self, state, offset) {
                    break;
                }
            }
        }
        self.steps += offset - start + 1;
        self.saw(offset + usize::from(offset < source.len() || has_way_on(tables, state)));

        let is_error = end == start;
        if is_error && long_errors {
            end = offset;
        } else if has_memo && offset - end > SHORT_BACK_UP {
            memo.add(self, last, end);
        }
        if let (true, Some((rule, _))) = (is_error, fallback) {
            let search = |_: &Self, at| Some(tiers.search(source, at, mode));
            let (rule, end) = (Some(rule), self.next_match(mode, start + 1, memo, search));
            return Lexeme { rule, end };
        } else if is_error {
            let end = boundary(source, end.max(start + 1), tables.utf8);
            return Lexeme { rule: None, end };
        }
        let rule = tables.accepts.get(last - tables.first_accept);
        if rule < tables.head_count {
            end = self.head_end(rule, start, end, tiers.scratch().as_mut());
        }
        Lexeme {
            rule: Some(rule),
            end,
        }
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
        let is_empty = self.tables.head_count > 0 && end == start;
        let before = ::core::mem::take(empties);
        if is_empty && before == MOST_EMPTIES {
            let end = boundary(self.source, start + 1, self.tables.utf8);
            return (Some(Step::Cycle), end);
        }
        let step = rule.map_or(Some(Step::Unmatched), |rule| modes.act(self.tables, rule));
        if is_empty {
            // A change that has failed would only fail again.
            let failed = matches!(step, Some(Step::Underflow | Step::Overflow));
            *empties = if failed { MOST_EMPTIES } else { before + 1 };
        }
        (step, end)
    }
}
