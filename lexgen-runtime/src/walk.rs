//! The general walk: the textbook's longest match, one byte at a time.
//!
//! It handles every lexer and every input. The faster ways fall back on it, and are tested
//! against it.

use super::memo::Memo;
use super::source::is_continuation;
use super::tables::{Tables, broken};

/// The most bytes before its start that a lexeme depends on: one character.
#[cfg(any(feature = "stream", feature = "relex"))]
pub const LOOK_BEHIND: usize = 4;

/// A lexer's tables, set to one source. With `REACH` it notes how far it looks.
pub struct Walker<'a, const REACH: bool> {
    pub tables: &'a Tables<'a>,
    pub source: &'a [u8],
    /// Where the text starts: after a skipped BOM.
    pub origin: usize,
    /// Transitions taken, for the tests of linear time.
    pub steps: usize,
    /// What was found depends on no byte from here on. The end of the source counts as a byte.
    pub reach: usize,
}

/// A match or an error, from a known start.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub rule: Option<usize>,
    pub end: usize,
}

impl<'a, const REACH: bool> Walker<'a, REACH> {
    #[inline]
    pub fn new(tables: &'a Tables<'a>, source: &'a [u8], origin: usize) -> Self {
        Self {
            tables,
            source,
            origin,
            steps: 0,
            reach: 0,
        }
    }

    /// Notes that the bytes before `end` were looked at.
    #[inline(always)]
    pub fn saw(&mut self, end: usize) {
        if REACH {
            self.reach = self.reach.max(end);
        }
    }

    /// Whether any byte leads on from `state`.
    pub fn has_way_on(&self, state: usize) -> bool {
        (0..=u8::MAX).any(|byte| self.tables.next(state, byte) != 0)
    }

    /// The state after reading the byte at `offset`, with tests decided. It is dead at the end.
    #[inline(never)]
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
        let (failed, scratch) = scratch
            .split_at_mut_checked(tables.memo_len)
            .unwrap_or_else(|| broken());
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
                self.saw(beside.reach);
                break;
            }
        }
        self.steps += offset - start + 1;
        if REACH {
            let wants_next = offset < self.source.len() || self.has_way_on(state);
            self.saw(offset + usize::from(wants_next));
        }

        if end == start && tables.long_errors {
            return self.error(offset.max(start + 1));
        }
        if offset - end > Memo::SHORT_BACK_UP {
            memo.add(self, last, end, failed);
        }
        if end == start {
            return self.error(start + 1);
        }
        let rule = tables.accepts.fetch(last - tables.first_accept);
        if rule < tables.head_count {
            end = self.token_end(rule, start, end, scratch);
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
