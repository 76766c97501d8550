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
const REPAIR_COST: usize = 20;
/// So many bytes cost a unit, if they are read in vain.
const WASTED_BYTES: usize = 4;
/// The most credit that is kept, so that a change in the text is soon felt.
const MAX_CREDIT: isize = 2048;
/// The credit that a new start is given.
const FIRST_CREDIT: isize = 128;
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
    back_off: u8,
    /// A clone has no queue, but carries one token from it, which is all that most clones are made
    /// for. From the low byte up: its length, or 0 if there is none; the bytes before it; its rule.
    carried: u32,
}

impl Accelerator {
    /// With no queue.
    pub const IDLE: Self = Self {
        lease: None,
        next: 0,
        len: 0,
        back_off: 0,
        carried: 0,
    };

    /// The next token that is queued: its rule, start and end.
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
        let queue = self.lease.as_ref()?.queue();
        Some((queue, self.next.into()..self.len.into()))
    }

    /// Drops the first `count` of them.
    #[inline(always)]
    pub fn take(&mut self, count: usize) {
        self.next = self.next.wrapping_add(count as u8);
    }

    /// Drops them all.
    #[inline(always)]
    pub fn clear(&mut self) {
        (self.next, self.carried) = (self.len, 0);
    }

    /// What a clone at `offset` gets.
    #[inline(always)]
    pub fn with_next_token(&self, offset: usize) -> Self {
        let carried = match self.front() {
            Some((rule, start, end)) if end - offset <= u8::MAX.into() => {
                rule << 16 | ((start - offset) << 8 | (end - start)) as u32
            }
            _ => self.carried,
        };
        Self {
            carried,
            ..Self::IDLE
        }
    }

    /// Takes the token that a clone at `offset` carries.
    #[inline(always)]
    pub fn take_carried(&mut self, offset: usize) -> Option<(u32, usize, usize)> {
        let carried = ::core::mem::take(&mut self.carried);
        let start = offset + (carried >> 8 & 0xFF) as usize;
        (carried != 0).then_some((carried >> 16, start, start + (carried & 0xFF) as usize))
    }

    /// Keeps those after one that ends at `offset`, if there is one.
    #[inline]
    pub fn skip_to(&mut self, offset: usize) {
        self.carried = 0;
        if let Some((queue, tokens)) = self.queued() {
            let end = offset.wrapping_sub(queue.base);
            let last = queue
                .reaching(tokens, end)
                .filter(|&last| queue.span(last).1 == end);
            self.next = last.map_or(self.len, |last| last as u8 + 1);
        }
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
            self.lease.take_if(|_| place.is_whole);
            return usize::MAX;
        }
        if (self.lease.as_mut())
            .is_some_and(|lease| ::core::mem::take(&mut lease.queue_mut().is_blocked))
        {
            return 0;
        }
        if self.lease.is_none() && !place.ends_stretch {
            return at.saturating_add(tiers.stretch(self.back_off));
        }
        let filled = Plan::of(tiers.tables(), mode).and_then(|plan| {
            self.fill(&Order {
                kernels,
                plan,
                direct: &|text, at| tiers.direct(text, at, mode),
                source: &source[..source.len().min(at + MAX_READ)],
                base: at,
            })
        });
        let Some(steps) = filled else {
            (self.lease, self.back_off) = (None, MAX_BACK_OFF.min(self.back_off + 1));
            return at.saturating_add(tiers.stretch(self.back_off));
        };
        tiers.count(Tier::Block, steps);
        0
    }

    /// Fills the queue and gives the blocks read, unless the account is in debt or no queue is free.
    #[inline(never)]
    fn fill(&mut self, order: &Order<'_>) -> Option<usize> {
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
        if (queue.base..queue.read).contains(&order.base) {
            credit -= ((queue.read - order.base) / WASTED_BYTES) as isize;
        }
        if credit < 0 {
            return None;
        }
        let filled = fill(order, queue);
        (self.next, self.len) = (0, filled.len.min(u8::MAX.into()) as u8);
        queue.is_blocked = filled.is_blocked && self.len > 0;
        credit += filled.len as isize - (FILL_COST + REPAIR_COST * filled.repairs) as isize;
        if credit >= MAX_CREDIT {
            self.back_off = 0;
        }
        queue.credit = credit.min(MAX_CREDIT);
        Some(filled.read / 64)
    }
}
