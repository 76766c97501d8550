//! The engine's place in a source, with no token type: what `Scanner` and `lexgen run` share.
//!
//! `advance` is inlined into the user's loop, and takes the common lexemes from the queue or from
//! the direct tier. Everything else sets or passes `until`, and so comes to `resume`.

use ::core::mem;
use ::core::ops::Range;

#[cfg(feature = "direct")]
use super::direct::fallback::or_fallback;
use super::flags::Flags;
use super::memory::Memory;
use super::memos::Memos;
use super::modes::{ModeStack, Modes};
use super::step::{Extent, Step};
#[cfg(feature = "block")]
use super::throttle::Accelerator;
use super::tiers::{STRETCH, Tiers};
use crate::format::ending::{Ending, Found};
use crate::format::tables::Tables;

/// A cursor with more bytes than this has room for a whole mode stack, and is too large to move.
const MAX_MOVED: usize = 128;

/// A scan in progress. Every call must be given the same tiers and source.
#[derive(Debug)]
pub struct Cursor<M: Memory> {
    pub(super) start: usize,
    pub(super) end: usize,
    /// The direct tier's lexemes need no second thought if they end before this. It is 0 whenever
    /// the next step needs one anyway.
    #[cfg(feature = "direct")]
    pub(super) until: usize,
    #[cfg(feature = "block")]
    pub(super) block: Accelerator,
    pub(super) modes: Modes<M::Stack>,
    pub(super) memos: Memos<M::Tracks>,
    pub(super) flags: Flags,
}

impl<M: Memory> Cursor<M> {
    /// A cursor at the start of `source`.
    #[inline(always)]
    pub fn new(tables: &Tables<'_>, source: &[u8]) -> Self {
        let origin = tables.origin(source);
        let mut cursor = Self::at(origin..origin);
        cursor.flags.set_origin(origin);
        cursor
    }

    /// A cursor in the initial mode that has just yielded `span`.
    #[inline(always)]
    pub fn at(span: Range<usize>) -> Self {
        Self {
            start: span.start,
            end: span.end,
            #[cfg(feature = "direct")]
            until: span.end.wrapping_add(STRETCH),
            #[cfg(feature = "block")]
            block: Accelerator::IDLE,
            modes: Modes::default(),
            memos: Memos::default(),
            flags: Flags::default(),
        }
    }

    /// A cursor for another lexer, at the same token.
    #[inline(always)]
    pub fn morph<N: Memory>(self) -> Cursor<N> {
        let mut cursor = Cursor::at(self.span());
        cursor.flags = self.flags;
        cursor.flags.take(Flags::PENDING);
        cursor.memos = self.memos.morph();
        #[cfg(feature = "direct")]
        if self.flags.has(Flags::MORE | Flags::PARTIAL) || cursor.memos.may_apply() {
            cursor.until = 0;
        }
        cursor
    }

    /// Finds the next match that is not skipped, and makes its mode changes.
    ///
    /// For most lexers this is no loop. The optimiser would hoist the direct tier's constants out of
    /// one, and a caller that takes a single token would pay for them all.
    #[cfg(feature = "direct")]
    #[inline(always)]
    pub fn advance<T: Tiers>(&mut self, tiers: &T, source: &[u8]) -> Step {
        let tables = tiers.tables();
        let found = loop {
            if let Some(rule) = self.take_queued::<T>() {
                return Step::Match(rule);
            }
            if !T::HAS_DIRECT || self.end >= self.until {
                #[cfg(feature = "block")]
                if let (true, Some((rule, start, end))) = (
                    T::HAS_BLOCK || T::MAY_FALL_BACK,
                    self.block.take_carried(self.end),
                ) {
                    (self.start, self.end, self.until) = (start, end, end + STRETCH);
                    return Step::Match(rule);
                }
                break None;
            }
            let Found {
                mut ending,
                mut start,
                mut end,
            } = tiers.hot(source, self.end, self.modes.current);
            if tables.has_fallbacks && T::MAY_FALL_BACK {
                let (found, mut next) = (Found::new(ending, start, end), None);
                let keep = |token: Found, after| next = token.ending.is_plain().then_some(after);
                Found { ending, start, end } =
                    or_fallback(tiers, source, self.modes.current, found, keep);
                #[cfg(feature = "block")]
                if next.is_some_and(|next| self.carry(end, next)) {
                    (self.start, self.end) = (start, end);
                    return Step::Match(ending.0);
                }
            }
            if end >= self.until {
            } else if ending.is_plain() {
                (self.start, self.end) = (start, end);
                return Step::Match(ending.0);
            } else if ending.0 == Ending::UNMATCHED.0 {
                (self.start, self.end) = (start, end);
                return Step::Unmatched;
            } else if ending.0 == Ending::END.0 && !tables.has_end_rules {
                (self.start, self.end) = (start, end);
                self.flags.set(Flags::ENDED);
                self.until = 0;
                return Step::End;
            } else if let (true, Some(rule)) = (tables.has_changes, ending.changing_rule()) {
                (self.start, self.end) = (start, end);
                match self.modes.act(tables, rule) {
                    Some(step) => return step,
                    None if tables.has_skipped_changes => continue,
                    None => break None,
                }
            }
            break Some(Found::new(ending, start, end));
        };
        if size_of::<Self>() > MAX_MOVED {
            return self.resume(tiers, source, found);
        }
        // A cursor whose address is never taken stays in registers, and costs nothing to set up.
        let mut moved = mem::replace(self, Self::at(0..0));
        let step = moved.resume(tiers, source, found);
        mem::forget(mem::replace(self, moved));
        step
    }

    /// Keeps the lexeme that follows `offset` for the next step, if it needs no second thought.
    #[cfg(feature = "block")]
    #[inline(always)]
    fn carry(&mut self, offset: usize, next: Found) -> bool {
        let is_plain =
            next.ending.is_plain() && next.end < self.until && !self.flags.has(Flags::PARTIAL);
        let is_kept = is_plain
            && self
                .block
                .carry(offset, (next.ending.0, next.start, next.end));
        if is_kept {
            self.until = 0;
        }
        is_kept
    }

    /// Moves over the next token if the block tier has it, and gives its rule.
    #[inline(always)]
    pub(super) fn take_queued<T: Tiers>(&mut self) -> Option<u32> {
        #[cfg(feature = "block")]
        if let Some((rule, start, end)) = self.block.front().filter(|_| T::HAS_BLOCK) {
            self.pass_queued(1, start..end);
            return Some(rule);
        }
        None
    }

    /// Moves over the next token if it is quickly found and `take` gives something for its rule.
    #[inline(always)]
    pub fn advance_if<'a, T: Tiers, R>(
        &mut self,
        tiers: &T,
        source: impl FnOnce() -> &'a [u8],
        take: impl FnOnce(u32) -> Option<R>,
    ) -> Option<R> {
        #[cfg(feature = "block")]
        if let Some((rule, start, end)) = self.block.front().filter(|_| T::HAS_BLOCK) {
            return take(rule).inspect(|_| self.pass_queued(1, start..end));
        }
        #[cfg(feature = "direct")]
        if T::HAS_DIRECT && self.end < self.until {
            let Found { ending, start, end } = tiers.hot(source(), self.end, self.modes.current);
            let taken = (end < self.until && ending.is_plain()).then(|| take(ending.0))??;
            (self.start, self.end) = (start, end);
            return Some(taken);
        }
        None
    }

    /// Moves over the first `count` tokens that are queued, the last of which has `span`.
    #[cfg(feature = "block")]
    #[inline(always)]
    pub fn pass_queued(&mut self, count: usize, span: Range<usize>) {
        (self.start, self.end) = (span.start, span.end);
        self.block.take(count);
    }

    /// The block tier, whose tokens the next calls of `advance` will give.
    #[cfg(feature = "block")]
    #[inline(always)]
    pub fn block(&self) -> &Accelerator {
        &self.block
    }

    /// The bytes of the last step.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Makes the span empty, at its end.
    #[inline(always)]
    pub fn forget_span(&mut self) {
        self.start = self.end;
    }

    /// Moves the end of the span. The caller has checked that a token may end there.
    #[inline]
    pub fn set_end(&mut self, end: usize) {
        if end != self.end {
            #[cfg(feature = "block")]
            self.block.skip_to(end);
            self.modes.empties = 0;
        }
        self.end = end;
    }

    /// Makes the next match start where the span starts.
    #[inline]
    pub fn more(&mut self) {
        self.flags.set(Flags::MORE);
        self.restart();
    }

    /// Where the text starts: after a skipped BOM, while that is in the source.
    #[inline]
    pub fn origin(&self) -> usize {
        self.flags.origin()
    }

    /// How much of the input the source is.
    #[inline]
    pub fn extent(&self) -> Extent {
        self.flags.extent()
    }

    /// Says how much of the input the source is from now on. It must be called before the first
    /// step, or while the extent is `Prefix`.
    #[inline]
    pub fn set_extent(&mut self, extent: Extent) {
        self.flags.set_extent(extent);
        self.interrupt();
    }

    /// Goes to `offset` with an empty span, in a text that starts at `origin`.
    #[inline]
    pub fn jump(&mut self, origin: usize, offset: usize) {
        self.flags.set_origin(origin);
        (self.start, self.end) = (offset, offset);
        self.restart();
    }

    /// Makes the next lexeme start at `offset`, where the caller has checked that one may.
    #[inline]
    pub fn seek(&mut self, offset: usize) {
        (self.start, self.end, self.modes.empties) = (offset, offset, 0);
        self.flags.take(Flags::MORE | Flags::ENDED);
        // A walk learns nothing from a memo until it gets there, which must not take long.
        self.memos.forget_past(offset + Ending::MAX_BACK_UP);
        self.restart();
        #[cfg(feature = "direct")]
        let is_plain = !self.flags.has(Flags::PENDING | Flags::PARTIAL) && !self.memos.may_apply();
        #[cfg(feature = "direct")]
        if is_plain && offset >= self.origin() {
            self.until = offset + STRETCH;
        }
    }

    /// Takes note that the source has lost its first `count` bytes, which lie before the span.
    #[inline]
    pub fn shift(&mut self, count: usize) {
        (self.start, self.end) = (self.start - count, self.end - count);
        self.flags.set_origin(self.origin().saturating_sub(count));
        self.memos = Memos::default();
        #[cfg(feature = "block")]
        self.block.shorten_stretch();
        self.restart();
    }

    /// The current mode.
    #[inline]
    pub fn mode(&self) -> u16 {
        self.modes.current
    }

    /// The current mode and the saved ones.
    #[inline]
    pub fn modes(&self) -> &Modes<M::Stack> {
        &self.modes
    }

    /// Replaces those.
    #[inline]
    pub fn set_modes(&mut self, modes: Modes<M::Stack>) {
        self.modes = modes;
        self.restart();
    }

    /// Changes the mode.
    #[inline]
    pub fn begin(&mut self, mode: u16) {
        #[cfg(feature = "block")]
        if self.modes.current != mode {
            self.drop_queued();
        }
        self.modes.current = mode;
    }

    /// Saves the mode and changes it. If the stack is full, the next step is `Overflow`.
    #[inline]
    pub fn push(&mut self, mode: u16) {
        let failed = self.modes.push(mode).is_err();
        self.mode_changed(failed, Flags::OVERFLOW);
    }

    /// Returns to the last saved mode. If there is none, the next step is `Underflow`.
    #[inline]
    pub fn pop(&mut self) {
        let failed = self.modes.pop().is_err();
        self.mode_changed(failed, Flags::UNDERFLOW);
    }

    #[inline]
    fn mode_changed(&mut self, failed: bool, failure: u8) {
        self.drop_queued();
        if failed && !self.flags.has(Flags::PENDING) {
            self.flags.set(failure);
            self.interrupt();
        }
    }

    /// Forgets what was found past the span, and has the next step come to `resume`.
    #[inline]
    pub fn restart(&mut self) {
        self.drop_queued();
        self.interrupt();
    }

    /// Has the next step come to `resume`.
    #[inline(always)]
    pub(super) fn interrupt(&mut self) {
        #[cfg(feature = "direct")]
        {
            self.until = 0;
        }
    }

    #[inline(always)]
    fn drop_queued(&mut self) {
        #[cfg(feature = "block")]
        self.block.clear();
    }
}

/// A clone goes without the queue.
impl<M: Memory> Clone for Cursor<M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            #[cfg(feature = "block")]
            block: match self.flags.has(Flags::PARTIAL) {
                true => Accelerator::IDLE,
                false => self.block.with_next_token(self.end),
            },
            modes: self.modes.clone(),
            memos: self.memos.clone(),
            ..*self
        }
    }
}
