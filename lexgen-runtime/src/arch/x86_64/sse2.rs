//! Runs in SSE2. This is compiled only where the target has SSE2, so its intrinsics can always run.

use ::core::arch::x86_64::*;

use crate::arch::chunk::Chunk;
use crate::format::bounds::{read, view};

/// Sixteen bytes, of which those with their top bit set are marked.
#[derive(Clone, Copy, Debug)]
pub struct Baseline(__m128i);

impl Chunk for Baseline {
    const LEN: usize = 16;
    const BITS: usize = 1;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: the view covers the 16 bytes read, and the load needs no alignment.
        Self(unsafe { _mm_loadu_si128(view::<16, _>(bytes, 0).as_ptr().cast()) })
    }

    #[inline(always)]
    fn load_halves(low: &[u8], high: &[u8]) -> Self {
        let half = |bytes| i64::from_le_bytes(read(bytes, 0));
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_set_epi64x(half(high), half(low)) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe {
            let all = |byte: u8| _mm_set1_epi8(byte as i8);
            match first {
                0x80.. => self.0,
                _ if first == last => _mm_cmpeq_epi8(self.0, all(first)),
                // Moved to the greatest signed values, the range takes one comparison.
                _ => _mm_cmpgt_epi8(
                    _mm_add_epi8(self.0, all(0x7F - last)),
                    all((0x7E + first).wrapping_sub(last)),
                ),
            }
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn mask(self, marked: bool) -> u64 {
        // SAFETY: the target has SSE2.
        let mask = unsafe { _mm_movemask_epi8(self.0) } as u32;
        u64::from(if marked { mask } else { mask ^ 0xFFFF })
    }
}
