//! Divides part of a text into pieces, noting how far the scan of each looked.
//!
//! This asks the tiers itself, and acts on their answers by the same code as a cursor. A cursor
//! does not say how far it has looked, cannot stop between skipped matches, and has no number for
//! its mode stack; each of those would cost every plain scan. The text may be a rope, of which this
//! reads a little at first and then ever more.

use super::piece::Piece;
use super::stacks::{StackId, Stacks};
use super::text::{Text, read};
use crate::alloc::vec::Vec;
use crate::engine::dfa::memo::AnyMemo;
use crate::engine::dfa::walk::Walker;
use crate::engine::modes::ModeStack;
use crate::engine::step::Step;
use crate::engine::tiers::Tiers;
use crate::format::ending::{Ending, Found};
use crate::format::tables::LOOK_BEHIND;

/// A run of skipped matches this long is a piece of its own, so that an edit near it or in a
/// longer run does not scan it all.
const LONG_RUN: usize = 128;

/// How much of a rope is read at first, and the most that is read unless one lexeme needs more.
const FIRST_READ: usize = 256;
const LONG_READ: usize = 64 << 10;

/// A scan of part of a text.
pub struct Rescan<'a> {
    /// The pieces that are finished.
    pub pieces: Vec<Piece>,
    stacks: &'a mut Stacks,
    offset: usize,
    /// Where the open piece starts, in which modes, and how far its walks have looked.
    piece_start: usize,
    piece_stack: StackId,
    reach: usize,
    /// Lexemes that start before this take the general walk.
    walk_until: usize,
}

impl<'a> Rescan<'a> {
    /// A scan from where a piece starts, at `offset` and in the modes of `stack`.
    #[inline]
    pub fn new(stacks: &'a mut Stacks, offset: usize, stack: StackId) -> Self {
        stacks.current = stack;
        Self {
            pieces: Vec::new(),
            stacks,
            offset,
            piece_start: offset,
            piece_stack: stack,
            reach: offset,
            walk_until: 0,
        }
    }

    /// Scans up to the first end of a lexeme at which `stops` holds.
    /// It gives `false` if there was none, and it took the end of input too.
    ///
    /// A match is a token if `keeps` holds for its rule.
    pub fn scan(
        &mut self,
        tiers: &impl Tiers,
        keeps: impl Fn(u32) -> bool,
        text: &(impl Text + ?Sized),
        mut stops: impl FnMut(usize, StackId) -> bool,
    ) -> bool {
        let tables = tiers.tables();
        let kept = |step: &Step| !matches!(*step, Step::Match(rule) if !keeps(rule));
        let (len, mut wanted, mut copy) = (text.byte_len(), FIRST_READ, Vec::new());
        while self.offset < len {
            let base = self.offset.saturating_sub(LOOK_BEHIND);
            let end = len.min(self.offset.saturating_add(wanted));
            let source = read(text, base..end, &mut copy);
            let end = base + source.len();
            let origin = if base == 0 { tables.origin(source) } else { 0 };
            let (walker, memo) = (
                &mut Walker::new(tables, source, origin),
                &mut AnyMemo::default(),
            );
            self.offset = self.offset.max(origin);
            while self.offset < end {
                let Some((step, start)) = self.take(tiers, walker, memo, base, end == len) else {
                    break;
                };
                let step = step.filter(kept);
                let stopped = stops(self.offset, self.stacks.current);
                if stopped || step.is_some() || self.offset - self.piece_start >= LONG_RUN {
                    self.close(step, start);
                }
                if stopped {
                    return true;
                }
            }
            // Doubling what is left keeps the walks that are done again linear in all.
            wanted = (2 * (end - self.offset)).max(LONG_READ.min(2 * wanted));
        }
        let step = self.stacks.act_at_end(tables, self.stacks.mode());
        self.reach = self.reach.max(len + 1);
        self.close(step.filter(kept), len);
        false
    }

    /// Takes a lexeme and gives its step, which a skipped one lacks, and its start. It gives `None`
    /// if the lexeme depends on text after the walker's source, which starts at `base`.
    #[inline]
    fn take(
        &mut self,
        tiers: &impl Tiers,
        walker: &mut Walker<'_>,
        memo: &mut AnyMemo,
        base: usize,
        is_last: bool,
    ) -> Option<(Option<Step>, usize)> {
        let (source, mode, at) = (walker.source, self.stacks.mode(), self.offset - base);
        // A walk that joins a failed one depends on all that that one looked at.
        if memo.is_empty() {
            walker.reach = 0;
        }
        let mut empties = self.stacks.empties();
        let may_hurry = memo.is_empty() && empties == 0 && self.offset >= self.walk_until;
        let found = may_hurry.then(|| tiers.direct(source, at, mode));
        // Reading on costs less than a general walk to the end of what has been read.
        let runs_out =
            |found: Found| found.end == source.len() || found.ending == Ending::UNFINISHED;
        if !is_last && found.is_some_and(|found| runs_out(found) && found.start - at < LONG_RUN) {
            return None;
        }
        let found = found.filter(|found| {
            // A long run of blanks may be many lexemes, which a scan must be able to stop between.
            self.walk_until = base + found.start;
            let falls_back = found.ending == Ending::UNMATCHED && tiers.tables().has_fallbacks;
            found.start - at < LONG_RUN && found.is_certain(source.len()) && !falls_back
        });
        let (step, start, end) = if let Some(found @ Found { ending, start, end }) = found {
            // It has looked only a short way on if it is found again with no more than that.
            // Otherwise it has backed up, and a look-ahead can stand on a back-up.
            let near = source.len().min(end + 2 * Ending::STEP_REACH);
            let far = (end + 2 * Ending::MAX_BACK_UP + Ending::STEP_REACH).min(source.len());
            let is_near = tiers.direct(&source[..near], at, mode) == found;
            walker.saw(if is_near { near } else { far });
            (
                self.stacks.act_on_ending(tiers.tables(), ending),
                start,
                end,
            )
        } else {
            let lexeme = walker.longest(tiers, mode, at, memo);
            walker.saw(lexeme.end + 1);
            if walker.reach > source.len() && !is_last {
                return None;
            }
            // A mode that is saved must not take the count along, or a `pop` would bring it back.
            self.stacks.set_empties(0);
            let (step, end) = walker.act(at, lexeme, self.stacks, &mut empties);
            self.stacks.set_empties(empties);
            (step, at, end)
        };
        self.offset = base + end;
        self.reach = self.reach.max(base + walker.reach.max(end + 1));
        Some((step, base + start))
    }

    /// Ends the open piece with the lexeme that starts at `start`.
    #[inline]
    fn close(&mut self, step: Option<Step>, start: usize) {
        self.pieces.push(Piece {
            len: (self.offset - self.piece_start) as u32,
            token_len: (self.offset - start) as u32,
            ahead: u32::try_from(self.reach - self.offset).unwrap_or(u32::MAX),
            stack: self.piece_stack,
            step,
        });
        (self.piece_start, self.piece_stack) = (self.offset, self.stacks.current);
        self.reach = self.offset;
    }
}
