//! The columns in which vectors list tokens found ahead of the scanner.
//!
//! Finding many at once keeps the vector code in one loop, compiled once for each processor,
//! and leaves only a few instructions to be inlined into the user's.
#![allow(missing_docs)]

use ::core::ops::Range;

use crate::format::bounds::broken;

pub type Column = [u16; Queue::CELLS];

/// Checked tokens, each a rule and a span counted from `base`. Only skipped matches lie between.
#[derive(Debug)]
#[repr(C)]
pub struct Queue {
    pub starts: Column,
    pub ends: Column,
    pub rules: Column,
    pub base: usize,
    /// Where in the source the fill stopped reading.
    pub read: usize,
    /// Whether the lexeme after the tokens is more than a fill can take.
    pub is_blocked: bool,
    /// What fills have lately saved, less what they cost.
    pub credit: isize,
}

impl Queue {
    pub const ROOM: usize = 256;
    /// A vector may read and write 64 cells from any token.
    pub const CELLS: usize = Self::ROOM + 64;

    pub const EMPTY: Self = Self {
        base: 0,
        read: 0,
        is_blocked: false,
        credit: 0,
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

    /// The first of `tokens` that ends at or after `end`.
    #[inline]
    pub fn reaching(&self, mut tokens: Range<usize>, end: usize) -> Option<usize> {
        tokens.find(|&index| self.ends[index % Self::ROOM] as usize >= end)
    }

    /// Moves `tokens` to `index`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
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
