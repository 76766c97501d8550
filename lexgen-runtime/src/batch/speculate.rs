//! Scans a chunk from a guessed start, before the true scan has come to it.
//!
//! What follows a token depends only on where it ends and on the modes. So once the true scan
//! agrees with a speculative chunk on both, the rest of that chunk is true. The chunk notes them at
//! *marks*, which lie close together at first, since the two mostly agree within a few tokens.

use ::core::ops::Range;

use super::columns::{Columns, Rules};
use crate::alloc::vec::Vec;
use crate::engine::cursor::Cursor;
use crate::engine::memory::Memory;
use crate::engine::modes::Modes;
use crate::engine::step::{Extent, Step};
use crate::engine::tiers::Tiers;
use crate::format::bounds;
use crate::format::tables::Tables;

/// The distance between a speculative chunk's first marks, and the most that it grows to.
const FIRST_GAP: usize = 8;
const LAST_GAP: usize = 8 << 10;

/// How far into a chunk to look for the start of a line.
const LONG_LINE: usize = 4 << 10;

/// The modes of a cursor with the memory `M`.
pub type ModesOf<M> = Modes<<M as Memory>::Stack>;

/// A place between two lexemes of a speculative chunk.
struct Mark<M: Memory> {
    offset: usize,
    modes: ModesOf<M>,
    /// The number of tokens before it.
    tokens: usize,
}

/// The tokens of a chunk, if its start was guessed well.
pub struct SpeculativeChunk<I, M: Memory> {
    columns: Columns<I>,
    /// The last is where the speculative chunk stops: at the first lexeme that may run out of the
    /// chunk.
    marks: Vec<Mark<M>>,
}

impl<I: Copy, M: Memory> SpeculativeChunk<I, M> {
    pub fn new() -> Self {
        Self {
            columns: Columns::default(),
            marks: Vec::new(),
        }
    }

    /// Scans `chunk`, which is past the source's origin, on the guess that `modes` hold there.
    /// Reading nothing after the chunk bounds what a wrong guess can cost.
    pub fn scan(
        &mut self,
        rules: &impl Rules<Item = I>,
        source: &[u8],
        chunk: Range<usize>,
        modes: &ModesOf<M>,
    ) {
        let (tiers, tables) = (rules.tiers(), rules.tiers().tables());
        let source = &source[..boundary(tables, source, chunk.end)];
        let start = likely_start::<M>(tiers, source, chunk.start, modes);
        let mut cursor = guessed::<M>(start, modes);
        self.columns.clear();
        self.marks.clear();
        let (mut gap, mut goes_on) = (FIRST_GAP, true);
        while goes_on {
            let until = cursor.span().end + gap;
            goes_on = self.columns.scan(rules, &mut cursor, source, until);
            gap = LAST_GAP.min(2 * gap);
            self.marks.push(Mark {
                offset: cursor.span().end,
                modes: cursor.modes().clone(),
                tokens: self.columns.items().len(),
            });
        }
    }

    /// Runs the true scan from mark to mark until it agrees with one, and then takes the rest of
    /// the speculative chunk. It gives the number of tokens taken, or `None` if the two never
    /// agree.
    pub fn join(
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
            if cursor.span().end == mark.offset && mark.modes == *cursor.modes() {
                columns.append(&self.columns, mark.tokens);
                cursor.set_modes(last.modes.clone());
                cursor.jump(cursor.origin(), last.offset);
                return Some(last.tokens - mark.tokens);
            }
        }
        None
    }
}

fn guessed<M: Memory>(offset: usize, modes: &ModesOf<M>) -> Cursor<M> {
    // With no BOM before it in sight, a speculative chunk never takes itself to be at the origin.
    let mut cursor = Cursor::at(offset..offset);
    cursor.set_extent(Extent::Prefix);
    cursor.set_modes(modes.clone());
    cursor
}

/// The first place from `offset` at which a token may start.
#[inline]
fn boundary(tables: &Tables<'_>, source: &[u8], offset: usize) -> usize {
    bounds::boundary(source, offset, tables.utf8).min(source.len())
}

/// A place soon after `offset` that is likely to be between tokens: the start of a line.
///
/// Within a long line, errors hint at a start inside a string. The string's closing quote then
/// seems to open one, and every later quote is misread too, unless the scan starts after it.
fn likely_start<M: Memory>(
    tiers: &impl Tiers,
    source: &[u8],
    offset: usize,
    modes: &ModesOf<M>,
) -> usize {
    // Each trial is a few tokens, so that all together cost far less than the chunk.
    const TRIES: usize = 8;
    const TRIAL_STEPS: usize = 32;
    let tables = tiers.tables();
    let mut start = boundary(tables, source, offset);
    let near = &source[..boundary(tables, source, start + LONG_LINE)];
    if let Some(at) = near[start..].iter().position(|&byte| byte == b'\n') {
        return start + at + 1;
    }
    for _ in 0..TRIES {
        let mut cursor = guessed::<M>(start, modes);
        let mut steps = (0..TRIAL_STEPS).map(|_| cursor.advance(tiers, near));
        if !steps.any(|step| step == Step::Unmatched) {
            break;
        }
        while cursor.advance(tiers, near) == Step::Unmatched {}
        start = boundary(tables, source, cursor.span().start + 1);
    }
    start
}
