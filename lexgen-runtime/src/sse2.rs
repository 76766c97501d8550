//! Byte tests in SSE2, which every x86-64 processor has.
//!
//! This module is compiled only where the target has SSE2, so its intrinsics can always run.
#![allow(unsafe_code, unused_unsafe)]

use ::core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_loadu_si128, _mm_min_epu8,
    _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8,
};

use super::guess::{Bounds, list_bits, windows};
use super::plan::{Plan, Role};
use super::queue::{Column, Queue};
use super::short::{Run, Short, finish_run};
use super::sift::{Marks, sift_each};
use super::tables::view;
use super::vector::{Engine, Path, Vector};

#[inline]
pub fn path<const ALWAYS: u32, const EVER: u32>() -> Path {
    Path {
        name: "sse2",
        engine: Some(Engine {
            windows: |guesser, plan, rest, queue, marks| {
                windows::<_, ALWAYS, EVER>(Sse2, guesser, plan, rest, queue, marks)
            },
            sift: sift_each,
            walk,
        }),
    }
}

fn walk(short: &Short<'_>, start: u8, source: &[u8], offset: usize) -> (u16, usize) {
    short.walk(Sse2, start, source, offset)
}

#[derive(Clone, Copy, Debug)]
struct Sse2;

/// SSE2 has no shuffle, so roles come from the table a byte at a time.
#[derive(Clone, Copy, Debug)]
struct Block {
    bytes: [__m128i; 4],
    roles: [__m128i; 4],
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the reference covers the 16 bytes read, and the load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

/// The top bit of each byte of `test(lane)`, for all the lanes.
#[inline(always)]
fn gather(lanes: [__m128i; 4], test: impl Fn(__m128i) -> __m128i) -> u64 {
    let mut bits = 0;
    for (index, lane) in lanes.into_iter().enumerate() {
        // SAFETY: the target has SSE2.
        bits |= u64::from(unsafe { _mm_movemask_epi8(test(lane)) } as u16) << (16 * index);
    }
    opaque(bits)
}

/// Hides where a mask came from. The optimiser would otherwise keep it as a vector of 64 flags,
/// and move those across branches one at a time, which takes longer than all the rest.
#[inline(always)]
pub fn opaque(mut bits: u64) -> u64 {
    #[cfg(not(miri))]
    // SAFETY: the assembly is a comment.
    unsafe {
        ::core::arch::asm!("/* {0} */", inout(reg) bits, options(pure, nomem, nostack, preserves_flags));
    }
    bits
}

// Few processors still take this path, and every program links it, so these stay out of line.
#[inline(never)]
fn roles_of(bytes: &[u8; 64], table: &[u8; 256]) -> [u8; 64] {
    // With its length hidden, the loop is not unrolled 64 times.
    let (mut roles, bytes) = ([0; 64], ::core::hint::black_box(&bytes[..]));
    for (role, &byte) in roles.iter_mut().zip(bytes) {
        *role = table[byte as usize];
    }
    roles
}

/// A bit for each byte that is `value` under `mask`.
#[inline(never)]
fn matching(lanes: &[__m128i; 4], mask: u8, value: u8) -> u64 {
    // SAFETY: the target has SSE2.
    gather(*lanes, |lane| unsafe {
        _mm_cmpeq_epi8(
            _mm_and_si128(lane, _mm_set1_epi8(mask as i8)),
            _mm_set1_epi8(value as i8),
        )
    })
}

#[inline(never)]
fn list(bits: u64, at: usize, column: &mut Column, index: usize) {
    list_bits(bits, at, column, index);
}

impl Vector for Sse2 {
    type Block = Block;

    #[inline(always)]
    fn load(self, bytes: &[u8; 64], plan: Plan<'_>) -> Block {
        let lanes = |bytes: &[u8; 64]| [0, 16, 32, 48].map(|at| load(view(bytes, at)));
        Block {
            bytes: lanes(bytes),
            roles: lanes(&roles_of(bytes, plan.roles())),
        }
    }

    #[inline(always)]
    fn gather(
        self,
        _: (&Block, &[u8; 64]),
        bounds: Bounds,
        _: u32,
        queue: &mut Queue,
        _: &mut Marks,
    ) {
        list(bounds.starts, bounds.at, &mut queue.starts, bounds.started);
        list(bounds.ends, bounds.at, &mut queue.ends, bounds.ended);
    }

    #[inline(always)]
    fn digits(self, block: &Block) -> u64 {
        // SAFETY: the target has SSE2.
        gather(block.bytes, |lane| unsafe {
            let shifted = _mm_add_epi8(lane, _mm_set1_epi8(-(b'0' as i8)));
            _mm_cmpeq_epi8(_mm_min_epu8(shifted, _mm_set1_epi8(9)), shifted)
        })
    }

    #[inline(always)]
    fn role(self, block: &Block, _: Plan<'_>, role: Role) -> u64 {
        matching(&block.roles, 1 << role as u8, 1 << role as u8)
    }

    #[inline(always)]
    fn equal(self, block: &Block, byte: u8) -> u64 {
        matching(&block.bytes, 0xFF, byte)
    }

    #[inline(always)]
    fn high(self, block: &Block) -> u64 {
        gather(block.bytes, |lane| lane)
    }

    #[inline(always)]
    fn leads(self, block: &Block) -> u64 {
        // SAFETY: the target has SSE2.
        gather(block.bytes, |lane| unsafe {
            _mm_and_si128(lane, _mm_add_epi8(lane, lane))
        })
    }

    #[inline(always)]
    fn run(self, run: Run<'_>, source: &[u8], mut offset: usize) -> usize {
        while let Some(chunk) = source.get(offset..).and_then(<[u8]>::first_chunk::<17>) {
            let (bytes, next) = (load(view(chunk, 0)), load(view(chunk, 1)));
            // SAFETY: the target has SSE2.
            let stops = unsafe {
                let all = |at: usize| _mm_set1_epi8(run.0[at] as i8);
                let is = |at: usize| _mm_cmpeq_epi8(bytes, all(at));
                let pair = _mm_cmpeq_epi8(_mm_and_si128(next, all(Run::PAIR_MASK)), all(Run::PAIR));
                let shifted = _mm_add_epi8(bytes, all(Run::SHIFT));
                let ranged = _mm_cmpeq_epi8(_mm_min_epu8(shifted, all(Run::LIMIT)), shifted);
                _mm_movemask_epi8(_mm_or_si128(
                    _mm_or_si128(_mm_and_si128(is(Run::STOPS), pair), ranged),
                    _mm_or_si128(is(Run::STOPS + 1), is(Run::STOPS + 2)),
                ))
            };
            if stops != 0 {
                return offset + stops.trailing_zeros() as usize;
            }
            offset += 16;
        }
        finish_run(run, source, offset)
    }
}
