//! Lists a window's candidates in AVX2, by the search that `nibbles` describes. A register's low
//! half serves 16 starts, and its high half 16 ends.

use ::core::arch::x86_64::*;

use super::avx2::Avx2;
use crate::arch::nibbles::{COUNTS, HALF_BEFORE, LANES, PLACES_END, QUARTER_BEFORE, SET_PLACES};
use crate::arch::queue::Queue;
use crate::arch::vector::{Bounds, Marks};
use crate::format::bounds::view;
use crate::format::plan::Plan;

/// Two masks, made ready for the search.
#[derive(Clone, Copy)]
struct Ranks {
    /// For each nibble, twice the number of bits set up to its end.
    doubled: __m256i,
    /// For each nibble, what to add to a rank to get its index in `SET_PLACES`.
    offsets: __m256i,
}

impl Avx2 {
    /// `Vector::gather`.
    #[inline(always)]
    pub fn list(
        self,
        bytes: &[u8; 64],
        bounds: Bounds,
        flags: u32,
        queue: &mut Queue,
        marks: &mut Marks,
    ) {
        let ranks = self.ranks(bounds.starts, bounds.ends);
        let count = bounds.starts.count_ones().max(bounds.ends.count_ones());
        let (mut started, mut ended) = (bounds.started, bounds.ended);
        let mut lanes = self.twice(&LANES);
        // With its end hidden, the loop is not unrolled.
        let end = started + super::hints::opaque(count.into()) as usize;
        loop {
            let [firsts, seconds, lasts, nexts] = marks;
            let places = self.select(ranks, lanes);
            // SAFETY: `self` proves AVX2; the cells cover what is written to them, unaligned.
            unsafe {
                let at = _mm256_set1_epi16(bounds.at as i16);
                let (starts, ends) = self.halves(places);
                let (starts, ends) = (_mm256_cvtepu8_epi16(starts), _mm256_cvtepu8_epi16(ends));
                let cells: &mut [u16; 16] = Queue::cells_mut(&mut queue.starts, started);
                _mm256_storeu_si256(cells.as_mut_ptr().cast(), _mm256_add_epi16(starts, at));
                let cells: &mut [u16; 16] = Queue::cells_mut(&mut queue.ends, ended);
                _mm256_storeu_si256(cells.as_mut_ptr().cast(), _mm256_add_epi16(ends, at));

                let (first, next) = self.halves(self.bytes_at(bytes, places));
                self.write(first, Queue::cells_mut(firsts, started));
                self.write(next, Queue::cells_mut(nexts, ended));
                if flags & Plan::WORDS != 0 {
                    let inward = _mm256_setr_m128i(_mm_set1_epi8(1), _mm_set1_epi8(-1));
                    let inner = self.bytes_at(bytes, _mm256_add_epi8(places, inward));
                    let (second, last) = self.halves(inner);
                    self.write(second, Queue::cells_mut(seconds, started));
                    self.write(last, Queue::cells_mut(lasts, ended));
                } else if Plan::marks_points(flags) {
                    let pointed = self.halves(self.bits_at(bounds.fractions, places)).1;
                    self.write(pointed, Queue::cells_mut(seconds, ended));
                }
                lanes = _mm256_add_epi8(lanes, self.all(16));
            }
            (started, ended) = (started + 16, ended + 16);
            if started >= end {
                break;
            }
        }
    }

    #[inline(always)]
    fn ranks(self, low: u64, high: u64) -> Ranks {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let (low, high) = (
                _mm_cvtsi64_si128(low as i64),
                _mm_cvtsi64_si128(high as i64),
            );
            let masks = _mm256_setr_m128i(low, high);
            let nibbles = _mm256_unpacklo_epi8(masks, _mm256_srli_epi16(masks, 4));
            let nibbles = _mm256_and_si256(nibbles, self.all(0x0F));
            let counts = _mm256_shuffle_epi8(self.twice(&COUNTS), nibbles);
            let sums = _mm256_mullo_epi32(counts, self.all(1));
            let sums =
                _mm256_add_epi8(sums, _mm256_shuffle_epi8(sums, self.twice(&QUARTER_BEFORE)));
            let sums = _mm256_add_epi8(sums, _mm256_shuffle_epi8(sums, self.twice(&HALF_BEFORE)));
            let ends = _mm256_shuffle_epi8(self.twice(&PLACES_END), nibbles);
            Ranks {
                doubled: _mm256_add_epi8(sums, sums),
                offsets: _mm256_sub_epi8(ends, sums),
            }
        }
    }

    /// The place of the set bit that has each lane's rank. Past the last, it means nothing.
    #[inline(always)]
    fn select(self, ranks: Ranks, lanes: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            // An odd number never equals a doubled count, so each step goes up or down.
            let odd = _mm256_add_epi8(_mm256_add_epi8(lanes, lanes), self.all(1));
            let mut probe = self.all(7);
            for step in [4, 2, 1] {
                let ahead = _mm256_sub_epi8(odd, _mm256_shuffle_epi8(ranks.doubled, probe));
                probe = _mm256_add_epi8(probe, _mm256_sign_epi8(self.all(step), ahead));
            }
            let is_past = _mm256_cmpgt_epi8(odd, _mm256_shuffle_epi8(ranks.doubled, probe));
            let nibble = _mm256_sub_epi8(probe, is_past);
            let index = _mm256_add_epi8(lanes, _mm256_shuffle_epi8(ranks.offsets, nibble));
            let within = _mm256_shuffle_epi8(self.twice(&SET_PLACES), index);
            _mm256_add_epi8(_mm256_slli_epi16(nibble, 2), within)
        }
    }

    #[inline(always)]
    fn bytes_at(self, bytes: &[u8; 64], places: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let mut found = [places; 4];
            for (quarter, found) in found.iter_mut().enumerate() {
                *found = _mm256_shuffle_epi8(self.twice(view(bytes, 16 * quarter)), places);
            }
            let (is_odd, is_late) = (_mm256_slli_epi16(places, 3), _mm256_slli_epi16(places, 2));
            let early = _mm256_blendv_epi8(found[0], found[1], is_odd);
            let late = _mm256_blendv_epi8(found[2], found[3], is_odd);
            _mm256_blendv_epi8(early, late, is_late)
        }
    }

    /// FF for each place whose bit is set.
    #[inline(always)]
    fn bits_at(self, bits: u64, places: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let octet = _mm256_and_si256(_mm256_srli_epi16(places, 3), self.all(7));
            let octet = _mm256_shuffle_epi8(_mm256_set1_epi64x(bits as i64), octet);
            let bit = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
            let bit = _mm256_shuffle_epi8(bit, places);
            _mm256_cmpeq_epi8(_mm256_and_si256(octet, bit), bit)
        }
    }

    #[inline(always)]
    fn halves(self, both: __m256i) -> (__m128i, __m128i) {
        // SAFETY: `self` proves AVX2.
        unsafe {
            (
                _mm256_castsi256_si128(both),
                _mm256_extracti128_si256(both, 1),
            )
        }
    }

    #[inline(always)]
    fn write(self, bytes: __m128i, cells: &mut [u8; 16]) {
        // SAFETY: the reference covers the 16 bytes, written unaligned.
        unsafe { _mm_storeu_si128(cells.as_mut_ptr().cast(), bytes) }
    }
}
