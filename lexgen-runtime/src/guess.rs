//! The first half of a fill: queue guesses, window after window, up to a flaw.

use super::cut::{Carry, STRIDE, WINDOW, cut};
use super::fill::Order;
use super::queue::Queue;
use super::tables::view;
use super::vector::Vector;

/// The most guesses that start or end in one window. A denser window is cut short.
pub const MOST_GUESSES: usize = 32;

/// The guesses' bounds in one window, and where they go in the queue. A guess may start in one
/// window and end in a later one.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub starts: u64,
    pub ends: u64,
    /// The offset in the text of bit 0.
    pub at: usize,
    pub started: usize,
    pub ended: usize,
}

/// Why guessing stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The next lexeme needs a walk.
    Flaw,
    /// A window was cut short.
    Dense,
    /// The queue is full, or the text is used up.
    Done,
}

/// Queues guesses from the offset `at`, where a token may start, and the index `len`. It gives
/// the new length, the first byte after them that is not skipped space, and why it stopped.
#[inline(always)]
pub fn guess<V: Vector>(
    vector: V,
    order: &Order<'_>,
    flags: u16,
    (mut at, len): (usize, usize),
    queue: &mut Queue,
    marks: &mut V::Marks,
) -> (usize, usize, Stop) {
    let Order { plan, text, .. } = *order;
    let (mut started, mut ended) = (len, len);
    let mut carry = Carry::FIRST;
    let mut padded;
    let stop = loop {
        let rest = text.get(at..).unwrap_or_default();
        let (bytes, past_end) = match rest.first_chunk() {
            _ if started >= Queue::ROOM - MOST_GUESSES => break Stop::Done,
            Some(bytes) => (bytes, 0),
            None if order.is_last && !rest.is_empty() => {
                // NUL glues to nothing but an open string.
                padded = [0; WINDOW];
                padded[..rest.len()].copy_from_slice(rest);
                (&padded, u64::MAX.unbounded_shl(rest.len() as u32))
            }
            None => break Stop::Done,
        };
        let block = vector.load(view(bytes, 0), plan);
        let cut = cut(vector, block, (plan, flags), bytes, &mut carry);
        let (bounds, solid) = (!cut.glued & carry.own, !(cut.skipped | past_end));
        let (mut starts, mut ends) = (bounds & solid, bounds & solid << 1);
        let flaws = cut.flaws & carry.own & !past_end;

        let mut stop = None;
        if flaws != 0 {
            // The guess that holds the first flaw has a start, and is left without an end.
            let sound = flaws ^ (flaws - 1);
            (starts, ends, stop) = (starts & sound, ends & sound, Some(Stop::Flaw));
        }
        if starts.count_ones() as usize >= MOST_GUESSES {
            // Keep some starts, and leave the last of them without an end, to go on from.
            while starts.count_ones() as usize >= MOST_GUESSES {
                starts &= u64::MAX >> (starts.leading_zeros() + 8);
            }
            let before_last = u64::MAX >> (starts | 1).leading_zeros();
            (ends, stop) = (ends & before_last, Some(Stop::Dense));
        }
        let bounds = Bounds {
            starts,
            ends,
            at,
            started,
            ended,
        };
        vector.gather(block, bounds, queue, marks);
        started += starts.count_ones() as usize;
        ended += ends.count_ones() as usize;
        if let Some(stop) = stop {
            break stop;
        }
        at += STRIDE;
        carry.own &= !1;
    };
    let next = if started > ended {
        queue.starts[ended % Queue::ROOM] as usize
    } else {
        // The last window decided its bit 62, which is bit 0 here.
        text.len().min(at + (!carry.own & 1) as usize)
    };
    (ended, next, stop)
}

/// Writes the offsets of `bits` from `column[index]`, and some that mean nothing after them.
/// Going eight at a time spares most of the branches that a loop for each would mispredict.
#[inline(always)]
pub fn list_bits(mut bits: u64, at: usize, column: &mut [u16; Queue::ROOM], index: usize) {
    for cells in column[index..][..MOST_GUESSES].chunks_exact_mut(8) {
        for cell in cells {
            *cell = (at + bits.trailing_zeros() as usize) as u16;
            bits &= bits.wrapping_sub(1);
        }
        if bits == 0 {
            break;
        }
    }
}
