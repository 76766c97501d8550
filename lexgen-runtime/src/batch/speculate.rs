//! Scans a chunk from a guessed start, before the true scan has come to it.
//!
//! What follows a token depends only on where it ends and on the modes. So once the true scan
//! and a speculative chunk have both at the same values, the rest of the speculative chunk is true.

use ::core::ops::Range;

use super::columns::{Columns, Rules};
use crate::alloc::vec::Vec;
use crate::engine::cursor::Cursor;
use crate::engine::list::List;
use crate::engine::memory::Memory;
use crate::engine::modes::Modes;
use crate::engine::step::Extent;
use crate::engine::step::Step;
use crate::engine::tiers::Tiers;
use crate::format::bounds::is_continuation;
use crate::format::tables::Tables;

/// The distance between a speculative chunk's first marks, and the most that it grows to.
const FIRST_GAP: usize = 8;
const LAST_GAP: usize = 8 << 10;

/// How far into a chunk to look for the start of a line.
const LONG_LINE: usize = 4 << 10;

/// A cursor's mode and stack.
#[derive(Clone, Debug, Default)]
pub struct Stack {
    mode: u16,
    depth: usize,
    saved: Vec<u16>,
}

impl Stack {
    pub fn of<M: Memory>(cursor: &Cursor<M>) -> Self {
        Self {
            mode: cursor.mode(),
            depth: cursor.modes().saved.len(),
            saved: cursor.modes().saved.items().into(),
        }
    }

    fn is_of<M: Memory>(&self, cursor: &Cursor<M>) -> bool {
        (self.mode, self.depth) == (cursor.mode(), cursor.modes().saved.len())
            && self.saved == cursor.modes().saved.items()
    }

    /// Gives the cursor these modes, and moves it to `offset`.
    fn restore<M: Memory>(&self, cursor: &mut Cursor<M>, offset: usize) {
        let mut saved = M::Stack::default();
        for index in 0..self.depth {
            saved.push(self.saved.get(index).copied().unwrap_or(0));
        }
        let current = self.mode;
        cursor.set_modes(Modes { current, saved });
        cursor.jump(cursor.origin(), offset);
    }
}

/// A place between two lexemes of a speculative chunk.
struct Mark {
    offset: usize,
    stack: Stack,
    /// The number of tokens before it.
    tokens: usize,
}

/// The tokens of a chunk, if its start was guessed well.
pub struct SpeculativeChunk<I> {
    columns: Columns<I>,
    /// The last is where the speculative chunk stops: at the first lexeme that may run out of the
    /// chunk.
    marks: Vec<Mark>,
}

impl<I: Copy> SpeculativeChunk<I> {
    pub fn new() -> Self {
        Self {
            columns: Columns::default(),
            marks: Vec::new(),
        }
    }

    /// Scans `chunk`, which is past the source's origin, on the guess that `stack` holds there.
    /// Reading nothing after the chunk bounds what a wrong guess can cost.
    pub fn write<M: Memory>(
        &mut self,
        rules: &impl Rules<Item = I>,
        source: &[u8],
        chunk: Range<usize>,
        stack: &Stack,
    ) {
        let (tiers, tables) = (rules.tiers(), rules.tiers().tables());
        let source = &source[..boundary(tables, source, chunk.end)];
        let start = likely_start::<M>(tiers, source, chunk.start, stack);
        let mut cursor = guessed::<M>(start, stack);
        self.columns.clear();
        self.marks.clear();
        let (mut gap, mut goes_on) = (FIRST_GAP, true);
        while goes_on {
            let until = cursor.span().end + gap;
            goes_on = self.columns.scan(rules, &mut cursor, source, until);
            gap = LAST_GAP.min(2 * gap);
            self.marks.push(Mark {
                offset: cursor.span().end,
                stack: Stack::of(&cursor),
                tokens: self.columns.items().len(),
            });
        }
    }

    /// Runs the true scan from mark to mark until it agrees with one, and then takes the rest of
    /// the speculative chunk. It gives the number of tokens taken, or `None` if the two never
    /// agree.
    pub fn join<M: Memory>(
        &self,
        rules: &impl Rules<Item = I>,
        columns: &mut Columns<I>,
        cursor: &mut Cursor<M>,
        source: &[u8],
    ) -> Option<usize> {
        let (last, marks) = self.marks.split_last()?;
        for mark in marks {
            if !columns.scan(rules, cursor, source, mark.offset) {
                break;
            }
            if cursor.span().end == mark.offset && mark.stack.is_of(cursor) {
                columns.append(&self.columns, mark.tokens);
                last.stack.restore(cursor, last.offset);
                return Some(last.tokens - mark.tokens);
            }
        }
        None
    }
}

fn guessed<M: Memory>(offset: usize, stack: &Stack) -> Cursor<M> {
    // With no BOM before it in sight, a speculative chunk never takes itself to be at the origin.
    let mut cursor = Cursor::at(offset..offset);
    cursor.set_extent(Extent::Prefix);
    stack.restore(&mut cursor, offset);
    cursor
}

/// The first place from `offset` at which a token may start.
#[inline]
fn boundary(tables: &Tables<'_>, source: &[u8], mut offset: usize) -> usize {
    while tables.utf8
        && source
            .get(offset)
            .is_some_and(|&byte| is_continuation(byte))
    {
        offset += 1;
    }
    offset.min(source.len())
}

/// A place soon after `offset` that is likely to be between tokens: the start of a line.
///
/// Within a long line, errors hint at a start inside a string. The string's closing quote then
/// seems to open one, and every later quote is misread too, unless the scan starts after it.
fn likely_start<M: Memory>(
    tiers: &impl Tiers,
    source: &[u8],
    offset: usize,
    stack: &Stack,
) -> usize {
    const TRIES: usize = 8;
    const TRIAL_STEPS: usize = 32;
    let tables = tiers.tables();
    let mut start = boundary(tables, source, offset);
    let near = &source[..boundary(tables, source, start + LONG_LINE)];
    if let Some(at) = near[start..].iter().position(|&byte| byte == b'\n') {
        return start + at + 1;
    }
    for _ in 0..TRIES {
        let mut cursor = guessed::<M>(start, stack);
        let mut steps = (0..TRIAL_STEPS).map(|_| cursor.advance(tiers, near));
        if !steps.any(|step| step == Step::Unmatched) {
            break;
        }
        while cursor.advance(tiers, near) == Step::Unmatched {}
        start = boundary(tables, source, cursor.span().start + 1);
    }
    start
}
