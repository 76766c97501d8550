//! The longest match: walk until the dead state, then back up to the last accept.

use super::memo::Memo;
use super::walk::{Walker, has_way_on};
use crate::engine::list::List;
use crate::engine::tiers::Tiers;
use crate::format::bounds::is_continuation;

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
        mut memo: Option<&mut Memo<impl List>>,
    ) -> Lexeme {
        let (tables, source) = (tiers.tables(), self.source);
        let known = memo.as_mut().filter(|memo| !memo.is_empty());
        let mut beside = known.map(|memo| memo.copy_at(self, start));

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
            } else if let Some(beside) = &mut beside {
                // A long error needs to know where the walk dies, and consumes all that it read.
                if (end > start || !tables.long_errors) && beside.holds(self, state, offset) {
                    break;
                }
            }
        }
        self.steps += offset - start + 1;
        self.saw(offset + usize::from(offset < source.len() || has_way_on(tables, state)));

        let is_error = end == start;
        if is_error && tables.long_errors {
            end = offset;
        } else if let Some(memo) = memo.filter(|_| offset - end > SHORT_BACK_UP) {
            memo.add(self, last, end);
        }
        if is_error {
            end = end.max(start + 1);
            while tables.utf8 && end < source.len() && is_continuation(source[end]) {
                end += 1;
            }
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
}

/// A back-up of up to this many bytes costs less to repeat than to remember.
const SHORT_BACK_UP: usize = 16;
