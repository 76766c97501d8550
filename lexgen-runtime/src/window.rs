//! The guesses from 64 bytes of input, handed out one at a time.

use super::cut::cut;
use super::plan::{Plan, Plans};
use super::tables::read;
use super::vector::{Fill, Vector};

/// The guesses not yet taken.
///
/// The nth bit of `starts` and the nth of `ends` bound a guess, and skipped space lies between
/// guesses. `starts` may have more bits: the first of those is where the next window begins.
#[derive(Clone, Debug)]
pub struct Window {
    starts: u64,
    ends: u64,
    /// The offset in the source of bit 0.
    base: usize,
    pub then: Then,
    /// Which plan the guesses follow.
    pub plan: usize,
    /// A copy of the input, so that reading a key needs no bounds check.
    bytes: [u8; 72],
}

/// What to do at the front once the guesses are used up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    /// Fill the window again, under the same plan.
    Fill,
    /// Walk, since no guess there can be good.
    Walk,
    /// Look at everything afresh: the mode may have changed, or the source may be near its end.
    Review,
}

impl Window {
    /// An empty window, to be filled from `offset`.
    #[inline]
    pub fn at(offset: usize) -> Self {
        Self {
            starts: 1,
            ends: 0,
            base: offset,
            then: Then::Review,
            plan: 0,
            bytes: [0; 72],
        }
    }

    /// Drops the guesses. The next window begins at `offset`.
    #[inline]
    pub fn reset(&mut self, offset: usize) {
        (self.starts, self.ends, self.base, self.then) = (1, 0, offset, Then::Review);
    }

    /// Takes the next guess, if there is one and it is right: its rule, start and end.
    #[inline(always)]
    pub fn take(&mut self, plans: &Plans<'_>) -> Option<(u32, usize, usize)> {
        let (starts, ends) = (self.starts, self.ends);
        if ends == 0 {
            return None;
        }
        let start = starts.trailing_zeros() as usize;
        let end = ends.trailing_zeros() as usize;
        let word = u64::from_le_bytes(read(&self.bytes, start));
        let rule = plans.check(self.plan, word, end.wrapping_sub(start), self.bytes[end])?;
        self.starts = starts & starts.wrapping_sub(1);
        self.ends = ends & (ends - 1);
        Some((rule, self.base + start, self.base + end))
    }

    /// The first byte that is neither taken nor skipped. It may lie past the source.
    #[inline(always)]
    pub fn front(&self) -> usize {
        self.base + self.starts.trailing_zeros() as usize
    }

    #[inline(always)]
    pub fn has_guess(&self) -> bool {
        self.ends != 0
    }

    /// Whether the guesses are used up, and more can be had with no other work.
    #[inline(always)]
    pub fn wants_fill(&self) -> bool {
        !self.has_guess() && self.then == Then::Fill
    }

    /// Goes on from `offset`, where a walk has ended, if the guesses have a boundary there.
    #[inline(always)]
    pub fn rejoin(&mut self, offset: usize) -> bool {
        let bit = offset.wrapping_sub(self.base);
        let agrees = bit < 64 && self.ends >> bit & 1 != 0;
        if agrees {
            self.starts &= u64::MAX << bit;
            self.ends &= u64::MAX << bit << 1;
        }
        agrees
    }

    /// Guesses from the front, if a whole window of `source` is left.
    #[inline(always)]
    pub fn fill<V: Vector>(&mut self, vector: V, plan: Plan<'_>, source: &[u8]) {
        let base = self.front();
        let (Some(bytes), Some(copy)) = (
            source.get(base..).and_then(<[u8]>::first_chunk),
            self.bytes.first_chunk_mut(),
        ) else {
            self.then = Then::Review;
            return;
        };
        let block = vector.load(bytes, plan);
        vector.store(block, plan.flags() & Plan::FOLD != 0, copy);

        let cut = cut(vector, block, plan, bytes);
        let bounds = !cut.glued;
        self.base = base;
        self.starts = bounds & !cut.skipped;
        // Only a guess that ends at or before the first flaw is good.
        self.ends = bounds & !cut.skipped << 1 & (cut.flaws ^ cut.flaws.wrapping_sub(1));
        // A guess as long as the window would come back as it is in the next one.
        let stuck = (self.starts == 1) & (self.ends == 0);
        self.then = if (cut.flaws != 0) | stuck {
            Then::Walk
        } else {
            Then::Fill
        };
    }

    /// Guesses from the front, where less than a window of `source` is left. The rest is made
    /// up with NUL, which glues to nothing but an open string.
    #[cold]
    pub fn fill_last(&mut self, fill: Fill, plan: Plan<'_>, source: &[u8]) {
        let base = self.front();
        let rest = &source[base..];
        let mut padded = [0; 64];
        padded[..rest.len()].copy_from_slice(rest);
        self.reset(0);
        fill(self, plan, &padded);
        self.base = base;
        self.ends &= !(u64::MAX << rest.len() << 1);
        self.then = Then::Walk;
    }
}
