//! Runs: finding where a state that loops on itself is left, many bytes at a time.
#![allow(missing_docs)]

use crate::arch::chunk::Chunk;
use crate::format::bounds::part;

/// The bytes on which a state loops, in one form for vectors and one for single bytes.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    /// Ranges of bytes, as `Chunk::within` takes them.
    pub ranges: &'a [[u8; 2]],
    /// Whether the ASCII letters count among those ranges.
    pub letters: bool,
    /// Whether the ranges are the bytes that stop the run, and not its members.
    pub are_stops: bool,
    /// One more byte stops it, but only before this other. So a block comment runs over each `*`
    /// that does not end it.
    pub pair: Option<[u8; 2]>,
    /// The members have `bit` here. The first of `pair` is none.
    pub table: &'a [u8; 256],
    pub bit: u8,
}

impl Run<'_> {
    /// The first offset from `at` at which the run stops, or the end of the text.
    ///
    /// A `hot` run takes three times the code, to be quick where it is short or near the end.
    /// Unoptimised, a plain loop is faster than any vector.
    #[inline(always)]
    pub fn end(&self, text: &[u8], at: usize, _hot: bool) -> usize {
        #[cfg(debug_assertions)]
        return self.end_by_bytes(text, at);
        #[cfg(not(debug_assertions))]
        return self.end_by::<crate::arch::Baseline>(text, at, _hot);
    }

    /// The same, a byte at a time.
    #[inline(always)]
    pub fn end_by_bytes(&self, text: &[u8], mut at: usize) -> usize {
        while at < text.len() && self.table[text[at] as usize] & self.bit != 0 {
            at += 1;
        }
        at
    }

    /// The same, a chunk at a time.
    #[inline(always)]
    pub fn end_by<C: Chunk>(&self, text: &[u8], mut at: usize, hot: bool) -> usize {
        let first_of = |mask: u64| mask.trailing_zeros() as usize / C::BITS;
        let needed = C::LEN + usize::from(self.pair.is_some());
        let fits = |at: usize| at <= text.len() && text.len() - at >= needed;
        if fits(at) {
            // The first chunk needs none of a loop's setting up.
            if hot {
                match self.stops::<C>(&text[at..]) {
                    0 => at += C::LEN,
                    stops => return at + first_of(stops),
                }
            }
            while fits(at) {
                match self.stops::<C>(&text[at..]) {
                    0 => at += C::LEN,
                    stops => return at + first_of(stops),
                }
            }
        }
        let half = C::LEN / 2;
        if !hot || self.pair.is_some() || text.len() < half || at >= text.len() {
            return self.end_by_bytes(text, at);
        }
        // Two halves that may overlap hold the rest, so that a short input takes no loop either.
        // Neither depends on `at`, so the processor can test them before it knows that.
        let (first, last) = (text.len().saturating_sub(C::LEN), text.len() - half);
        let chunk = C::load_halves(part(text, first..), part(text, last..));
        let stops = self.listed(chunk).mask(self.are_stops);
        let (low, high) = (
            stops & ((1 << (half * C::BITS)) - 1),
            stops >> (half * C::BITS),
        );
        let stops = (low | high << ((last - first) * C::BITS)) >> ((at - first) * C::BITS);
        text.len().min(at + first_of(stops))
    }

    /// `end` for a long run with no pair. It takes as many chunks at once as fill a mask, so that
    /// a processor has fewer turns of the loop to predict.
    #[inline(always)]
    pub fn far_end(&self, text: &[u8], mut at: usize) -> usize {
        type C = crate::arch::Baseline;
        const LEN: usize = u64::BITS as usize / C::BITS;
        while let (false, Some(bytes)) = (cfg!(debug_assertions), text.get(at..at + LEN)) {
            let mut stops = 0;
            for offset in (0..LEN / C::LEN).map(|chunk| chunk * C::LEN) {
                stops |= self.stops::<C>(&bytes[offset..]) << (offset * C::BITS);
            }
            if stops != 0 {
                return at + stops.trailing_zeros() as usize / C::BITS;
            }
            at += LEN;
        }
        self.end(text, at, false)
    }

    /// A mask of the stops in the first chunk of `bytes`.
    #[inline(always)]
    fn stops<C: Chunk>(&self, bytes: &[u8]) -> u64 {
        let chunk = C::load(bytes);
        let mut stops = self.listed(chunk);
        if let Some([first, second]) = self.pair {
            let next = C::load(part(bytes, 1..)).within(second, second);
            stops = stops.or(chunk.within(first, first).and(next));
        }
        stops.mask(self.are_stops)
    }

    #[inline(always)]
    fn listed<C: Chunk>(&self, chunk: C) -> C {
        let mut listed = match self.letters {
            // One bit makes a capital small.
            true => chunk.or(C::splat(b'a' - b'A')).within(b'a', b'z'),
            false => C::splat(0),
        };
        for &[first, last] in self.ranges {
            listed = listed.or(chunk.within(first, last));
        }
        listed
    }
}

/// How many bytes of `literal` stand at `at`.
#[inline(always)]
pub fn common_prefix(text: &[u8], at: usize, literal: &[u8]) -> usize {
    let mut len = 0;
    while len < literal.len() && at + len < text.len() && text[at + len] == literal[len] {
        len += 1;
    }
    len
}

/// Whether all of `literal` stands at `at`.
#[inline(always)]
pub fn has_literal(text: &[u8], at: usize, literal: &[u8]) -> bool {
    match cfg!(debug_assertions) {
        true => common_prefix(text, at, literal) == literal.len(),
        false => text.get(at..at + literal.len()) == Some(literal),
    }
}
