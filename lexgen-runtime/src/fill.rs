//! Fills the queue: guess, check the guesses, and walk what is in doubt.

use super::guess::{Guessed, Stop, guess};
use super::plan::Plan;
use super::queue::Queue;
use super::short::Short;
use super::sift::Marks;
use super::vector::Engine;

/// What to fill the queue from.
pub struct Order<'a> {
    pub engine: Engine,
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
    /// Whether guesses were thrown away.
    pub misled: bool,
    /// The first byte not known to be skipped.
    pub reached: usize,
    /// The bytes that guessing read, some perhaps more than once.
    pub read: usize,
    pub walks: usize,
    pub steps: usize,
}

/// A fill in progress.
///
/// Tokens up to `checked` are right. Those from there to `len` are guesses, and what was skipped
/// between and after them is right if they are.
pub struct Filler<'a> {
    pub order: &'a Order<'a>,
    pub queue: &'a mut Queue,
    pub marks: &'a mut Marks,
    pub checked: usize,
    pub len: usize,
    /// The first byte after the last token that is not known to be skipped.
    pub at: usize,
    /// `front` here is the end of the last walk, or of some lexeme before it.
    pub filled: Filled,
}

pub fn fill(order: &Order<'_>, queue: &mut Queue) -> Filled {
    queue.spare = 0;
    let mut filler = Filler {
        order,
        queue,
        marks: &mut [[0; Queue::CELLS]; 4],
        checked: 0,
        len: 0,
        at: 0,
        filled: Filled::default(),
    };
    loop {
        let next = filler.guess_on();
        if !filler.check() {
            // A guess was wrong, and those after it have gone with it.
            filler.filled.misled = true;
            break;
        }
        match next {
            Next::Token(rule, end) => {
                filler.queue.set(filler.len, rule, filler.at, end);
                (filler.at, filler.len) = (end, filler.len + 1);
                filler.checked = filler.len;
            }
            Next::Blocked => {
                filler.filled.blocked = true;
                break;
            }
            Next::Nothing => break,
        }
    }
    let Filler {
        queue,
        len,
        at,
        mut filled,
        ..
    } = filler;
    (queue.next, queue.len, queue.spare) = (0, len, queue.spare.max(len));
    filled.reached = at;
    filled.front = match order.text.get(at) {
        Some(&first) if !order.plan.is_sticky(first) => at,
        None if order.is_last => at,
        _ => filled.front.max(queue.end_before(len)),
    };
    filled
}

/// What stands at `Filler::at` when guessing has stopped.
#[derive(Clone, Copy)]
enum Next {
    /// A walked token, with its rule and end.
    Token(u16, usize),
    Blocked,
    Nothing,
}

impl Filler<'_> {
    /// Guesses, and passes over comments, for as long as it can.
    #[inline(always)]
    fn guess_on(&mut self) -> Next {
        let order = self.order;
        loop {
            let from = (self.at, self.len);
            let Guessed {
                len,
                at,
                read,
                stop,
            } = guess(order, from, self.queue, self.marks);
            (self.len, self.at) = (len, at);
            self.filled.read += read;
            // A long guess that holds many tokens would be read again from each of them.
            if self.filled.read > 2 * at + 256 {
                self.filled.misled = true;
                return Next::Nothing;
            }
            match stop {
                Stop::Done => return Next::Nothing,
                Stop::Again => continue,
                Stop::Flaw => {}
            }
            match self.walk(len, at) {
                Some((Short::SKIP, end)) => (self.at, self.filled.front) = (end, end),
                Some((ending, end)) => return Next::Token(ending - Short::RULES, end),
                None => return Next::Blocked,
            }
        }
    }

    /// Whether skipped space before `at` might go on into it. `index` tokens stand before.
    #[inline(always)]
    fn is_stuck(&self, index: usize, at: usize) -> bool {
        self.order.text.get(at).is_none_or(|&first| {
            self.order.plan.is_sticky(first)
                && at != self.filled.front
                && at != self.queue.end_before(index)
        })
    }

    /// The ending and end of the lexeme at `at`, if it is a plain token or skip.
    #[inline(always)]
    pub fn walk(&mut self, index: usize, at: usize) -> Option<(u16, usize)> {
        let order = self.order;
        if self.is_stuck(index, at) {
            return None;
        }
        let (ending, end) = order
            .short
            .walk((order.engine.run, true), order.start, order.text, at);
        self.filled.steps += end - at;
        self.filled.walks += 1;
        (Short::is_plain(ending) && (end < order.text.len() || order.is_last))
            .then_some((ending, end))
    }
}
