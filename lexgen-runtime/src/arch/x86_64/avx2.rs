//! Byte tests in AVX2.

use ::core::arch::x86_64::*;

use super::hints::{opaque, prefetch};
use crate::arch::queue::Queue;
use crate::arch::vector::{Bounds, Marks, Task, Vector};
use crate::format::bounds::view;
use crate::format::plan::Plan;
use crate::format::role::Role;

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
pub fn run<T: Task>(task: T, queue: &mut Queue, marks: &mut Marks) -> T::Output {
    task.run(Avx2(()), queue, marks)
}

/// `Vector::parity` in one instruction: a carry-less product with all ones.
#[inline]
#[target_feature(enable = "pclmulqdq")]
pub fn parity(bits: u64) -> u64 {
    _mm_cvtsi128_si64(_mm_clmulepi64_si128(
        _mm_cvtsi64_si128(bits as i64),
        _mm_set1_epi8(-1),
        0,
    )) as u64
}

/// Only `run` makes one, so its methods run only with its features.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    text: &'a [u8; 64],
    bytes: [__m256i; 2],
    /// For each byte, the bit that its high nibble selects.
    rows: [__m256i; 2],
}

impl Avx2 {
    #[inline(always)]
    pub fn half(self, bytes: &[u8; 32]) -> __m256i {
        // SAFETY: `self` proves AVX2; the reference covers the 32 bytes, read unaligned.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    /// The same 16 bytes in each half, which is what a shuffle reads.
    #[inline(always)]
    pub fn twice(self, bytes: &[u8; 16]) -> __m256i {
        // SAFETY: `self` proves AVX2; the reference covers the 16 bytes, read unaligned.
        unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(bytes.as_ptr().cast())) }
    }

    #[inline(always)]
    pub fn all(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    pub fn is(self, bytes: __m256i, byte: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_cmpeq_epi8(bytes, self.all(byte)) }
    }

    /// The top bit of each byte.
    #[inline(always)]
    pub fn bits(self, low: __m256i, high: __m256i) -> u64 {
        // SAFETY: `self` proves AVX2.
        let (low, high) = unsafe { (_mm256_movemask_epi8(low), _mm256_movemask_epi8(high)) };
        opaque(u64::from(low as u32) | u64::from(high as u32) << 32)
    }

    #[inline(always)]
    fn rows(self, bytes: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let nibbles = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), self.all(0x0F));
            _mm256_shuffle_epi8(
                _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64),
                nibbles,
            )
        }
    }

    /// FF for each byte of the set that `nibbles` holds. A shuffle gives 0 for a byte above 127.
    #[inline(always)]
    fn members(self, nibbles: __m256i, bytes: __m256i, rows: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            _mm256_cmpeq_epi8(
                _mm256_and_si256(_mm256_shuffle_epi8(nibbles, bytes), rows),
                rows,
            )
        }
    }
}

impl Vector for Avx2 {
    type Block<'a> = Block<'a>;

    #[inline(always)]
    fn load<'a>(self, text: &'a [u8; 64], _: Plan<'_>) -> Block<'a> {
        prefetch(text);
        let bytes = [self.half(view(text, 0)), self.half(view(text, 32))];
        Block {
            text,
            bytes,
            rows: [self.rows(bytes[0]), self.rows(bytes[1])],
        }
    }

    #[inline(always)]
    fn within(self, block: &Block<'_>, first: u8, last: u8) -> u64 {
        // Moved to the least signed values, the range takes one comparison.
        let (shift, bound) = (0x80_u8.wrapping_sub(first), 0x81 + (last - first));
        // SAFETY: `self` proves AVX2.
        unsafe {
            let low = _mm256_add_epi8(block.bytes[0], self.all(shift));
            let high = _mm256_add_epi8(block.bytes[1], self.all(shift));
            let bound = self.all(bound);
            self.bits(
                _mm256_cmpgt_epi8(bound, low),
                _mm256_cmpgt_epi8(bound, high),
            )
        }
    }

    #[inline(always)]
    fn role(self, block: &Block<'_>, plan: Plan<'_>, role: Role) -> u64 {
        let Block { bytes, rows, .. } = block;
        let table = self.twice(plan.nibbles(role));
        self.bits(
            self.members(table, bytes[0], rows[0]),
            self.members(table, bytes[1], rows[1]),
        )
    }

    #[inline(always)]
    fn equal(self, block: &Block<'_>, byte: u8) -> u64 {
        self.bits(self.is(block.bytes[0], byte), self.is(block.bytes[1], byte))
    }

    #[inline(always)]
    fn high(self, block: &Block<'_>) -> u64 {
        self.bits(block.bytes[0], block.bytes[1])
    }

    #[inline(always)]
    fn gather(
        self,
        block: &Block<'_>,
        bounds: Bounds,
        flags: u32,
        queue: &mut Queue,
        marks: &mut Marks,
    ) {
        self.list(block.text, bounds, flags, queue, marks);
    }

    #[inline(always)]
    fn parity(self, bits: u64) -> u64 {
        // SAFETY: `self` proves PCLMULQDQ.
        unsafe { parity(bits) }
    }
}
