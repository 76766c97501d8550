//! Checks a fill's candidates, and has the direct tier replace those that are in doubt.

use super::fill::Filler;
use super::lookup::look_up_other;
use super::prefilter::Filter;
use crate::arch::queue::Queue;
use crate::format::ending::{Ending, Found};

/// The cells that repairing has freed. Tokens are moved over them once, not at each repair.
struct Gap {
    /// The tokens before this are in their places.
    write: usize,
    /// The candidates from here on have not been moved down.
    read: usize,
    /// How far those were moved up, to make room where one candidate was several tokens.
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
    /// Gives each candidate its rule. If one is wrong and cannot be repaired, the queue ends there.
    #[inline(always)]
    pub fn check(&mut self) -> bool {
        let (request, candidates) = (self.request, self.checked..self.filled.len);
        // Repairing moves candidates and not their marks, so all are prefiltered first.
        let (mut left, mut any) = ([0; Queue::ROOM / 64], 0);
        let mut first = candidates.start;
        while first < candidates.end {
            let batch = first..candidates.end.min(first + 64);
            let unresolved = request.kernels.isa.run(
                Filter {
                    plan: &request.plan,
                    candidates: batch,
                },
                self.queue,
                self.marks,
            );
            let unresolved = match unresolved {
                0 => 0,
                _ => (request.kernels.lookup)(
                    &request.plan,
                    self.text,
                    self.queue,
                    first,
                    unresolved,
                ),
            };
            left[(first - candidates.start) % Queue::ROOM / 64] = unresolved;
            (any, first) = (any | unresolved, first + 64);
        }
        let is_sound = any == 0 || self.resolve(&mut left);
        self.checked = self.filled.len;
        is_sound
    }

    /// Resolves the candidates that have a bit in `left`, which starts after those checked.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    fn resolve(&mut self, left: &mut [u64]) -> bool {
        let request = self.request;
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
                if let Some(rule) = look_up_other(&request.plan, self.text, start, end) {
                    self.queue.rules[index] = rule;
                } else if !self.repair(index, gap) {
                    return false;
                }
            }
        }
        gap.close_up_to(self.filled.len, self.queue);
        self.filled.len = gap.write;
        true
    }

    /// Finds lexemes from the candidate at `index` until one ends on the bound of a candidate, as
    /// `0x1F` and `b"…"` do at once, and `=-` does on the second. The tokens found take the place
    /// of the candidates passed.
    #[inline(always)]
    fn repair(&mut self, index: usize, gap: &mut Gap) -> bool {
        let first = usize::from(self.queue.starts[index]);
        let mut at = first;
        let mut after = if index == gap.read { gap.write } else { index };
        let was_blocked = ::core::mem::take(&mut self.filled.is_blocked);
        loop {
            let found = self.find(after, at);
            if let Some(Found { ending, start, end }) = found {
                // A candidate with the right bounds stays where it is.
                if ending.is_plain() && index >= gap.read && (start, end) == self.queue.span(index)
                {
                    self.queue.rules[index] = ending.0 as u16;
                    break;
                }
            }
            gap.close_up_to(index.max(gap.read), self.queue);
            let Some(Found { ending, start, end }) = found else {
                self.filled.len = gap.write;
                return false;
            };
            // The last front may lie within this lexeme.
            self.front = end;
            let (is_token, len) = (ending != Ending::SKIP, self.filled.len);
            let next = self.queue.reaching(gap.read..len, end);
            let Some(next) = next.filter(|_| len < Queue::ROOM - 2) else {
                self.queue.set(gap.write, ending.0 as u16, start, end);
                self.filled.len = gap.write + usize::from(is_token);
                return false;
            };
            let (next_start, next_end) = self.queue.span(next);
            let is_passed = next_end == end;
            gap.read = next + usize::from(is_passed);
            if is_token {
                if gap.write == gap.read {
                    self.queue.shift(gap.read..len, gap.read + 1);
                    (gap.read, gap.raised, self.filled.len) =
                        (gap.read + 1, gap.raised + 1, len + 1);
                }
                self.queue.set(gap.write, ending.0 as u16, start, end);
                gap.write += 1;
            }
            // A token can lie among the blanks before the candidate in doubt, which is then still
            // to find.
            if is_passed || next_start == end && end > first {
                break;
            }
            (at, after) = (end, gap.write);
        }
        self.filled.is_blocked = was_blocked;
        true
    }
}
