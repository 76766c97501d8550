//! Tokens found ahead of the scanner.
//!
//! Finding many at once keeps the vector code in one loop, compiled once for each processor,
//! and leaves only a few instructions to be inlined into the user's.
#![allow(missing_docs)]

use ::core::ops::Range;

use super::tables::broken;

pub type Column = [u16; Queue::CELLS];

/// Checked tokens, each a rule and a span counted from `base`. Only skipped matches lie between.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Queue {
    /// The tokens not yet taken are `next..len`.
    pub next: usize,
    pub len: usize,
    /// From `len` up to this are spare guesses. They follow a lexeme that a fill could not take,
    /// such as an error or a change of mode, and are tokens if the scan comes back in step with them.
    pub spare: usize,
    pub base: usize,
    pub starts: Column,
    pub ends: Column,
    pub rules: Column,
}

impl Queue {
    pub const ROOM: usize = 256;
    /// A vector may read and write 64 cells from any token.
    pub const CELLS: usize = Self::ROOM + 64;
    /// The rule of a guess that has not been settled.
    pub const UNSETTLED: u16 = u16::MAX;

    pub const EMPTY: Self = Self {
        next: 0,
        len: 0,
        spare: 0,
        base: 0,
        starts: [0; Self::CELLS],
        ends: [0; Self::CELLS],
        rules: [0; Self::CELLS],
    };

    /// The `N` cells of a column from `index`.
    #[inline(always)]
    pub fn cells_mut<const N: usize, T>(
        column: &mut [T; Self::CELLS],
        index: usize,
    ) -> &mut [T; N] {
        let cells = column.get_mut(index..).and_then(<[T]>::first_chunk_mut);
        cells.unwrap_or_else(|| broken())
    }

    /// Takes the next token.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(u32, usize, usize)> {
        let token = self.front()?;
        self.next += 1;
        Some(token)
    }

    /// The next token: its rule, start and end.
    #[inline(always)]
    pub fn front(&self) -> Option<(u32, usize, usize)> {
        if self.next == self.len {
            return None;
        }
        let index = self.next % Self::ROOM;
        let (start, end) = (self.starts[index] as usize, self.ends[index] as usize);
        Some((self.rules[index] as u32, self.base + start, self.base + end))
    }

    /// The start and end of the token at `index`, counted from `base`.
    #[inline(always)]
    pub fn span(&self, index: usize) -> (usize, usize) {
        let index = index % Self::ROOM;
        (self.starts[index].into(), self.ends[index].into())
    }

    /// Writes a token at `index`, and leaves `len` to the caller.
    #[inline(always)]
    pub fn set(&mut self, index: usize, rule: u16, start: usize, end: usize) {
        let index = index % Self::ROOM;
        (self.rules[index], self.starts[index], self.ends[index]) =
            (rule, start as u16, end as u16);
    }

    /// Drops the tokens up to one that ends at `offset`, if there is one.
    pub fn drop_until(&mut self, offset: usize) -> bool {
        let end = offset.wrapping_sub(self.base);
        let last = self
            .reaching(self.next..self.len, end)
            .filter(|&last| self.ends[last] as usize == end);
        self.next = last.map_or(self.next, |last| last + 1);
        last.is_some()
    }

    /// Drops the spare guesses that start before `offset`, where a token may start. If the next
    /// ones are settled and follow from there, it makes tokens of them and gives their end.
    #[inline(always)]
    pub fn rejoin(&mut self, offset: usize) -> Option<usize> {
        let (at, mut index) = (offset.checked_sub(self.base)?, self.len);
        while index < self.spare && self.span(index).0 < at {
            index += 1;
        }
        self.next = index;
        if self.span(index).0 == at || index != 0 && self.end_before(index) == at {
            while index < self.spare && self.rules[index % Self::ROOM] != Self::UNSETTLED {
                index += 1;
            }
        }
        self.len = index;
        (self.next != index).then(|| self.base + self.end_before(index))
    }

    /// The first of `tokens` that ends at or after `end`.
    #[inline]
    pub fn reaching(&self, mut tokens: Range<usize>, end: usize) -> Option<usize> {
        tokens.find(|&index| self.ends[index % Self::ROOM] as usize >= end)
    }

    /// Moves `tokens` to `index`.
    #[inline(never)]
    pub fn shift(&mut self, tokens: Range<usize>, index: usize) {
        if tokens.start > tokens.end || tokens.end > Self::ROOM || index > Self::ROOM - tokens.len()
        {
            broken();
        }
        for column in [&mut self.starts, &mut self.ends, &mut self.rules] {
            column.copy_within(tokens.clone(), index);
        }
    }

    /// The end of the token before `index`, or 0 if there is none.
    #[inline(always)]
    pub fn end_before(&self, index: usize) -> usize {
        index
            .checked_sub(1)
            .map_or(0, |last| self.ends[last % Self::ROOM] as usize)
    }
}
