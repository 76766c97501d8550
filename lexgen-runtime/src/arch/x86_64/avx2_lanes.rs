//! The prefilter in AVX2, where 64 lanes are two registers and a shuffle reads 16 entries of a
//! table.

use ::core::arch::x86_64::*;

use super::avx2::Avx2;
use crate::arch::vector::Lanes;
use crate::format::bounds::view;

type Pair = [__m256i; 2];

/// An expression on each half. A closure here would be compiled without AVX2.
macro_rules! both {
    (|$half:ident| $value:expr) => {
        [
            {
                let $half: usize = 0;
                $value
            },
            {
                let $half: usize = 1;
                $value
            },
        ]
    };
}

impl Lanes for Avx2 {
    type Bytes = Pair;

    #[inline(always)]
    fn read(self, bytes: &[u8; 64]) -> Pair {
        both!(|half| self.half(view(bytes, 32 * half)))
    }

    #[inline(always)]
    fn and(self, one: Pair, other: Pair) -> Pair {
        // SAFETY: `self` proves AVX2.
        unsafe { both!(|half| _mm256_and_si256(one[half], other[half])) }
    }

    #[inline(always)]
    fn or(self, one: Pair, other: Pair) -> Pair {
        // SAFETY: `self` proves AVX2.
        unsafe { both!(|half| _mm256_or_si256(one[half], other[half])) }
    }

    #[inline(always)]
    fn at_most(self, bytes: Pair, most: u8) -> Pair {
        // SAFETY: `self` proves AVX2.
        unsafe { both!(|half| _mm256_min_epu8(bytes[half], self.all(most))) }
    }

    #[inline(always)]
    fn matching(self, bytes: Pair, byte: u8) -> Pair {
        both!(|half| self.is(bytes[half], byte))
    }

    #[inline(always)]
    fn nonzero(self, bytes: Pair) -> u64 {
        let [low, high] = self.matching(bytes, 0);
        !self.bits(low, high)
    }

    #[inline(always)]
    fn look_up_8(self, table: [u8; 8], bytes: Pair) -> Pair {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let table = _mm256_set1_epi64x(i64::from_le_bytes(table));
            both!(|half| _mm256_shuffle_epi8(table, bytes[half]))
        }
    }

    #[inline(always)]
    fn look_up_32(self, table: &[u8; 32], bytes: Pair) -> Pair {
        let (low, high) = (self.twice(view(table, 0)), self.twice(view(table, 16)));
        // SAFETY: `self` proves AVX2.
        unsafe {
            both!(|half| {
                let column = _mm256_and_si256(bytes[half], self.all(0x0F));
                _mm256_blendv_epi8(
                    _mm256_shuffle_epi8(low, column),
                    _mm256_shuffle_epi8(high, column),
                    _mm256_slli_epi16(bytes[half], 3),
                )
            })
        }
    }

    #[inline(always)]
    fn look_up_128<const N: usize>(self, tables: [&[u8; 128]; N], mut bytes: Pair) -> [Pair; N] {
        let mut entries = [[self.all(0); 2]; N];
        // With its end hidden, the loop is not unrolled eight times.
        for row in 0..super::hints::opaque(8) as usize {
            // SAFETY: `self` proves AVX2.
            unsafe {
                // A byte of another row gets a top bit, for which a shuffle gives 0.
                let column = both!(|half| _mm256_adds_epu8(bytes[half], self.all(0x70)));
                for (entries, table) in entries.iter_mut().zip(tables) {
                    let row = self.twice(view(table, 16 * row % 128));
                    let found = both!(|half| _mm256_shuffle_epi8(row, column[half]));
                    *entries = self.or(*entries, found);
                }
                bytes = both!(|half| _mm256_sub_epi8(bytes[half], self.all(16)));
            }
        }
        entries
    }

    #[inline(always)]
    fn lengths(self, starts: &[u16; 64], ends: &[u16; 64]) -> Pair {
        let (starts, ends) = (
            starts.as_ptr().cast::<__m256i>(),
            ends.as_ptr().cast::<__m256i>(),
        );
        // SAFETY: `self` proves AVX2; each reference covers four vectors, read unaligned.
        let lengths = unsafe {
            both!(|half| {
                let [low, high] = both!(|quarter| _mm256_sub_epi16(
                    _mm256_loadu_si256(ends.add(2 * half + quarter)),
                    _mm256_loadu_si256(starts.add(2 * half + quarter))
                ));
                let packed =
                    _mm256_permute4x64_epi64(_mm256_packus_epi16(low, high), 0b11_01_10_00);
                _mm256_sub_epi8(packed, self.all(1))
            })
        };
        self.at_most(lengths, 7)
    }

    #[inline(always)]
    fn widen(self, bytes: Pair, cells: &mut [u16; 64]) {
        for (bytes, cells) in bytes.into_iter().zip(cells.as_chunks_mut::<32>().0) {
            let cells = cells.as_mut_ptr().cast::<__m256i>();
            // SAFETY: `self` proves AVX2; `cells` covers two vectors, written unaligned.
            unsafe {
                let (low, high) = (
                    _mm256_castsi256_si128(bytes),
                    _mm256_extracti128_si256(bytes, 1),
                );
                _mm256_storeu_si256(cells, _mm256_cvtepu8_epi16(low));
                _mm256_storeu_si256(cells.add(1), _mm256_cvtepu8_epi16(high));
            }
        }
    }
}
