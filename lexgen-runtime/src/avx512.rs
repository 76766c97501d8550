//! Byte tests in AVX-512, where a window is one register and its guesses are checked together.
#![allow(unsafe_code, unused_unsafe)]

use ::core::arch::x86_64::{
    __m512i, _mm256_storeu_si256, _mm512_add_epi8, _mm512_add_epi16, _mm512_and_si512,
    _mm512_castsi512_si256, _mm512_cmpeq_epi8_mask, _mm512_cmpge_epu8_mask, _mm512_cmplt_epu8_mask,
    _mm512_cvtepu8_epi16, _mm512_loadu_si512, _mm512_mask_add_epi8, _mm512_maskz_compress_epi8,
    _mm512_maskz_permutex2var_epi8, _mm512_min_epu8, _mm512_movepi8_mask, _mm512_or_si512,
    _mm512_permutex2var_epi8, _mm512_permutexvar_epi8, _mm512_set1_epi8, _mm512_set1_epi16,
    _mm512_set1_epi64, _mm512_shuffle_epi8, _mm512_storeu_si512, _mm512_sub_epi8,
    _mm512_test_epi8_mask, _pdep_u64,
};

use super::avx2::parity;
use super::fill::{Filled, Guesses, MOST_GUESSES, Order};
use super::plan::{Plan, Role, Sieve};
use super::processor;
use super::queue::Queue;
use super::short::{Run, Short, finish_run};
use super::sse2::opaque;
use super::tables::view;
use super::vector::{Engine, Path, Vector};

/// This path, if the processor can run it.
#[inline]
pub fn path() -> Option<&'static Path> {
    static PATH: Path = Path {
        name: "avx512",
        engine: Some(Engine {
            // SAFETY: the path is given out only where the processor has these features.
            fill: |order, queue| unsafe { fill(order, queue) },
            // SAFETY: as above.
            walk: |short, start, source, offset| unsafe { walk(short, start, source, offset) },
        }),
    };
    (processor::level() >= processor::AVX512).then_some(&PATH)
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2")]
#[target_feature(enable = "bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
fn fill(order: &Order<'_>, queue: &mut Queue) -> Filled {
    super::fill::fill(Avx512, order, queue)
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2")]
#[target_feature(enable = "bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
fn walk(short: &Short<'_>, start: u8, source: &[u8], offset: usize) -> (u16, usize) {
    short.walk(Avx512, start, source, offset)
}

/// Only the two functions above make one, so its methods run only with their features.
#[derive(Clone, Copy, Debug)]
struct Avx512;

#[derive(Clone, Copy, Debug)]
struct Block {
    bytes: __m512i,
    roles: __m512i,
    high: u64,
}

/// Each byte's own place.
const PLACES: [u8; 64] = {
    let (mut places, mut place) = ([0; 64], 0);
    while place < 64 {
        places[place] = place as u8;
        place += 1;
    }
    places
};

impl Avx512 {
    #[inline(always)]
    fn read(self, bytes: &[u8; 64]) -> __m512i {
        // SAFETY: `self` proves AVX-512; the reference covers the 64 bytes, read unaligned.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn all(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn is(self, bytes: __m512i, byte: u8) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_cmpeq_epi8_mask(bytes, self.all(byte)) }
    }

    /// Each byte's entry in a sieve. A byte above 127 gets that of its low seven bits.
    #[inline(always)]
    fn sift(self, plan: Plan<'_>, sieve: Sieve, bytes: __m512i) -> __m512i {
        let table = plan.sieve(sieve);
        // SAFETY: `self` proves AVX-512 VBMI.
        unsafe {
            _mm512_permutex2var_epi8(self.read(view(table, 0)), bytes, self.read(view(table, 64)))
        }
    }

    /// The block's bytes, in lower case if the plan folds.
    #[inline(always)]
    fn folded(self, block: Block, plan: Plan<'_>) -> __m512i {
        if plan.flags() & Plan::FOLD == 0 {
            return block.bytes;
        }
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let upper =
                _mm512_cmplt_epu8_mask(_mm512_sub_epi8(block.bytes, self.all(b'A')), self.all(26));
            _mm512_mask_add_epi8(block.bytes, upper, block.bytes, self.all(0x20))
        }
    }

    /// Writes the first 32 bytes of `values`, widened and with `plus` added, from `column[index]`.
    #[inline(always)]
    fn put(self, column: &mut [u16; Queue::ROOM], index: usize, values: __m512i, plus: usize) {
        let cells = &mut column[index..][..MOST_GUESSES];
        // SAFETY: `self` proves AVX-512; `cells` has the 64 bytes, written unaligned.
        unsafe {
            let wide = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(values));
            let sums = _mm512_add_epi16(wide, _mm512_set1_epi16(plus as i16));
            _mm512_storeu_si512(cells.as_mut_ptr().cast(), sums);
        }
    }
}

impl Vector for Avx512 {
    type Block = Block;

    #[inline(always)]
    fn load(self, bytes: &[u8; 64], plan: Plan<'_>) -> Block {
        let bytes = self.read(bytes);
        let (low, upper) = (
            self.read(view(plan.roles(), 0)),
            self.read(view(plan.roles(), 64)),
        );
        // SAFETY: `self` proves AVX-512 VBMI.
        unsafe {
            let high = _mm512_movepi8_mask(bytes);
            let roles = _mm512_maskz_permutex2var_epi8(!high, low, bytes, upper);
            Block { bytes, roles, high }
        }
    }

    #[inline(always)]
    fn copy(self, block: Block, plan: Plan<'_>) -> [u8; 72] {
        let mut window = [0; 72];
        // SAFETY: `self` proves AVX-512; `window` has the 64 bytes, written unaligned.
        unsafe { _mm512_storeu_si512(window.as_mut_ptr().cast(), self.folded(block, plan)) };
        window
    }

    #[inline(always)]
    fn role(self, block: Block, _: Plan<'_>, role: Role) -> u64 {
        // SAFETY: `self` proves AVX-512.
        opaque(unsafe { _mm512_test_epi8_mask(block.roles, self.all(1 << role as u8)) })
    }

    #[inline(always)]
    fn equal(self, block: Block, byte: u8) -> u64 {
        opaque(self.is(block.bytes, byte))
    }

    #[inline(always)]
    fn high(self, block: Block) -> u64 {
        opaque(block.high)
    }

    #[inline(always)]
    fn leads(self, block: Block) -> u64 {
        // SAFETY: `self` proves AVX-512.
        opaque(unsafe { _mm512_cmpge_epu8_mask(block.bytes, self.all(0xC0)) })
    }

    #[inline(always)]
    fn run(self, run: Run<'_>, source: &[u8], mut offset: usize) -> usize {
        while let Some(chunk) = source[offset..].first_chunk::<65>() {
            let (bytes, next, run) = (self.read(view(chunk, 0)), self.read(view(chunk, 1)), run.0);
            // SAFETY: `self` proves AVX-512.
            let (masked, ranged) = unsafe {
                let shifted = _mm512_add_epi8(bytes, self.all(run[Run::SHIFT]));
                (
                    _mm512_and_si512(next, self.all(run[Run::PAIR_MASK])),
                    _mm512_cmpge_epu8_mask(self.all(run[Run::LIMIT]), shifted),
                )
            };
            let stops = self.is(bytes, run[Run::STOPS]) & self.is(masked, run[Run::PAIR])
                | self.is(bytes, run[Run::STOPS + 1])
                | self.is(bytes, run[Run::STOPS + 2])
                | ranged;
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
        unsafe { parity(bits) }
    }

    #[inline(always)]
    fn lowest_32(self, bits: u64) -> u64 {
        // SAFETY: `self` proves BMI2.
        unsafe { _pdep_u64(u32::MAX.into(), bits) }
    }

    /// Packs the guesses into lanes, queues them all with the verdicts of their first bytes,
    /// and then checks the suspects one by one.
    #[inline(always)]
    fn check(
        self,
        block: Block,
        plan: Plan<'_>,
        guesses: Guesses,
        queue: &mut Queue,
        len: &mut usize,
    ) -> Result<(), usize> {
        let (bytes, count) = (self.folded(block, plan), guesses.ends.count_ones() as usize);
        // SAFETY: `self` proves AVX-512 VBMI2.
        let (starts, ends, suspects) = unsafe {
            let starts = _mm512_maskz_compress_epi8(guesses.starts, self.read(&PLACES));
            let ends = _mm512_maskz_compress_epi8(guesses.ends, self.read(&PLACES));
            let (first, next) = (
                _mm512_permutexvar_epi8(starts, bytes),
                _mm512_permutexvar_epi8(ends, bytes),
            );
            let lasts = _mm512_sub_epi8(ends, self.all(1));
            let second = _mm512_permutexvar_epi8(_mm512_add_epi8(starts, self.all(1)), bytes);
            let last = _mm512_permutexvar_epi8(lasts, bytes);

            let length = _mm512_min_epu8(_mm512_sub_epi8(lasts, starts), self.all(7));
            let length =
                _mm512_shuffle_epi8(_mm512_set1_epi64(0x8040_2010_0804_0201_u64 as i64), length);
            let keyed = _mm512_and_si512(
                _mm512_and_si512(length, self.sift(plan, Sieve::FirstByte, first)),
                _mm512_and_si512(
                    self.sift(plan, Sieve::SecondByte, second),
                    self.sift(plan, Sieve::LastByte, last),
                ),
            );
            let overturned = _mm512_or_si512(
                _mm512_and_si512(
                    self.sift(plan, Sieve::GroupLow, first),
                    self.sift(plan, Sieve::FollowerLow, next),
                ),
                _mm512_and_si512(
                    self.sift(plan, Sieve::GroupHigh, first),
                    self.sift(plan, Sieve::FollowerHigh, next),
                ),
            );
            let wide = _mm512_and_si512(_mm512_or_si512(first, next), self.all(0x80));
            let odd = _mm512_or_si512(_mm512_or_si512(keyed, overturned), wide);

            self.put(&mut queue.starts, *len, starts, guesses.at);
            self.put(&mut queue.ends, *len, ends, guesses.at);
            self.put(
                &mut queue.rules,
                *len,
                self.sift(plan, Sieve::Rule, first),
                0,
            );
            (starts, ends, opaque(_mm512_test_epi8_mask(odd, odd)))
        };
        let mut suspects = suspects & !(u64::MAX << count);
        if suspects != 0 {
            let (window, mut spans) = (self.copy(block, plan), [[0_u8; 32]; 2]);
            // SAFETY: `self` proves AVX; each array has the 32 bytes, written unaligned.
            unsafe {
                _mm256_storeu_si256(spans[0].as_mut_ptr().cast(), _mm512_castsi512_si256(starts));
                _mm256_storeu_si256(spans[1].as_mut_ptr().cast(), _mm512_castsi512_si256(ends));
            }
            while suspects != 0 {
                let lane = suspects.trailing_zeros() as usize % 32;
                let (start, end) = (
                    usize::from(spans[0][lane] % 64),
                    usize::from(spans[1][lane] % 64),
                );
                let Some(rule) = plan.check(&window, start, end) else {
                    *len += lane;
                    return Err(guesses.at + start);
                };
                queue.rules[(*len + lane) % Queue::ROOM] = rule;
                suspects &= suspects - 1;
            }
        }
        *len += count;
        Ok(())
    }
}
