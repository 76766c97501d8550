//! The general walk: the textbook's longest match, one byte at a time.
//!
//! It handles every lexer and every input. The faster ways fall back on it, and are tested
//! against it.

use super::memo::Memo;
use super::source::is_continuation;
use super::tables::Tables;

/// A lexer's tables, set to one source.
pub struct Walker<'a> {
    pub tables: &'a Tables<'a>,
    pub source: &'a [u8],
    /// Where the text starts: after a skipped BOM.
    pub origin: usize,
    /// Transitions taken, for the tests of linear time.
    pub steps: usize,
}

/// A match or an error, from a known start.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub rule: Option<usize>,
    pub end: usize,
}

impl Walker<'_> {
    /// The state after reading the byte at `offset`, with tests decided. It is dead at the end.
    #[inline]
    pub fn step(&mut self, state: usize, offset: usize) -> usize {
        let Some(&byte) = self.source.get(offset) else {
            return 0;
        };
        self.steps += 1;
        self.decide(self.tables.next(state, byte), offset + 1)
    }

    /// The lexeme at `start`, which is before the end of the source.
    #[inline(never)]
    pub fn longest(
        &mut self,
        mode: u16,
        start: usize,
        memo: &mut Memo,
        scratch: &mut [usize],
    ) -> Lexeme {
        let tables = self.tables;
        let (failed, scratch) = scratch.split_at_mut(tables.memo_len);
        let mut beside = memo.copy_at(self, start, failed, scratch);

        let mut state = self.decide(tables.start(mode), start);
        // The last accept; until there is one, the start.
        let (mut last, mut end) = (state, start);
        let mut offset = start;
        while let Some(&byte) = self.source.get(offset) {
            state = tables.next(state, byte);
            if state == 0 {
                break;
            }
            offset += 1;
            state = self.decide(state, offset);
            if state >= tables.first_accept {
                (last, end) = (state, offset);
            } else if !beside.is_empty()
                // A long error needs to know where the walk dies, and consumes all that it read.
                && (end > start || !tables.long_errors)
                && beside.holds(self, state, offset, scratch)
            {
                break;
            }
        }
        self.steps += offset - start + 1;

        if end == start && tables.long_errors {
            return self.error(offset.max(start + 1));
        }
        if offset - end > Memo::SHORT_BACK_UP {
            memo.add(self, last, end, failed);
        }
        if end == start {
            return self.error(start + 1);
        }
        let rule = tables.accepts.get(last - tables.first_accept);
        if rule < tables.head_count {
            end = self.head_end(rule, start, end, scratch);
        }
        Lexeme {
            rule: Some(rule),
            end,
        }
    }

    /// An error up to `end`, or to the end of the character that holds it.
    fn error(&self, mut end: usize) -> Lexeme {
        while self.tables.utf8 && self.source.get(end).is_some_and(|&b| is_continuation(b)) {
            end += 1;
        }
        Lexeme { rule: None, end }
    }
}
