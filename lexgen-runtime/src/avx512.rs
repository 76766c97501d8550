//! Byte tests in AVX-512, where a window is one register and its guesses are checked together.
#![allow(unsafe_code, unused_unsafe)]

use ::core::arch::x86_64::{
    __m512i, _MM_HINT_T0, _mm_prefetch, _mm256_storeu_si256, _mm512_add_epi8, _mm512_add_epi16,
    _mm512_adds_epu8, _mm512_and_si512, _mm512_castsi256_si512, _mm512_castsi512_si256,
    _mm512_cmpeq_epi8_mask, _mm512_cmpge_epu8_mask, _mm512_cmplt_epu8_mask, _mm512_cvtepu8_epi16,
    _mm512_cvtusepi16_epi8, _mm512_extracti64x4_epi64, _mm512_inserti64x4, _mm512_loadu_si512,
    _mm512_mask_compress_epi8, _mm512_mask_mov_epi8, _mm512_mask_storeu_epi16,
    _mm512_maskz_loadu_epi16, _mm512_min_epu8, _mm512_movepi8_mask, _mm512_movm_epi8,
    _mm512_or_si512, _mm512_permutex2var_epi8, _mm512_permutexvar_epi8, _mm512_set1_epi8,
    _mm512_set1_epi16, _mm512_set1_epi64, _mm512_shuffle_epi8, _mm512_storeu_si512,
    _mm512_sub_epi8, _mm512_sub_epi16, _mm512_test_epi8_mask,
};
use ::core::ops::Range;

use super::avx2::parity;
use super::fill::Order;
use super::guess::{Bounds, Guesser, MOST_GUESSES, Stop};
use super::plan::{Plan, Role, Sieve};
use super::processor;
use super::queue::Queue;
use super::short::{Run, Short, finish_run};
use super::sift::Marks;
use super::sse2::opaque;
use super::tables::view;
use super::vector::{Engine, Path, Vector};

/// This path, if the processor can run it.
#[inline]
pub fn path<const ALWAYS: u32, const EVER: u32>() -> Option<Path> {
    let path = Path {
        name: "avx512",
        engine: Some(Engine {
            // SAFETY: the path is given out only where the processor has these features.
            windows: |guesser, plan, rest, queue, marks| unsafe {
                windows::<ALWAYS, EVER>(guesser, plan, rest, queue, marks)
            },
            // SAFETY: as above.
            sift: |order, queue, guesses, marks, lane| unsafe {
                sift(order, queue, guesses, marks, lane)
            },
            // SAFETY: as above.
            walk: |short, start, source, offset| unsafe { walk(short, start, source, offset) },
        }),
    };
    (processor::level() >= processor::AVX512).then_some(path)
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2")]
#[target_feature(enable = "bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
fn windows<const ALWAYS: u32, const EVER: u32>(
    guesser: &mut Guesser,
    plan: &Plan<'_>,
    rest: &[u8],
    queue: &mut Queue,
    marks: &mut Marks,
) -> Stop {
    super::guess::windows::<_, ALWAYS, EVER>(Avx512, guesser, plan, rest, queue, marks)
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2")]
#[target_feature(enable = "bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
fn sift(
    order: &Order<'_>,
    queue: &mut Queue,
    guesses: Range<usize>,
    marks: &Marks,
    lane: usize,
) -> u64 {
    let all = !u64::MAX.unbounded_shl(guesses.len() as u32);
    Avx512.sift(order.plan, marks, lane, queue, guesses.start) & all
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2")]
#[target_feature(enable = "bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
fn walk(short: &Short<'_>, start: u8, source: &[u8], offset: usize) -> (u16, usize) {
    short.walk(Avx512, start, source, offset)
}

/// Only the functions above make one, so its methods run only with their features.
#[derive(Clone, Copy, Debug)]
struct Avx512;

#[derive(Clone, Copy, Debug)]
struct Block {
    bytes: __m512i,
    roles: __m512i,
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
    fn look_up(self, plan: Plan<'_>, sieve: Sieve, bytes: __m512i) -> __m512i {
        let table = plan.sieve(sieve);
        // SAFETY: `self` proves AVX-512 VBMI.
        unsafe {
            _mm512_permutex2var_epi8(self.read(view(table, 0)), bytes, self.read(view(table, 64)))
        }
    }

    /// Writes the offsets of `bits`, and some that mean nothing after them, from `column[index]`.
    /// It gives their places in the window.
    #[inline(always)]
    fn list(self, bits: u64, at: usize, column: &mut [u16; Queue::ROOM], index: usize) -> __m512i {
        let cells = &mut column[index..][..MOST_GUESSES];
        // SAFETY: `self` proves AVX-512 VBMI2; `cells` has the 64 bytes, written unaligned.
        unsafe {
            // The form that zeroes the other lanes would wait for its register's old value on Zen.
            let places = _mm512_mask_compress_epi8(self.read(&PLACES), bits, self.read(&PLACES));
            let wide = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(places));
            let offsets = _mm512_add_epi16(wide, _mm512_set1_epi16(at as i16));
            _mm512_storeu_si512(cells.as_mut_ptr().cast(), offsets);
            places
        }
    }

    /// The same for the bytes at `places`, each moved by `shift`.
    #[inline(always)]
    fn mark(self, bytes: __m512i, (places, shift): (__m512i, i8), column: &mut [u8], index: usize) {
        let cells = &mut column[index..][..MOST_GUESSES];
        // SAFETY: `self` proves AVX-512 VBMI; `cells` has the 32 bytes, written unaligned.
        unsafe {
            let bytes =
                _mm512_permutexvar_epi8(_mm512_add_epi8(places, _mm512_set1_epi8(shift)), bytes);
            _mm256_storeu_si256(cells.as_mut_ptr().cast(), _mm512_castsi512_si256(bytes));
        }
    }

    /// Up to 32 cells of `column` from `index`, and a bit for each.
    #[inline(always)]
    fn cells(column: &mut [u16; Queue::ROOM], index: usize) -> (*mut i16, u32) {
        let cells = &mut column[index.min(Queue::ROOM)..];
        (
            cells.as_mut_ptr().cast(),
            !u32::MAX.unbounded_shl(cells.len() as u32),
        )
    }

    /// The lengths of 64 guesses from `index`, or 255 for a longer one.
    #[inline(always)]
    fn lengths(self, queue: &mut Queue, index: usize) -> __m512i {
        let mut halves = [self.all(0); 2];
        for (half, index) in halves.iter_mut().zip([index, index + 32]) {
            let (starts, inside) = Self::cells(&mut queue.starts, index);
            let (ends, _) = Self::cells(&mut queue.ends, index);
            // SAFETY: `self` proves AVX-512; the loads touch only the cells under `inside`.
            *half = unsafe {
                let lengths = _mm512_sub_epi16(
                    _mm512_maskz_loadu_epi16(inside, ends),
                    _mm512_maskz_loadu_epi16(inside, starts),
                );
                _mm512_castsi256_si512(_mm512_cvtusepi16_epi8(lengths))
            };
        }
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_inserti64x4(halves[0], _mm512_castsi512_si256(halves[1]), 1) }
    }
}

impl Vector for Avx512 {
    type Block = Block;

    #[inline(always)]
    fn load(self, bytes: &[u8; 64], plan: Plan<'_>) -> Block {
        let (ahead, bytes) = (bytes.as_ptr().wrapping_add(1024), self.read(bytes));
        let (low, upper) = (
            self.read(view(plan.roles(), 0)),
            self.read(view(plan.roles(), 64)),
        );
        // SAFETY: `self` proves AVX-512 VBMI; a prefetch of any address is harmless.
        unsafe {
            _mm_prefetch::<_MM_HINT_T0>(ahead.cast());
            // A byte above 127 is taken for DEL, which has no role that glues.
            let roles =
                _mm512_permutex2var_epi8(low, _mm512_min_epu8(bytes, self.all(0x7F)), upper);
            Block { bytes, roles }
        }
    }

    #[inline(always)]
    fn digits(self, block: &Block) -> u64 {
        // SAFETY: `self` proves AVX-512.
        opaque(unsafe {
            _mm512_cmplt_epu8_mask(_mm512_sub_epi8(block.bytes, self.all(b'0')), self.all(10))
        })
    }

    #[inline(always)]
    fn role(self, block: &Block, _: Plan<'_>, role: Role) -> u64 {
        // SAFETY: `self` proves AVX-512.
        opaque(unsafe { _mm512_test_epi8_mask(block.roles, self.all(1 << role as u8)) })
    }

    #[inline(always)]
    fn equal(self, block: &Block, byte: u8) -> u64 {
        opaque(self.is(block.bytes, byte))
    }

    #[inline(always)]
    fn high(self, block: &Block) -> u64 {
        // SAFETY: `self` proves AVX-512.
        opaque(unsafe { _mm512_movepi8_mask(block.bytes) })
    }

    #[inline(always)]
    fn leads(self, block: &Block) -> u64 {
        // SAFETY: `self` proves AVX-512.
        opaque(unsafe { _mm512_cmpge_epu8_mask(block.bytes, self.all(0xC0)) })
    }

    #[inline(always)]
    fn run(self, run: Run<'_>, source: &[u8], mut offset: usize) -> usize {
        while let Some(chunk) = source.get(offset..).and_then(<[u8]>::first_chunk::<65>) {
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
    fn gather(
        self,
        block: &Block,
        bounds: Bounds,
        flags: u32,
        queue: &mut Queue,
        marks: &mut Marks,
    ) {
        let Bounds {
            starts,
            ends,
            fractions,
            at,
            started,
            ended,
        } = bounds;
        let starts = self.list(starts, at, &mut queue.starts, started);
        let ends = self.list(ends, at, &mut queue.ends, ended);
        self.mark(block.bytes, (starts, 0), &mut marks[0], started);
        if flags & Plan::WORDS != 0 {
            self.mark(block.bytes, (starts, 1), &mut marks[1], started);
            self.mark(block.bytes, (ends, -1), &mut marks[2], ended);
        }
        self.mark(block.bytes, (ends, 0), &mut marks[3], ended);
        if Plan::marks_points(flags) {
            // SAFETY: `self` proves AVX-512.
            self.mark(
                unsafe { _mm512_movm_epi8(fractions) },
                (ends, 0),
                &mut marks[1],
                ended,
            );
        }
    }
}

impl Avx512 {
    /// Sifts the 64 guesses that were gathered from `lane`, and are now at `index` in the queue.
    #[inline(always)]
    fn sift(
        self,
        plan: Plan<'_>,
        marks: &Marks,
        lane: usize,
        queue: &mut Queue,
        index: usize,
    ) -> u64 {
        let (first, second) = (
            self.read(view(&marks[0], lane)),
            self.read(view(&marks[1], lane)),
        );
        let (last, next) = (
            self.read(view(&marks[2], lane)),
            self.read(view(&marks[3], lane)),
        );
        // SAFETY: `self` proves AVX-512; the stores touch only the cells under `inside`.
        unsafe {
            // A guess that starts with `POINTED` or above is a suspect, as is one before a high byte.
            let wide = _mm512_or_si512(
                _mm512_adds_epu8(first, self.all(0x80 - Plan::POINTED)),
                next,
            );
            let wide = _mm512_and_si512(wide, self.all(0x80));
            let pointed = if Plan::marks_points(plan.flags()) {
                _mm512_movepi8_mask(second)
            } else {
                0
            };
            let first = _mm512_mask_mov_epi8(first, pointed, self.all(Plan::POINTED));

            let rules = self.look_up(plan, Sieve::Rule, first);
            let halves = [
                _mm512_castsi512_si256(rules),
                _mm512_extracti64x4_epi64(rules, 1),
            ];
            for (half, index) in halves.into_iter().zip([index, index + 32]) {
                let (cells, inside) = Self::cells(&mut queue.rules, index);
                _mm512_mask_storeu_epi16(cells, inside, _mm512_cvtepu8_epi16(half));
            }

            let length = _mm512_min_epu8(
                _mm512_sub_epi8(self.lengths(queue, index), self.all(1)),
                self.all(7),
            );
            let length =
                _mm512_shuffle_epi8(_mm512_set1_epi64(0x8040_2010_0804_0201_u64 as i64), length);
            let keyed = _mm512_and_si512(
                _mm512_and_si512(length, self.look_up(plan, Sieve::FirstByte, first)),
                _mm512_and_si512(
                    self.look_up(plan, Sieve::SecondByte, second),
                    self.look_up(plan, Sieve::LastByte, last),
                ),
            );
            let overturned = _mm512_or_si512(
                _mm512_and_si512(
                    self.look_up(plan, Sieve::GroupLow, first),
                    self.look_up(plan, Sieve::FollowerLow, next),
                ),
                _mm512_and_si512(
                    self.look_up(plan, Sieve::GroupHigh, first),
                    self.look_up(plan, Sieve::FollowerHigh, next),
                ),
            );
            let unproved = _mm512_and_si512(length, self.look_up(plan, Sieve::Unproved, first));
            let odd = _mm512_or_si512(
                _mm512_or_si512(keyed, overturned),
                _mm512_or_si512(wide, unproved),
            );
            opaque(_mm512_test_epi8_mask(odd, odd))
        }
    }
}
