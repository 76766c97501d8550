//! The path of SSE2, which every x86-64 processor has.
//!
//! SSE2 has no shuffle to look bytes up with, so its masks come from the portable code, which the
//! optimiser transposes in vectors.
//!
//! This module is compiled only where the target has SSE2, so its intrinsics can always run.
#![allow(unsafe_code, unused_unsafe)]

use ::core::arch::x86_64::*;

use super::short::{Run, finish_run};
use super::tables::view;
use super::vector::{Engine, Path, portable};

#[inline]
pub fn path<const ALWAYS: u32, const EVER: u32>() -> Path {
    Path {
        name: "sse2",
        engine: Some(Engine {
            run,
            ..portable::<ALWAYS, EVER>()
        }),
    }
}

fn run(run: Run<'_>, source: &[u8], mut offset: usize) -> usize {
    let text = if run.has_few_stops() { source } else { &[] };
    while let Some(chunk) = text.get(offset..).and_then(<[u8]>::first_chunk::<17>) {
        let (bytes, next) = (load(view(chunk, 0)), load(view(chunk, 1)));
        // SAFETY: the target has SSE2.
        let stops = unsafe {
            let all = |at: usize| _mm_set1_epi8(run.0[at] as i8);
            let is = |at: usize| _mm_cmpeq_epi8(bytes, all(at));
            let pair = _mm_cmpeq_epi8(_mm_and_si128(next, all(Run::PAIR_MASK)), all(Run::PAIR));
            let shifted = _mm_add_epi8(bytes, all(Run::HIGH));
            let ranged = _mm_cmpeq_epi8(_mm_min_epu8(shifted, all(Run::LIMIT)), shifted);
            _mm_movemask_epi8(_mm_or_si128(
                _mm_or_si128(_mm_and_si128(is(Run::PAIRED), pair), ranged),
                _mm_or_si128(is(Run::OTHERS), is(Run::OTHERS + 1)),
            ))
        };
        if stops != 0 {
            return offset + stops.trailing_zeros() as usize;
        }
        offset += 16;
    }
    finish_run(run, source, offset)
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the reference covers the 16 bytes read, and the load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

/// Asks for the text well after a window, which gains up to a tenth on large inputs.
#[inline(always)]
pub fn prefetch(window: &[u8; 64]) {
    // SAFETY: a prefetch of any address is harmless.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(window.as_ptr().wrapping_add(1024).cast()) }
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
