//! Holds the queue, and decides when to fill it.
//!
//! A fill pays if it finds many tokens with few repairs, and the scanner then takes them. The
//! accelerator keeps a running account of that. When the account is in debt it gives the queue
//! back, and leaves the direct tier a stretch that doubles each time.

use super::fill::{Order, fill};
use crate::arch::Lease;
use crate::arch::queue::Queue;
use crate::engine::tiers::{Tier, Tiers};
use crate::format::plan::Plan;

// The account's unit is the time saved by taking one token from the queue, not the direct tier.
/// What a fill costs before it finds anything.
const FILL_COST: usize = 24;
/// What it costs to have the direct tier decide a lexeme within a fill.
const REPAIR_COST: usize = 12;
/// So many bytes cost a unit, if they are read in vain.
const WASTED_BYTES: usize = 8;
/// The most credit that is kept, so that a change in the text is soon felt.
const MAX_CREDIT: isize = 2048;
/// The credit that a new start is given.
const FIRST_CREDIT: i16 = 128;
/// The most times that a stretch is doubled.
const MAX_BACK_OFF: u8 = 10;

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
    /// The tokens not yet taken are `next..len`.
    next: u8,
    len: u8,
    /// Whether the lexeme after those is more than a fill can take.
    is_blocked: bool,
    back_off: u8,
    credit: i16,
}

impl Accelerator {
    /// With no queue.
    pub const IDLE: Self = Self {
        lease: None,
        next: 0,
        len: 0,
        is_blocked: false,
        back_off: 0,
        credit: 0,
    };

    /// The number of tokens that are queued.
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        usize::from(self.len.wrapping_sub(self.next))
    }

    /// The next of them: its rule, start and end.
    #[inline(always)]
    pub fn front(&self) -> Option<(u32, usize, usize)> {
        if self.next == self.len {
            return None;
        }
        let (queue, index) = (self.lease.as_ref()?.queue(), usize::from(self.next));
        let (start, end) = queue.span(index);
        Some((
            queue.rules[index].into(),
            queue.base + start,
            queue.base + end,
        ))
    }

    /// The queue, and the places in it of them all.
    #[inline(always)]
    pub fn queued(&self) -> Option<(&Queue, ::core::ops::Range<usize>)> {
        Some((
            self.lease.as_ref()?.queue(),
            self.next.into()..self.len.into(),
        ))
    }

    /// Drops the first `count` of them.
    #[inline(always)]
    pub fn take(&mut self, count: usize) {
        self.next = self.next.wrapping_add(count as u8);
    }

    /// Keeps those after one that ends at `offset`, if there is one.
    #[inline]
    pub fn skip_to(&mut self, offset: usize) {
        if let Some((queue, tokens)) = self.queued() {
            let end = offset.wrapping_sub(queue.base);
            let last = queue
                .reaching(tokens, end)
                .filter(|&last| queue.span(last).1 == end);
            self.next = last.map_or(self.len, |last| last as u8 + 1);
        }
    }

    /// Fills the empty queue if that pays, and gives 0. Otherwise it gives the offset up to which
    /// the direct tier is to go on.
    #[inline(always)]
    pub fn consider(&mut self, tiers: &impl Tiers, place: &Place<'_>) -> usize {
        let Place {
            source, at, mode, ..
        } = *place;
        let Some(kernels) = tiers.kernels() else {
            return usize::MAX;
        };
        if source.len() - at < tiers.stretch(0) {
            self.lease.take_if(|_| place.is_whole);
            return usize::MAX;
        }
        if ::core::mem::take(&mut self.is_blocked) {
            return at + 1;
        }
        if self.lease.is_none() && !place.ends_stretch {
            return at.saturating_add(tiers.stretch(self.back_off));
        }
        let filled = Plan::of(tiers.tables(), mode).and_then(|plan| {
            self.fill(&Order {
                kernels,
                plan,
                direct: &|text, at| tiers.direct(text, at, mode),
                reach: tiers.tables().direct_reach,
                source: &source[..source.len().min(at + MAX_READ)],
                base: at,
            })
        });
        let Some(steps) = filled else {
            (self.lease, self.back_off) = (None, MAX_BACK_OFF.min(self.back_off + 1));
            return at.saturating_add(tiers.stretch(self.back_off));
        };
        tiers.count(Tier::Block, steps);
        // The direct tier takes over whatever has kept a fill from its first token.
        if self.len == 0 { at + 1 } else { 0 }
    }

    /// Fills the queue and gives the blocks read, unless the account is in debt or no queue is free.
    #[inline(never)]
    fn fill(&mut self, order: &Order<'_>) -> Option<usize> {
        let mut credit = isize::from(self.credit);
        let queue = match &mut self.lease {
            Some(lease) => {
                let queue = lease.queue_mut();
                // A stream's offsets may have moved down since.
                let wasted = (queue.base..queue.read).contains(&order.base);
                if wasted {
                    let lost = queue.reaching(0..self.len.into(), order.base - queue.base + 1);
                    credit -= ((queue.read - order.base) / WASTED_BYTES) as isize;
                    credit -= lost.map_or(0, |first| usize::from(self.len) - first) as isize;
                }
                queue
            }
            None => {
                credit = FIRST_CREDIT.into();
                self.lease.insert(Lease::new()?).queue_mut()
            }
        };
        if credit < 0 {
            return None;
        }
        let filled = fill(order, queue);
        (self.next, self.len) = (0, filled.len.min(u8::MAX.into()) as u8);
        self.is_blocked = filled.is_blocked && self.len > 0;
        credit += filled.len as isize - (FILL_COST + REPAIR_COST * filled.repairs) as isize;
        if credit >= MAX_CREDIT {
            self.back_off = 0;
        }
        self.credit = credit.clamp(-MAX_CREDIT, MAX_CREDIT) as i16;
        Some(filled.read / 64)
    }
}
