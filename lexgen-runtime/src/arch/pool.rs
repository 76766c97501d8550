//! The queues that scanners borrow for the block tier.
//!
//! A queue is 2 KB, which is too much for a scanner to carry, and a scanner may have no allocator.
//! So the program has a few, in memory that the system provides only once it is touched. A scanner
//! that finds none free stays on the direct tier.
#![allow(unsafe_code)]

use ::core::cell::UnsafeCell;
use ::core::panic::RefUnwindSafe;
use ::core::sync::atomic::{AtomicBool, Ordering};

use super::queue::Queue;

/// More than most machines have threads.
const SLOTS: usize = 128;

/// No two share a page, within which a processor would fetch ahead into another thread's queue.
#[derive(Debug)]
#[repr(align(4096))]
struct Slot {
    queue: UnsafeCell<Queue>,
    is_lent: AtomicBool,
}

// SAFETY: only the one `Lease` that set `is_lent` reaches the queue.
unsafe impl Sync for Slot {}

// A queue is filled afresh before it is read, so a panic leaves nothing in it to see.
impl RefUnwindSafe for Slot {}

static POOL: [Slot; SLOTS] = [const {
    Slot {
        queue: UnsafeCell::new(Queue::EMPTY),
        is_lent: AtomicBool::new(false),
    }
}; SLOTS];

/// The sole use of one queue, until it is dropped.
#[derive(Debug)]
pub struct Lease(&'static Slot);

impl Lease {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    pub fn new() -> Option<Self> {
        let claims = |slot: &&Slot| {
            !slot.is_lent.load(Ordering::Relaxed) && !slot.is_lent.swap(true, Ordering::Acquire)
        };
        POOL.iter().find(claims).map(Self)
    }

    #[inline(always)]
    pub fn queue(&self) -> &Queue {
        // SAFETY: no other lease has this slot, and the borrow of `self` bars `queue_mut`.
        unsafe { &*self.0.queue.get() }
    }

    #[inline(always)]
    pub fn queue_mut(&mut self) -> &mut Queue {
        // SAFETY: no other lease has this slot, and the borrow of `self` is unique.
        unsafe { &mut *self.0.queue.get() }
    }
}

impl Drop for Lease {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.is_lent.store(false, Ordering::Release);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_queue_is_lent_once_and_comes_back() {
        let mut leases: [_; SLOTS] = ::core::array::from_fn(|_| Lease::new());
        assert!(Lease::new().is_none());
        for (index, lease) in leases.iter_mut().enumerate() {
            lease.as_mut().unwrap().queue_mut().base = index;
        }
        leases[7] = None;
        assert_eq!(Lease::new().unwrap().queue().base, 7);
    }
}
