//! Byte tests in AVX-512, where a window is one register and its candidates are checked together.

use ::core::arch::x86_64::*;

use super::avx2::parity;
use super::hints::{opaque, prefetch};
use crate::arch::queue::Queue;
use crate::arch::vector::{Bounds, Lanes, MOST_CANDIDATES, Marks, Task, Vector};
use crate::format::bounds::view;
use crate::format::plan::Plan;
use crate::format::role::Role;

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2")]
#[target_feature(enable = "bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
pub fn run<T: Task>(task: T, queue: &mut Queue, marks: &mut Marks) -> T::Output {
    task.run(Avx512, queue, marks)
}

/// Only `run` makes one, so its methods run only with its features.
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
    fn all(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn is(self, bytes: __m512i, byte: u8) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_cmpeq_epi8_mask(bytes, self.all(byte)) }
    }

    /// The places of `bits` in the window, and some that mean nothing after them.
    #[inline(always)]
    fn places(self, bits: u64) -> __m512i {
        // The form that zeroes the other lanes would wait for its register's old value on Zen.
        // SAFETY: `self` proves AVX-512 VBMI2.
        unsafe { _mm512_mask_compress_epi8(self.read(&PLACES), bits, self.read(&PLACES)) }
    }

    /// Writes 32 places as offsets, or only 16 if that is all that there are.
    #[inline(always)]
    fn list(
        self,
        (places, at): (__m512i, usize),
        is_few: bool,
        cells: &mut [u16; MOST_CANDIDATES],
    ) {
        // SAFETY: `self` proves AVX-512; `cells` has the 64 bytes, written unaligned.
        unsafe {
            if is_few {
                let wide = _mm256_cvtepu8_epi16(_mm512_castsi512_si128(places));
                let offsets = _mm256_add_epi16(wide, _mm256_set1_epi16(at as i16));
                _mm256_storeu_si256(cells.as_mut_ptr().cast(), offsets);
            } else {
                let wide = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(places));
                let offsets = _mm512_add_epi16(wide, _mm512_set1_epi16(at as i16));
                _mm512_storeu_si512(cells.as_mut_ptr().cast(), offsets);
            }
        }
    }

    /// Writes the bytes at `places`, each moved by `shift`.
    #[inline(always)]
    fn copy(
        self,
        bytes: __m512i,
        (places, shift): (__m512i, i8),
        cells: &mut [u8; MOST_CANDIDATES],
    ) {
        // SAFETY: `self` proves AVX-512 VBMI; `cells` has the 32 bytes, written unaligned.
        unsafe {
            let bytes =
                _mm512_permutexvar_epi8(_mm512_add_epi8(places, _mm512_set1_epi8(shift)), bytes);
            _mm256_storeu_si256(cells.as_mut_ptr().cast(), _mm512_castsi512_si256(bytes));
        }
    }
}

impl Vector for Avx512 {
    type Block<'a> = Block;

    #[inline(always)]
    fn load(self, bytes: &[u8; 64], plan: Plan<'_>) -> Block {
        prefetch(bytes);
        let bytes = self.read(bytes);
        let (low, upper) = (
            self.read(view(plan.roles(), 0)),
            self.read(view(plan.roles(), 64)),
        );
        // SAFETY: `self` proves AVX-512 VBMI.
        unsafe {
            // A byte above 127 is taken for DEL, which has no role that glues.
            let roles =
                _mm512_permutex2var_epi8(low, _mm512_min_epu8(bytes, self.all(0x7F)), upper);
            Block { bytes, roles }
        }
    }

    #[inline(always)]
    fn within(self, block: &Block, first: u8, last: u8) -> u64 {
        let (first, count) = (self.all(first), self.all(last - first + 1));
        // SAFETY: `self` proves AVX-512.
        opaque(unsafe { _mm512_cmplt_epu8_mask(_mm512_sub_epi8(block.bytes, first), count) })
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
    fn sure_name_chars(self, bytes: &[u8; 65], plan: Plan<'_>) -> u64 {
        let (leads, seconds) = (self.read(view(bytes, 0)), self.read(view(bytes, 1)));
        let bits = plan.name_char_bits();
        // SAFETY: `self` proves AVX-512.
        unsafe {
            // The lead and three bits of the second byte pick an octet, and the other three a bit.
            let index = self.or(
                self.and(_mm512_slli_epi16(leads, 3), self.all(0xF8)),
                self.and(_mm512_srli_epi16(seconds, 3), self.all(7)),
            );
            let [low, high, blocks] =
                self.look_up_128([view(bits, 0), view(bits, 128), view(bits, 256)], index);
            let octet = _mm512_mask_mov_epi8(low, _mm512_movepi8_mask(index), high);
            let octet =
                _mm512_mask_mov_epi8(octet, _mm512_cmpge_epu8_mask(leads, self.all(0xE0)), blocks);
            let bit = self.look_up_8(
                [1, 2, 4, 8, 16, 32, 64, 128],
                self.and(seconds, self.all(7)),
            );
            opaque(_mm512_mask_test_epi8_mask(
                _mm512_cmplt_epu8_mask(leads, self.all(0xF0)),
                octet,
                bit,
            ))
        }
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
        let (at, started, ended) = (bounds.at, bounds.started, bounds.ended);
        let (starts, ends) = (self.places(bounds.starts), self.places(bounds.ends));
        // A store across cache lines is slow, and data seldom has so many tokens as to need one.
        let is_few = flags & Plan::WORDS == 0 && bounds.starts.count_ones() < 16;
        self.list(
            (starts, at),
            is_few,
            Queue::cells_mut(&mut queue.starts, started),
        );
        self.list((ends, at), is_few, Queue::cells_mut(&mut queue.ends, ended));
        let [firsts, seconds, lasts, nexts] = marks;
        self.copy(block.bytes, (starts, 0), Queue::cells_mut(firsts, started));
        self.copy(block.bytes, (ends, 0), Queue::cells_mut(nexts, ended));
        if flags & Plan::WORDS != 0 {
            self.copy(block.bytes, (starts, 1), Queue::cells_mut(seconds, started));
            self.copy(block.bytes, (ends, -1), Queue::cells_mut(lasts, ended));
        } else if Plan::marks_points(flags) {
            // SAFETY: `self` proves AVX-512.
            let fractions = unsafe { _mm512_movm_epi8(bounds.fractions) };
            self.copy(fractions, (ends, 0), Queue::cells_mut(seconds, ended));
        }
    }
}

impl Lanes for Avx512 {
    type Bytes = __m512i;

    #[inline(always)]
    fn read(self, bytes: &[u8; 64]) -> __m512i {
        // SAFETY: `self` proves AVX-512; the reference covers the 64 bytes, read unaligned.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn and(self, one: __m512i, other: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_and_si512(one, other) }
    }

    #[inline(always)]
    fn or(self, one: __m512i, other: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_or_si512(one, other) }
    }

    #[inline(always)]
    fn at_most(self, bytes: __m512i, most: u8) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_min_epu8(bytes, self.all(most)) }
    }

    #[inline(always)]
    fn matching(self, bytes: __m512i, byte: u8) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_movm_epi8(self.is(bytes, byte)) }
    }

    #[inline(always)]
    fn nonzero(self, bytes: __m512i) -> u64 {
        // SAFETY: `self` proves AVX-512.
        opaque(unsafe { _mm512_test_epi8_mask(bytes, bytes) })
    }

    #[inline(always)]
    fn look_up_8(self, table: [u8; 8], bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_shuffle_epi8(_mm512_set1_epi64(i64::from_le_bytes(table)), bytes) }
    }

    #[inline(always)]
    fn look_up_32(self, table: &[u8; 32], bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 VBMI; the reference covers the 32 bytes, read unaligned.
        unsafe {
            let twice = _mm512_broadcast_i64x4(_mm256_loadu_si256(table.as_ptr().cast()));
            _mm512_permutexvar_epi8(bytes, twice)
        }
    }

    #[inline(always)]
    fn look_up_128<const N: usize>(self, tables: [&[u8; 128]; N], bytes: __m512i) -> [__m512i; N] {
        let mut entries = [bytes; N];
        for (entries, table) in entries.iter_mut().zip(tables) {
            let (low, high) = (self.read(view(table, 0)), self.read(view(table, 64)));
            // SAFETY: `self` proves AVX-512 VBMI.
            *entries = unsafe { _mm512_permutex2var_epi8(low, bytes, high) };
        }
        entries
    }

    #[inline(always)]
    fn lengths(self, starts: &[u16; 64], ends: &[u16; 64]) -> __m512i {
        let (starts, ends) = (
            starts.as_ptr().cast::<__m512i>(),
            ends.as_ptr().cast::<__m512i>(),
        );
        // SAFETY: `self` proves AVX-512; each reference covers two vectors, read unaligned.
        unsafe {
            let low = _mm512_sub_epi16(_mm512_loadu_si512(ends), _mm512_loadu_si512(starts));
            let high = _mm512_sub_epi16(
                _mm512_loadu_si512(ends.add(1)),
                _mm512_loadu_si512(starts.add(1)),
            );
            let order = _mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7);
            let lengths = _mm512_permutexvar_epi64(order, _mm512_packus_epi16(low, high));
            self.at_most(_mm512_sub_epi8(lengths, self.all(1)), 7)
        }
    }

    #[inline(always)]
    fn widen(self, bytes: __m512i, cells: &mut [u16; 64]) {
        let cells = cells.as_mut_ptr().cast::<__m512i>();
        // SAFETY: `self` proves AVX-512; the reference covers two vectors, written unaligned.
        unsafe {
            _mm512_storeu_si512(cells, _mm512_cvtepu8_epi16(_mm512_castsi512_si256(bytes)));
            _mm512_storeu_si512(
                cells.add(1),
                _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64(bytes, 1)),
            );
        }
    }
}
