//! Runs in NEON.

use ::core::arch::aarch64::*;

use crate::arch::chunk::Chunk;
use crate::format::bounds::{read, view};

#[inline(always)]
pub fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: the reference covers the 16 bytes read, and the load needs no alignment.
    unsafe { vld1q_u8(bytes.as_ptr()) }
}

/// Sixteen bytes, of which those with all their bits set are marked.
#[derive(Clone, Copy, Debug)]
pub struct Baseline(uint8x16_t);

impl Chunk for Baseline {
    const LEN: usize = 16;
    const BITS: usize = 4;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        Self(load(view(bytes, 0)))
    }

    #[inline(always)]
    fn load_halves(low: &[u8], high: &[u8]) -> Self {
        // SAFETY: the target has NEON.
        let half = |bytes| unsafe { vcreate_u8(u64::from_le_bytes(read(bytes, 0))) };
        // SAFETY: the target has NEON.
        Self(unsafe { vcombine_u8(half(low), half(high)) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe {
            vcleq_u8(
                vsubq_u8(self.0, vdupq_n_u8(first)),
                vdupq_n_u8(last - first),
            )
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn mask(self, marked: bool) -> u64 {
        // A narrowing shift keeps half of each byte.
        // SAFETY: the target has NEON.
        let mask = unsafe {
            vget_lane_u64(
                vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(self.0), 4)),
                0,
            )
        };
        if marked { mask } else { !mask }
    }
}
