//! Byte tests in AVX2, chosen by a check of the processor that is made once.
#![allow(unsafe_code, unused_unsafe)]

use ::core::arch::x86_64::{
    __cpuid_count, __m256i, _mm_clmulepi64_si128, _mm_cvtsi64_si128, _mm_cvtsi128_si64,
    _mm_loadu_si128, _mm_set1_epi8, _mm256_add_epi8, _mm256_and_si256, _mm256_broadcastsi128_si256,
    _mm256_cmpeq_epi8, _mm256_cmpgt_epi8, _mm256_loadu_si256, _mm256_min_epu8,
    _mm256_movemask_epi8, _mm256_or_si256, _mm256_set1_epi8, _mm256_set1_epi64x,
    _mm256_shuffle_epi8, _mm256_srli_epi16, _mm256_storeu_si256, _xgetbv,
};
use ::core::sync::atomic::{AtomicU8, Ordering};

use super::cursor::{State, Step};
use super::plan::{Plan, Role};
use super::resume::{Context, resume};
use super::short::{Run, finish_run};
use super::tables::view;
use super::vector::{Path, Vector};

/// This path, if the processor can run it.
#[inline]
pub fn path() -> Option<Path> {
    const UNKNOWN: u8 = 2;
    static SUPPORTED: AtomicU8 = AtomicU8::new(UNKNOWN);
    let mut supported = SUPPORTED.load(Ordering::Relaxed);
    if supported == UNKNOWN {
        supported = u8::from(is_supported());
        SUPPORTED.store(supported, Ordering::Relaxed);
    }
    (supported == 1).then_some(Path {
        name: "avx2",
        // SAFETY: `is_supported` has found every feature that `resume_avx2` enables.
        resume: |state, context| unsafe { resume_avx2(state, context) },
    })
}

/// The check that `is_x86_feature_detected!` makes, which `core` does not offer.
#[cold]
fn is_supported() -> bool {
    // Leaf 1: PCLMULQDQ, SSE3, SSSE3, SSE4.1, SSE4.2, OSXSAVE, AVX. Leaf 7: BMI1, AVX2, BMI2.
    const LEAF_1: u32 = 1 << 1 | 1 | 1 << 9 | 1 << 19 | 1 << 20 | 1 << 27 | 1 << 28;
    const LEAF_7: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    // The system saves the XMM and YMM registers.
    const SAVED: u64 = 0b110;
    // Neither an enclave nor Miri can run CPUID.
    if cfg!(any(target_env = "sgx", miri)) {
        return false;
    }
    // SAFETY: every x86-64 processor has CPUID, and XGETBV runs only once OSXSAVE is seen.
    unsafe {
        __cpuid_count(0, 0).eax >= 7
            && __cpuid_count(1, 0).ecx & LEAF_1 == LEAF_1
            && __cpuid_count(7, 0).ebx & LEAF_7 == LEAF_7
            && _xgetbv(0) & SAVED == SAVED
    }
}

/// # Safety
///
/// The processor must have the features enabled here.
#[target_feature(enable = "avx2,bmi1,bmi2,pclmulqdq")]
unsafe fn resume_avx2(state: &mut State, context: Context<'_>) -> Option<Step> {
    resume(Avx2, state, context)
}

/// Only `resume_avx2` makes one, so its methods run only where those features are present.
#[derive(Clone, Copy, Debug)]
struct Avx2;

#[derive(Clone, Copy, Debug)]
struct Block {
    bytes: [__m256i; 2],
    /// For each byte, the bit that its high nibble selects.
    rows: [__m256i; 2],
}

impl Avx2 {
    #[inline(always)]
    fn half(self, bytes: &[u8; 32]) -> __m256i {
        // SAFETY: `self` proves AVX2; the reference covers the 32 bytes, read unaligned.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn all(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn is(self, bytes: __m256i, byte: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_cmpeq_epi8(bytes, self.all(byte)) }
    }

    /// The top bit of each byte.
    #[inline(always)]
    fn bits(self, low: __m256i, high: __m256i) -> u64 {
        // SAFETY: `self` proves AVX2.
        let (low, high) = unsafe { (_mm256_movemask_epi8(low), _mm256_movemask_epi8(high)) };
        u64::from(low as u32) | u64::from(high as u32) << 32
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

    #[inline(always)]
    fn stops(self, run: Run<'_>, bytes: __m256i, next: __m256i) -> __m256i {
        let run = run.0;
        // SAFETY: `self` proves AVX2.
        unsafe {
            let masked = _mm256_and_si256(next, self.all(run[Run::PAIR_MASK]));
            let first = self.is(bytes, run[Run::STOPS]);
            let pair = _mm256_and_si256(first, self.is(masked, run[Run::PAIR]));
            let shifted = _mm256_add_epi8(bytes, self.all(run[Run::SHIFT]));
            let limited = _mm256_min_epu8(shifted, self.all(run[Run::LIMIT]));
            let second = self.is(bytes, run[Run::STOPS + 1]);
            let third = self.is(bytes, run[Run::STOPS + 2]);
            _mm256_or_si256(
                _mm256_or_si256(pair, _mm256_cmpeq_epi8(limited, shifted)),
                _mm256_or_si256(second, third),
            )
        }
    }
}

impl Vector for Avx2 {
    type Block = Block;

    #[inline(always)]
    fn load(self, bytes: &[u8; 64], _: Plan<'_>) -> Block {
        let bytes = [self.half(view(bytes, 0)), self.half(view(bytes, 32))];
        Block {
            bytes,
            rows: [self.rows(bytes[0]), self.rows(bytes[1])],
        }
    }

    #[inline(always)]
    fn store(self, block: Block, fold: bool, bytes: &mut [u8; 64]) {
        for (chunk, mut half) in bytes.chunks_exact_mut(32).zip(block.bytes) {
            // SAFETY: `self` proves AVX2; the chunk has the 32 bytes, written unaligned.
            unsafe {
                if fold {
                    let shifted = _mm256_add_epi8(half, self.all(0x80 - b'A'));
                    let upper = _mm256_cmpgt_epi8(self.all(0x80 + 26), shifted);
                    half = _mm256_or_si256(half, _mm256_and_si256(upper, self.all(0x20)));
                }
                _mm256_storeu_si256(chunk.as_mut_ptr().cast(), half);
            }
        }
    }

    #[inline(always)]
    fn role(self, block: Block, plan: Plan<'_>, role: Role) -> u64 {
        let Block { bytes, rows } = block;
        // SAFETY: `self` proves AVX2; `nibbles` gives the 16 bytes, read unaligned.
        unsafe {
            let table = _mm_loadu_si128(plan.nibbles(role).as_ptr().cast());
            let table = _mm256_broadcastsi128_si256(table);
            // A shuffle gives 0 for a byte above 127, so those have no role.
            let low = _mm256_and_si256(_mm256_shuffle_epi8(table, bytes[0]), rows[0]);
            let high = _mm256_and_si256(_mm256_shuffle_epi8(table, bytes[1]), rows[1]);
            self.bits(
                _mm256_cmpeq_epi8(low, rows[0]),
                _mm256_cmpeq_epi8(high, rows[1]),
            )
        }
    }

    #[inline(always)]
    fn equal(self, block: Block, byte: u8) -> u64 {
        self.bits(self.is(block.bytes[0], byte), self.is(block.bytes[1], byte))
    }

    #[inline(always)]
    fn high(self, block: Block) -> u64 {
        self.bits(block.bytes[0], block.bytes[1])
    }

    #[inline(always)]
    fn run(self, run: Run<'_>, source: &[u8], mut offset: usize) -> usize {
        while let Some(chunk) = source[offset..].first_chunk::<65>() {
            let stops = self.bits(
                self.stops(run, self.half(view(chunk, 0)), self.half(view(chunk, 1))),
                self.stops(run, self.half(view(chunk, 32)), self.half(view(chunk, 33))),
            );
            if stops != 0 {
                return offset + stops.trailing_zeros() as usize;
            }
            offset += 64;
        }
        finish_run(run, source, offset)
    }

    #[inline(always)]
    fn parity(self, bits: u64) -> u64 {
        // SAFETY: `self` proves PCLMULQDQ.
        unsafe {
            let product =
                _mm_clmulepi64_si128(_mm_cvtsi64_si128(bits as i64), _mm_set1_epi8(-1), 0);
            _mm_cvtsi128_si64(product) as u64
        }
    }
}
