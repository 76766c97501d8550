//! Checks a fill's guesses, and walks those that are in doubt.

use super::fill::Filler;
use super::queue::Queue;
use super::settle::settle_other;
use super::short::Short;

/// The cells that mending has freed. Tokens are moved over them once, not at each mend.
struct Gap {
    /// The tokens before this are in their places.
    write: usize,
    /// The guesses from here on have not been moved down.
    read: usize,
    /// How far those were moved up, to make room where one guess was several tokens.
    raised: usize,
}

impl Gap {
    /// Moves the tokens before `index` to their places.
    #[inline(always)]
    fn close_up_to(&mut self, index: usize, queue: &mut Queue) {
        if self.write != self.read {
            queue.shift(self.read..index, self.write);
        }
        (self.write, self.read) = (self.write + (index - self.read), index);
    }
}

impl Filler<'_> {
    /// Gives each guess its rule. If one is wrong and cannot be mended, the queue ends there.
    #[inline(always)]
    pub fn check(&mut self) -> bool {
        let (order, guesses) = (self.order, self.checked..self.len);
        // Mending moves guesses and not their marks, so all are sifted first.
        let (mut left, mut any) = ([0; Queue::ROOM / 64], 0);
        let mut first = guesses.start;
        while first < guesses.end {
            let batch = first..guesses.end.min(first + 64);
            let suspects = (order.engine.sift)(order, self.queue, batch, self.marks);
            let suspects = match suspects {
                0 => 0,
                _ => (order.engine.settle)(order, self.queue, first, suspects),
            };
            left[(first - guesses.start) % Queue::ROOM / 64] = suspects;
            (any, first) = (any | suspects, first + 64);
        }
        let is_sound = any == 0 || self.settle(&mut left);
        self.checked = self.len;
        is_sound
    }

    /// Settles the guesses that have a bit in `left`, which starts after those checked.
    #[inline(never)]
    fn settle(&mut self, left: &mut [u64]) -> bool {
        let order = self.order;
        let gap = &mut Gap {
            write: self.checked,
            read: self.checked,
            raised: 0,
        };
        for (first, left) in (self.checked..).step_by(64).zip(left) {
            while *left != 0 {
                let index = (first + left.trailing_zeros() as usize + gap.raised) % Queue::ROOM;
                *left &= *left - 1;
                if index < gap.read {
                    continue;
                }
                let (start, end) = self.queue.span(index);
                if let Some(rule) = settle_other(&order.plan, order.text, start, end) {
                    self.queue.rules[index] = rule;
                } else if !self.mend(index, gap) {
                    return false;
                }
            }
        }
        gap.close_up_to(self.len, self.queue);
        self.len = gap.write;
        true
    }

    /// Walks from the guess at `index` until a lexeme ends on the bound of a guess, as `0x1F` and
    /// `b"…"` do at once, and `=-` does on the second. The tokens found take the place of the
    /// guesses passed.
    #[inline(always)]
    fn mend(&mut self, index: usize, gap: &mut Gap) -> bool {
        let mut start = usize::from(self.queue.starts[index]);
        let mut after = if index == gap.read { gap.write } else { index };
        loop {
            let walked = self.walk(after, start);
            if let Some((ending @ Short::RULES.., end)) = walked {
                // A guess with the right bounds stays where it is.
                if index >= gap.read && (start, end) == self.queue.span(index) {
                    self.queue.rules[index] = ending - Short::RULES;
                    return true;
                }
            }
            gap.close_up_to(index.max(gap.read), self.queue);
            let Some((ending, end)) = walked else {
                // The guesses from here on may yet be of use.
                let len = gap.write;
                gap.close_up_to(self.len, self.queue);
                self.queue.rules[len % Queue::ROOM] = Queue::UNSETTLED;
                self.queue.spare = gap.write;
                self.cut_back(len, start);
                self.filled.blocked = true;
                return false;
            };
            let (is_token, rule) = (ending != Short::SKIP, ending.wrapping_sub(Short::RULES));
            let room = self.len < Queue::ROOM - 1;
            let Some(next) = self
                .queue
                .reaching(gap.read..self.len, end)
                .filter(|_| room)
            else {
                self.queue.set(gap.write, rule, start, end);
                self.cut_back(gap.write + usize::from(is_token), end);
                self.filled.front = end;
                return false;
            };
            let (next_start, next_end) = self.queue.span(next);
            let is_passed = next_end == end;
            let agrees = is_passed || next_start == end;
            gap.read = next + usize::from(is_passed);
            if is_token {
                if gap.write == gap.read {
                    self.queue.shift(gap.read..self.len, gap.read + 1);
                    (gap.read, gap.raised, self.len) = (gap.read + 1, gap.raised + 1, self.len + 1);
                }
                self.queue.set(gap.write, rule, start, end);
                gap.write += 1;
            }
            if agrees {
                self.filled.front = self.filled.front.max(end);
                return true;
            }
            (start, after, self.filled.front) = (end, gap.write, end);
        }
    }

    /// Keeps `len` tokens, and goes on from `at`.
    #[inline(always)]
    fn cut_back(&mut self, len: usize, at: usize) {
        (self.len, self.at) = (len, at);
        if self.filled.front > at {
            self.filled.front = 0;
        }
    }
}
