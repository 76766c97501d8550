//! Byte tests in AVX2.
#![allow(unsafe_code, unused_unsafe)]

use ::core::arch::x86_64::*;
use ::core::ops::Range;

use super::fill::Order;
use super::guess::{Bounds, Guesser};
use super::plan::Plan;
use super::processor;
use super::queue::Queue;
use super::role::Role;
use super::settle::settle_for;
use super::short::{Run, finish_run};
use super::sift::Marks;
use super::sse2::{opaque, prefetch};
use super::tables::view;
use super::vector::{Engine, Path, Vector};

/// This path, if the processor can run it.
#[inline]
pub fn path<const ALWAYS: u32, const EVER: u32>() -> Option<Path> {
    let path = Path {
        name: "avx2",
        engine: Some(Engine {
            settle: settle_for(EVER),
            // SAFETY: the path is given out only where the processor has these features.
            windows: |guesser, plan, rest, queue, marks| unsafe {
                windows::<ALWAYS, EVER>(guesser, plan, rest, queue, marks)
            },
            // SAFETY: as above.
            sift: |order, queue, guesses, marks| unsafe { sift(order, queue, guesses, marks) },
            // SAFETY: as above.
            run: |found, source, offset| unsafe { run(found, source, offset) },
        }),
    };
    (processor::level() >= processor::AVX2).then_some(path)
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
fn windows<const ALWAYS: u32, const EVER: u32>(
    guesser: &mut Guesser,
    plan: &Plan<'_>,
    rest: &[u8],
    queue: &mut Queue,
    marks: &mut Marks,
) {
    super::guess::windows::<_, ALWAYS, EVER>(Avx2(()), guesser, plan, rest, queue, marks)
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
fn sift(order: &Order<'_>, queue: &mut Queue, guesses: Range<usize>, marks: &Marks) -> u64 {
    super::sift::sift(Avx2(()), order.plan, queue, guesses, marks)
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
fn run(run: Run<'_>, source: &[u8], mut offset: usize) -> usize {
    let vector = Avx2(());
    while let Some(chunk) = source.get(offset..).and_then(<[u8]>::first_chunk::<65>) {
        let stops = vector.bits(
            vector.stops(
                run,
                vector.half(view(chunk, 0)),
                vector.half(view(chunk, 1)),
            ),
            vector.stops(
                run,
                vector.half(view(chunk, 32)),
                vector.half(view(chunk, 33)),
            ),
        );
        if stops != 0 {
            return offset + stops.trailing_zeros() as usize;
        }
        offset += 64;
    }
    finish_run(run, source, offset)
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

/// Only the functions above make one, so its methods run only with their features.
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

    /// The top bit is set for each byte that stops `run`.
    #[inline(always)]
    fn stops(self, run: Run<'_>, bytes: __m256i, next: __m256i) -> __m256i {
        let listed = self.members(self.twice(run.nibbles()), bytes, self.rows(bytes));
        let run = run.0;
        // SAFETY: `self` proves AVX2.
        unsafe {
            let masked = _mm256_and_si256(next, self.all(run[Run::PAIR_MASK]));
            let first = self.is(bytes, run[Run::PAIRED]);
            let pair = _mm256_and_si256(first, self.is(masked, run[Run::PAIR]));
            let high = _mm256_and_si256(bytes, self.all(run[Run::HIGH]));
            _mm256_or_si256(listed, _mm256_or_si256(pair, high))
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
    fn digits(self, block: &Block<'_>) -> u64 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            // Moved to the least signed values, the digits take one comparison.
            let low = _mm256_add_epi8(block.bytes[0], self.all(0x80 - b'0'));
            let high = _mm256_add_epi8(block.bytes[1], self.all(0x80 - b'0'));
            self.bits(
                _mm256_cmpgt_epi8(self.all(0x80 + 10), low),
                _mm256_cmpgt_epi8(self.all(0x80 + 10), high),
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
    fn leads(self, block: &Block<'_>) -> u64 {
        let [low, high] = block.bytes;
        // SAFETY: `self` proves AVX2.
        self.high(block)
            & unsafe { self.bits(_mm256_add_epi8(low, low), _mm256_add_epi8(high, high)) }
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
