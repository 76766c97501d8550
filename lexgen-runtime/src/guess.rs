//! The first half of a fill: queue guesses, window after window, up to a flaw.

use super::cut::{Carry, STRIDE, WINDOW, cut};
use super::fill::Order;
use super::plan::Plan;
use super::queue::Queue;
use super::sift::Marks;
use super::tables::{cold, part, part_mut, view};
use super::vector::Vector;

/// The most guesses that start or end in one window. A denser window is cut short.
pub const MOST_GUESSES: usize = 32;

/// The guesses' bounds in one window, and where they go in the queue. A guess may start in one
/// window and end in a later one.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub starts: u64,
    pub ends: u64,
    /// Holds the ends of the numbers that have a point, and no others.
    #[allow(dead_code, reason = "the portable path has no marks")]
    pub fractions: u64,
    /// The offset in the text of bit 0.
    pub at: usize,
    pub started: usize,
    pub ended: usize,
}

/// How far guessing has come.
#[derive(Clone, Copy, Debug)]
pub struct Guesser {
    /// The offset in the text of the next window, or of the last one if that was cut short.
    at: usize,
    started: usize,
    ended: usize,
    /// Whether that window starts in a remark.
    in_remark: bool,
    stop: Stop,
}

/// Why guessing stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The next lexeme needs a walk.
    Flaw,
    /// Guessing can start afresh, as after a window with too many guesses.
    Again,
    /// The queue is full, or the text is used up.
    Done,
}

/// What a round of guessing came to.
pub struct Guessed {
    /// The queue's new length.
    pub len: usize,
    /// The first byte after the guesses that is not skipped space.
    pub at: usize,
    /// The bytes of the windows that were read to their ends.
    pub read: usize,
    pub stop: Stop,
}

/// Queues guesses from the offset `at`, where a token may start, and the index `len`.
#[inline(always)]
pub fn guess(
    order: &Order<'_>,
    (at, len): (usize, usize),
    queue: &mut Queue,
    marks: &mut Marks,
) -> Guessed {
    let mut guesser = Guesser {
        at,
        started: len,
        ended: len,
        in_remark: false,
        stop: Stop::Done,
    };
    let rest = part(order.text, at..);
    if order.is_last && rest.len() <= 2 * STRIDE {
        last_windows(&mut guesser, order, queue, marks);
    } else {
        (order.engine.windows)(&mut guesser, &order.plan, rest, queue, marks);
    }
    let next = if guesser.started > guesser.ended {
        queue.starts[guesser.ended % Queue::ROOM] as usize
    } else if guesser.in_remark {
        // The remark has not ended, so go back to the last token or the end of the last line.
        let from = at.max(queue.end_before(guesser.ended));
        let line = part(order.text, from..guesser.at.min(order.text.len()));
        from + line.iter().rposition(|&byte| byte == b'\n').unwrap_or(0)
    } else {
        // The last window decided its bit 62, which is bit 0 here.
        guesser.at + usize::from(guesser.at != at)
    };
    let next = next.min(order.text.len());
    // What is left of the source may be too short for a window.
    let is_near_end =
        order.is_last && rest.len() > 2 * STRIDE && order.text.len() - next <= 2 * STRIDE;
    let stop = match guesser.stop {
        Stop::Done if is_near_end => Stop::Again,
        stop => stop,
    };
    Guessed {
        len: guesser.ended,
        at: next,
        read: guesser.at - at,
        stop,
    }
}

/// Guesses to the end of the source, which is made up to whole windows with NUL. That glues to
/// nothing but an open string, so whatever the padding adds lies wholly past the end.
#[cold]
fn last_windows(guesser: &mut Guesser, order: &Order<'_>, queue: &mut Queue, marks: &mut Marks) {
    let (len, rest) = (order.text.len(), part(order.text, guesser.at..));
    let mut padded = [0; WINDOW + STRIDE];
    part_mut(&mut padded, ..rest.len()).copy_from_slice(rest);
    let windows = if rest.len() > STRIDE {
        &padded[..]
    } else {
        &padded[..WINDOW]
    };
    let before = guesser.ended;
    (order.engine.windows)(guesser, &order.plan, windows, queue, marks);
    while guesser.ended > before && queue.end_before(guesser.ended) > len {
        guesser.ended -= 1;
    }
    if guesser.started > guesser.ended && queue.starts[guesser.ended % Queue::ROOM] as usize >= len
    {
        guesser.stop = Stop::Done;
    }
}

/// Queues the guesses of each whole window of `rest`, which is the text from `guesser.at`.
/// The plan has all the flags of `ALWAYS` and none outside `EVER`, so tests of those fold away.
#[inline(always)]
pub fn windows<V: Vector, const ALWAYS: u32, const EVER: u32>(
    vector: V,
    guesser: &mut Guesser,
    plan: &Plan<'_>,
    mut rest: &[u8],
    queue: &mut Queue,
    marks: &mut Marks,
) {
    let (mut at, mut started, mut ended) = (guesser.at, guesser.started, guesser.started);
    let (flags, mut carry) = (plan.flags() & EVER | ALWAYS, Carry::FIRST);
    while started < Queue::ROOM - MOST_GUESSES && ended < Queue::ROOM - MOST_GUESSES {
        let Some(bytes) = rest.first_chunk() else {
            break;
        };
        let block = &vector.load(view(bytes, 0), *plan);
        let (cut, own) = (
            cut(vector, block, (plan, flags), bytes, &mut carry),
            carry.own,
        );
        let here = at;
        (at, rest, carry.own) = (at + STRIDE, &rest[STRIDE..], Carry::FIRST.own & !1);
        let Some(cut) = cut else { continue };
        let bounds = !cut.glued & own;
        let mut bounds = Bounds {
            starts: bounds & !cut.skipped,
            ends: bounds & !cut.skipped << 1,
            fractions: cut.fractions,
            at: here,
            started,
            ended,
        };
        let flaws = cut.flaws & own;
        if flaws != 0 || bounds.starts.count_ones() as usize >= MOST_GUESSES {
            cold();
            (guesser.stop, at, rest) = (bounds.cut_short(flaws), here, &[]);
        }
        vector.gather(block, bounds, flags, queue, marks);
        started += bounds.starts.count_ones() as usize;
        ended += bounds.ends.count_ones() as usize;
    }
    (guesser.at, guesser.started, guesser.ended) = (at, started, ended);
    guesser.in_remark = carry.remark != 0;
}

impl Bounds {
    /// Leaves the last start without an end, as the place to go on from.
    #[inline(always)]
    fn cut_short(&mut self, flaws: u64) -> Stop {
        // In a dense window, at most 30 guesses come before the first of these.
        let is_dense = self.starts.count_ones() as usize >= MOST_GUESSES;
        let stops = flaws
            | if is_dense {
                self.starts & u64::MAX << 30
            } else {
                0
            };
        let sound = stops ^ stops.wrapping_sub(1);
        (self.starts, self.ends) = (self.starts & sound, self.ends & sound);
        if flaws & sound != 0 {
            Stop::Flaw
        } else {
            Stop::Again
        }
    }
}
