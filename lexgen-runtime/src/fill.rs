//! Fills the queue: cut a window into guesses, check them, and walk what is in doubt.

use super::cut::cut;
use super::plan::{Plan, Role};
use super::queue::Queue;
use super::short::Short;
use super::vector::Vector;

/// What to fill the queue from.
pub struct Order<'a> {
    pub plan: Plan<'a>,
    pub short: &'a Short<'a>,
    /// The short table's start state, or its dead state if it may not be used.
    pub start: u8,
    /// The source from the queue's base, which is where a token may start. Tokens are found
    /// before the user's code has seen those before them, so this is kept short: a `bump` or a
    /// change of mode then wastes a bounded amount of work.
    pub text: &'a [u8],
    /// Whether the source ends where `text` does.
    pub is_last: bool,
}

/// How a fill ended. Offsets are in the order's text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Filled {
    /// Where the next token may start.
    pub front: usize,
    /// Whether the lexeme at the front, after any skipped space, is more than a fill can take.
    pub blocked: bool,
    /// The first byte not known to be skipped space.
    pub reached: usize,
    pub walks: usize,
    pub steps: usize,
}

/// One window's guesses. The nth bit of `starts` and the nth of `ends` bound a guess.
#[derive(Clone, Copy, Debug)]
pub struct Guesses {
    pub starts: u64,
    pub ends: u64,
    /// The offset in the text of bit 0.
    pub at: usize,
}

/// The most guesses taken from one window.
pub const MOST_GUESSES: usize = 32;

#[inline(always)]
pub fn fill<V: Vector>(vector: V, order: &Order<'_>, queue: &mut Queue) -> Filled {
    let (plan, text) = (order.plan.sized(), order.text);
    let mut filled = Filled::default();
    let (mut at, mut len) = (0, 0);
    let mut padded;
    'fill: while len + MOST_GUESSES < Queue::ROOM {
        let (bytes, whole) = match text.get(at..) {
            Some(rest) => match rest.first_chunk() {
                // What follows a guess at the very end may be out of sight, as after `1.`.
                Some(bytes) => (bytes, u64::MAX >> 1),
                None if order.is_last && !rest.is_empty() => {
                    // NUL glues to nothing but an open string.
                    padded = [0; 64];
                    padded[..rest.len()].copy_from_slice(rest);
                    (&padded, !(u64::MAX << rest.len() << 1))
                }
                None => break,
            },
            None => break,
        };
        let block = vector.load(bytes, plan);
        let cut = cut(vector, block, plan, bytes);
        let starts = !cut.glued & !cut.skipped;
        // Only a guess that ends at or before the first flaw is good.
        let mut ends =
            !cut.glued & !cut.skipped << 1 & whole & (cut.flaws ^ cut.flaws.wrapping_sub(1));
        let mut flawed = cut.flaws != 0;
        if ends.count_ones() as usize > MOST_GUESSES {
            (ends, flawed) = (vector.lowest_32(ends), false);
        }

        match vector.check(block, plan, Guesses { starts, ends, at }, queue, &mut len) {
            Ok(()) => {
                let taken = (ends | 1).ilog2();
                let next = (starts >> taken << taken).trailing_zeros() as usize;
                at += next;
                // A guess as long as the window would come back as it is in the next one.
                if !flawed && next != 0 {
                    continue;
                }
            }
            Err(start) => at = start,
        }

        // Comments come in flocks, and a window cut inside one would go to waste.
        while let Some(&first) = text.get(at) {
            let after_space = at > filled.front.max(last_end(queue, len));
            if after_space && plan.is_sticky(first) {
                filled.blocked = true;
                break 'fill;
            }
            let (ending, end) = order.short.walk(vector, order.start, text, at);
            filled.steps += end - at;
            if !Short::is_plain(ending) || (end == text.len() && !order.is_last) {
                filled.blocked = true;
                break 'fill;
            }
            filled.walks += 1;
            filled.front = end;
            if ending != Short::SKIP {
                queue.set(len, ending - Short::RULES, at, end);
                (at, len) = (end, len + 1);
                break;
            }
            at = pass_space(vector, plan, text, end);
            if text.get(at) != Some(&first) {
                break;
            }
        }
    }
    (queue.next, queue.len) = (0, len);
    filled.reached = at.min(text.len());
    filled.front = match text.get(at) {
        Some(&first) if !plan.is_sticky(first) => at,
        None if order.is_last => text.len(),
        _ => filled.front.max(last_end(queue, len)),
    };
    filled
}

#[inline(always)]
fn last_end(queue: &Queue, len: usize) -> usize {
    len.checked_sub(1)
        .map_or(0, |last| queue.ends[last % Queue::ROOM] as usize)
}

/// The offset after some or all of the skipped space at `offset`.
#[inline(always)]
fn pass_space<V: Vector>(vector: V, plan: Plan<'_>, text: &[u8], offset: usize) -> usize {
    match text[offset..].first_chunk() {
        Some(bytes) if plan.flags() & Plan::SKIP_SPACE != 0 => {
            let space = vector.role(vector.load(bytes, plan), plan, Role::Space);
            offset + space.trailing_ones() as usize
        }
        _ => offset,
    }
}

/// Checks guesses one by one and queues them from `len`, up to one in doubt, whose start it gives.
/// No branch here depends on the kind of token: that is where code for each state loses its time.
#[inline(always)]
pub fn check_each(
    bytes: &[u8; 72],
    plan: Plan<'_>,
    guesses: Guesses,
    queue: &mut Queue,
    len: &mut usize,
) -> Result<(), usize> {
    let Guesses {
        mut starts,
        mut ends,
        at,
    } = guesses;
    while ends != 0 {
        let (start, end) = (
            starts.trailing_zeros() as usize,
            ends.trailing_zeros() as usize,
        );
        let rule = plan.check(bytes, start, end).ok_or(at + start)?;
        queue.set(*len, rule, at + start, at + end);
        *len += 1;
        starts &= starts.wrapping_sub(1);
        ends &= ends - 1;
    }
    Ok(())
}
