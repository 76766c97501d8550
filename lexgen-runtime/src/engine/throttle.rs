//! Holds the block tier's queue, and decides when to fill it.
//!
//! A fill pays if it finds many tokens with few repairs, and the scanner then takes them. The
//! accelerator keeps a running account of that. When the account is in debt it gives the queue
//! back, and leaves the direct tier a stretch that doubles each time.

use ::core::mem;
use ::core::ops::Range;

use super::block::fill::{Request, fill};
use super::tiers::{Tier, Tiers};
use crate::arch::Lease;
use crate::arch::queue::Queue;
use crate::format::plan::Plan;

// The account's unit is the time saved by taking one token from the queue, not the direct tier.
/// What a fill costs before it finds anything.
const FILL_COST: usize = 24;
/// What it costs to have the direct tier decide a lexeme within a fill.
const REPAIR_COST: usize = 20;
/// So many bytes cost a unit, if they are read in vain.
const WASTED_BYTES: usize = 4;
/// The most credit that is kept, so that a change in the text is soon felt.
const MAX_CREDIT: isize = 2048;
/// The credit that a new start is given.
const FIRST_CREDIT: isize = 64;
/// A debt that a fill runs up only where most of its candidates are wrong. It doubles the stretch
/// three times over.
const DEEP_DEBT: isize = 256;
/// The most times that a stretch is doubled, and the most that a stream remembers.
const MAX_BACK_OFF: u8 = 10;
const STREAM_BACK_OFF: u8 = 3;

/// The most bytes that a fill reads. Offsets in the queue have 16 bits.
const MAX_READ: usize = 16 << 10;

/// Where a cursor stands.
pub struct Place<'a> {
    pub source: &'a [u8],
    pub at: usize,
    pub mode: u16,
    /// Whether no more text can follow.
    pub is_whole: bool,
    /// Whether the direct tier has come to the end of the stretch that it was given.
    pub ends_stretch: bool,
}

/// A cursor's share of the block tier.
#[derive(Debug)]
pub struct Accelerator {
    lease: Option<Lease>,
    /// One word, so that it takes one register and one comparison. From the low byte up it has the
    /// place of the next token in the queue, and the number of tokens not yet taken.
    ///
    /// A clone has no queue, but carries one token from it, which is all that most clones are made
    /// for. So is the token that ends a fallback token. The word then has the bytes before that token, its length, and its rule.
    next: u32,
    back_off: u8,
}

impl Accelerator {
    /// With no queue.
    pub const IDLE: Self = Self {
        lease: None,
        next: 0,
        back_off: 0,
    };

    /// The next token that is queued: its rule, start and end.
    #[inline(always)]
    pub fn front(&self) -> Option<(u32, usize, usize)> {
        if self.next < 1 << 8 {
            return None;
        }
        let (queue, index) = (self.lease.as_ref()?.queue(), self.next as u8 as usize);
        let (start, end) = queue.span(index);
        Some((
            queue.rules[index].into(),
            queue.base + start,
            queue.base + end,
        ))
    }

    /// The queue, and the places in it of them all.
    #[inline(always)]
    pub fn queued(&self) -> Option<(&Queue, Range<usize>)> {
        let [first, count, ..] = self.next.to_le_bytes().map(usize::from);
        Some((self.lease.as_ref()?.queue(), first..first + count))
    }

    /// Drops the first `count` of them.
    #[inline(always)]
    pub fn take(&mut self, count: usize) {
        self.next -= count as u32 * ((1 << 8) - 1);
    }

    /// Drops them all.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.next = 0;
    }

    /// Keeps those after one that ends at `offset`, if there is one.
    #[inline]
    pub fn skip_to(&mut self, offset: usize) {
        let passed = self.queued().and_then(|(queue, tokens)| {
            let (first, end) = (tokens.start, offset.wrapping_sub(queue.base));
            let last = queue.reaching(tokens, end)?;
            (queue.span(last).1 == end).then_some(last + 1 - first)
        });
        match passed {
            Some(count) => self.take(count),
            None => self.clear(),
        }
    }

    /// What a clone at `offset` gets.
    #[inline(always)]
    pub fn with_next_token(&self, offset: usize) -> Self {
        let mut clone = Self::IDLE;
        if let Some(token) = self.front() {
            clone.carry(offset, token);
        }
        clone
    }

    /// Carries a token that follows `offset`, unless there is a queue or the token ends too far on.
    #[inline(always)]
    pub fn carry(&mut self, offset: usize, (rule, start, end): (u32, usize, usize)) -> bool {
        let fits = self.lease.is_none() && end - offset <= u8::MAX.into();
        if fits {
            self.next = rule << 16 | ((end - start) << 8 | (start - offset)) as u32;
        }
        fits
    }

    /// Takes the token after `offset` that is carried, once `front` has given none.
    #[inline(always)]
    pub fn take_carried(&mut self, offset: usize) -> Option<(u32, usize, usize)> {
        if self.next < 1 << 8 {
            return None;
        }
        let carried = mem::take(&mut self.next);
        let start = offset + (carried & 0xFF) as usize;
        Some((carried >> 16, start, start + (carried >> 8 & 0xFF) as usize))
    }

    /// Shortens the stretch. A stream starts one afresh in each chunk, and would never end a long
    /// one.
    #[inline]
    pub fn shorten_stretch(&mut self) {
        self.back_off = self.back_off.min(STREAM_BACK_OFF);
    }

    /// Fills the empty queue if that pays. It gives the offset up to which the direct tier is to go
    /// on, which is 0 if that is for one lexeme at most.
    #[inline(always)]
    pub fn consider(&mut self, tiers: &impl Tiers, place: &Place<'_>) -> usize {
        let Place {
            source, at, mode, ..
        } = *place;
        let Some(kernels) = tiers.kernels() else {
            return usize::MAX;
        };
        if source.len() - at < tiers.stretch(0) {
            if place.is_whole {
                *self = Self::IDLE;
            }
            return usize::MAX;
        }
        if (self.lease.as_mut()).is_some_and(|lease| mem::take(&mut lease.queue_mut().is_blocked)) {
            return 0;
        }
        if self.lease.is_none() && !place.ends_stretch {
            return at.saturating_add(tiers.stretch(self.back_off));
        }
        let filled = Plan::of(tiers.tables(), mode).and_then(|plan| {
            self.fill(&Request {
                kernels,
                plan,
                direct: &|text, at| tiers.direct(text, at, mode),
                source: &source[..source.len().min(at + MAX_READ)],
                base: at,
            })
        });
        let Some(steps) = filled else {
            // The deeper the debt, the less likely that the next try will pay.
            let debt = self.lease.as_ref().map_or(0, |lease| -lease.queue().credit);
            let back_off = MAX_BACK_OFF.min(self.back_off + if debt > DEEP_DEBT { 3 } else { 1 });
            *self = Self {
                back_off,
                ..Self::IDLE
            };
            return at.saturating_add(tiers.stretch(self.back_off));
        };
        tiers.count(Tier::Block, steps);
        0
    }

    /// Fills the queue and gives the blocks read, unless the account is in debt or no queue is
    /// free.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    fn fill(&mut self, request: &Request<'_>) -> Option<usize> {
        let queue = match &mut self.lease {
            Some(lease) => lease.queue_mut(),
            None => {
                let queue = self.lease.insert(Lease::new()?).queue_mut();
                (queue.credit, queue.read) = (FIRST_CREDIT, 0);
                queue
            }
        };
        let mut credit = queue.credit;
        // A stream's offsets may have moved down since the last fill.
        if (queue.base..queue.read).contains(&request.base) {
            credit -= ((queue.read - request.base) / WASTED_BYTES) as isize;
        }
        if credit < 0 {
            return None;
        }
        let filled = fill(request, queue);
        self.next = (filled.len.min(u8::MAX.into()) << 8) as u32;
        queue.is_blocked = filled.is_blocked && filled.len > 0;
        credit += filled.len as isize - (FILL_COST + REPAIR_COST * filled.repairs) as isize;
        if credit >= MAX_CREDIT {
            self.back_off = 0;
        }
        queue.credit = credit.min(MAX_CREDIT);
        Some(filled.read / 64)
    }
}
