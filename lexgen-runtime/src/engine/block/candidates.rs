//! The first half of a fill: queue candidates, window after window, up to a bail-out.
//!
//! A *candidate* is a span that is likely to be one token. A *bail-out* is a byte at which the masks
//! cannot tell, such as the opener of a block comment. A *round* runs from one bail-out to the next.

use super::segment::{Carry, STRIDE, segment};
use crate::arch::queue::Queue;
use crate::arch::vector::{Bounds, MOST_CANDIDATES, Marks, Task, Vector};
use crate::format::bounds::{cold, part, view};
use crate::format::plan::Plan;

/// How far segmenting has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    /// The offset in the text of the next window, or of the last one if that was cut short.
    at: usize,
    started: usize,
    ended: usize,
    /// Whether that window starts in a line comment.
    in_comment: bool,
    stop: Stop,
}

/// Why segmenting stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The next lexeme needs a walk.
    BailOut,
    /// Segmenting can start afresh, as after a window with too many candidates.
    Again,
    /// The queue is full, or the text is used up.
    Done,
}

/// What a round of segmenting came to.
pub struct Listed {
    /// The queue's new length.
    pub len: usize,
    /// The first byte after the candidates that is not skipped space.
    pub at: usize,
    /// The bytes of the windows that were read to their ends.
    pub read: usize,
    pub stop: Stop,
}

/// A round of segmenting. The plan has all the flags of `ALWAYS` and none outside `EVER`.
pub struct Round<'a, 'b, const ALWAYS: u32, const EVER: u32> {
    pub plan: &'b Plan<'a>,
    pub text: &'a [u8],
    /// An offset where a token may start, and the queue's length there.
    pub from: (usize, usize),
}

impl<const ALWAYS: u32, const EVER: u32> Task for Round<'_, '_, ALWAYS, EVER> {
    type Output = Progress;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, queue: &mut Queue, marks: &mut Marks) -> Progress {
        let (plan, text, (at, len)) = (&{ *self.plan }, self.text, self.from);
        let mut progress = Progress {
            at,
            started: len,
            ended: len,
            in_comment: false,
            stop: Stop::Done,
        };
        windows::<V, ALWAYS, EVER>(vector, &mut progress, plan, part(text, at..), queue, marks);
        progress
    }
}

impl Progress {
    /// What a round that started at the offset `at` came to.
    #[inline(always)]
    pub fn result(self, at: usize, text: &[u8], queue: &Queue) -> Listed {
        let next = if self.started > self.ended {
            queue.starts[self.ended % Queue::ROOM] as usize
        } else if self.in_comment {
            // The line comment has not ended, so go back to the last token or the end of the last
            // line.
            let from = at.max(queue.end_before(self.ended));
            let line = part(text, from..self.at.min(text.len()));
            from + line.iter().rposition(|&byte| byte == b'\n').unwrap_or(0)
        } else {
            // The last window decided its bit 62, which is bit 0 here.
            self.at + usize::from(self.at != at)
        };
        Listed {
            len: self.ended,
            at: next.min(text.len()),
            read: self.at - at,
            stop: self.stop,
        }
    }
}

/// Queues the candidates of each whole window of `rest`, which is the text from `progress.at`.
/// Tests of the flags that are known fold away, which spares it a third of its instructions.
#[inline(always)]
fn windows<V: Vector, const ALWAYS: u32, const EVER: u32>(
    vector: V,
    progress: &mut Progress,
    plan: &Plan<'_>,
    mut rest: &[u8],
    queue: &mut Queue,
    marks: &mut Marks,
) {
    let (mut at, mut started, mut ended) = (progress.at, progress.started, progress.started);
    let (flags, mut carry) = (plan.flags() & EVER | ALWAYS, Carry::FIRST);
    while started < Queue::ROOM - MOST_CANDIDATES && ended < Queue::ROOM - MOST_CANDIDATES {
        let Some(bytes) = rest.first_chunk() else {
            break;
        };
        let block = &vector.load(view(bytes, 0), *plan);
        let (segments, own) = (
            segment(vector, block, (plan, flags), bytes, &mut carry),
            carry.own,
        );
        let here = at;
        (at, rest, carry.own) = (at + STRIDE, &rest[STRIDE..], Carry::FIRST.own & !1);
        let Some(segments) = segments else { continue };
        let bounds = !segments.glued & own;
        let mut bounds = Bounds {
            starts: bounds & !segments.skipped,
            ends: bounds & !segments.skipped << 1,
            fractions: segments.fractions,
            at: here,
            started,
            ended,
        };
        let bail_outs = segments.bail_outs & own;
        if bail_outs != 0 || bounds.starts.count_ones() as usize >= MOST_CANDIDATES {
            cold();
            (progress.stop, at, rest) = (cut_short(&mut bounds, bail_outs), here, &[]);
        }
        vector.gather(block, bounds, flags, queue, marks);
        started += bounds.starts.count_ones() as usize;
        ended += bounds.ends.count_ones() as usize;
    }
    (progress.at, progress.started, progress.ended) = (at, started, ended);
    progress.in_comment = carry.comment != 0;
}

/// Leaves the last start without an end, as the place to go on from.
#[inline(always)]
fn cut_short(bounds: &mut Bounds, bail_outs: u64) -> Stop {
    // Stopping at a start from this bit on leaves fewer than `MOST_CANDIDATES` before it.
    const DENSE_STOPS: u64 = u64::MAX << (MOST_CANDIDATES - 2);
    let is_dense = bounds.starts.count_ones() as usize >= MOST_CANDIDATES;
    let dense_stops = if is_dense { DENSE_STOPS } else { 0 };
    let stops = bail_outs | bounds.starts & dense_stops;
    let sound = stops ^ stops.wrapping_sub(1);
    (bounds.starts, bounds.ends) = (bounds.starts & sound, bounds.ends & sound);
    if bail_outs & sound != 0 {
        Stop::BailOut
    } else {
        Stop::Again
    }
}
