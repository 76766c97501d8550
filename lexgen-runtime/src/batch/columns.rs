//! Tokens in two arrays, with no token type: what `Batch` and `lexgen run` share.

use ::core::ops::Range;

use crate::alloc::vec::Vec;
use crate::engine::cursor::Cursor;
use crate::engine::memory::Memory;
use crate::engine::step::Step;
use crate::engine::tiers::Tiers;

/// The arrays grow by this many tokens, which are still in the cache when they are written.
const GROWTH: usize = 2048;

/// One token, and as many as the block tier can have queued after it.
const ROOM: usize = 256;

/// A lexer's tiers and what to keep of each step. In a compiled lexer both are constants.
pub trait Rules {
    /// What is kept.
    type Item: Copy;

    /// The lexer.
    fn tiers(&self) -> &impl Tiers;

    /// The item for a step that leaves the engine in `mode`, or `None` to pass over a match.
    fn item(&self, step: Step, mode: u16) -> Option<Self::Item>;
}

/// An item and a span for each token of a source that is shorter than 4 GiB.
///
/// The arrays keep their old elements past `len`, so that a scan writes by index, with one test
/// for room in each queue.
#[derive(Clone, Debug)]
pub struct Columns<I> {
    items: Vec<I>,
    spans: Vec<Range<u32>>,
    len: usize,
}

impl<I> Default for Columns<I> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            spans: Vec::new(),
            len: 0,
        }
    }
}

impl<I: Copy> Columns<I> {
    /// The item of each token.
    #[inline]
    pub fn items(&self) -> &[I] {
        &self.items[..self.len]
    }

    /// The span of each token.
    #[inline]
    pub fn spans(&self) -> &[Range<u32>] {
        &self.spans[..self.len]
    }

    /// Drops the tokens and keeps their memory.
    #[inline]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// Adds the cursor's steps, up to the first that ends at or after `until`.
    /// It gives `false` if it came to `Step::End` first.
    #[inline(never)]
    pub fn scan<M: Memory>(
        &mut self,
        rules: &impl Rules<Item = I>,
        cursor: &mut Cursor<M>,
        source: &[u8],
        until: usize,
    ) -> bool {
        while cursor.span().end < until {
            let step = cursor.advance(rules.tiers(), source);
            if step == Step::End {
                return false;
            }
            let Some(item) = rules.item(step, cursor.mode()) else {
                continue;
            };
            let end = self.len + ROOM;
            if self.items.len() < end {
                self.grow(item);
            }
            let (items, spans) = (
                &mut self.items[self.len..end],
                &mut self.spans[self.len..end],
            );
            let span = cursor.span();
            (items[0], spans[0]) = (item, span.start as u32..span.end as u32);
            self.len += 1;
            #[cfg(feature = "block")]
            {
                self.len += take_queued(rules, cursor, until, &mut items[1..], &mut spans[1..]);
            }
        }
        true
    }

    #[cold]
    fn grow(&mut self, filler: I) {
        self.items.resize(self.len + GROWTH, filler);
        self.spans.resize(self.len + GROWTH, 0..0);
    }

    /// Adds the tokens of `other` from the one numbered `first`.
    #[cfg(feature = "parallel")]
    pub(super) fn append(&mut self, other: &Self, first: usize) {
        fn write<T: Clone>(column: &mut Vec<T>, at: usize, new: &[T]) {
            let (over, past) = new.split_at(new.len().min(column.len() - at));
            column[at..at + over.len()].clone_from_slice(over);
            column.extend_from_slice(past);
        }
        write(&mut self.items, self.len, &other.items()[first..]);
        write(&mut self.spans, self.len, &other.spans()[first..]);
        self.len += other.len - first;
    }
}

/// Writes the queued tokens that end before `until`, up to one that is passed over, and counts
/// them. A loop for each array lets the compiler use vectors.
#[cfg(feature = "block")]
#[inline(always)]
fn take_queued<R: Rules>(
    rules: &R,
    cursor: &mut Cursor<impl Memory>,
    until: usize,
    items: &mut [R::Item],
    spans: &mut [Range<u32>],
) -> usize {
    let Some((queue, tokens)) = cursor.block().queued() else {
        return 0;
    };
    let (next, mode) = (tokens.start, cursor.mode());
    let is_due = |&end: &u16| queue.base + usize::from(end) < until;
    let mut ends = &queue.ends[tokens];
    if !ends.last().is_some_and(is_due) {
        ends = &ends[..ends.partition_point(is_due)];
    }
    let mut count = 0;
    for (slot, &rule) in items.iter_mut().zip(&queue.rules[next..][..ends.len()]) {
        let Some(item) = rules.item(Step::Match(rule.into()), mode) else {
            break;
        };
        *slot = item;
        count += 1;
    }
    let (spans, base) = (&mut spans[..count], queue.base as u32);
    for ((span, &start), &end) in spans.iter_mut().zip(&queue.starts[next..]).zip(ends) {
        *span = base + u32::from(start)..base + u32::from(end);
    }
    if let Some(last) = spans.last() {
        cursor.pass_queued(count, last.start as usize..last.end as usize);
    }
    count
}
