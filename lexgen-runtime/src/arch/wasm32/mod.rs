//! Runs in wasm's `simd128`, where the build enables it. It needs no `unsafe`.

use ::core::arch::wasm32::*;

use super::chunk::Chunk;
use crate::format::bounds::read;

/// Sixteen bytes, of which those with all their bits set are marked.
#[derive(Clone, Copy, Debug)]
pub struct Baseline(v128);

impl Chunk for Baseline {
    const LEN: usize = 16;
    const BITS: usize = 1;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        let all = u128::from_le_bytes(read(bytes, 0));
        Self(u64x2(all as u64, (all >> 64) as u64))
    }

    #[inline(always)]
    fn load_halves(low: &[u8], high: &[u8]) -> Self {
        let half = |bytes| u64::from_le_bytes(read(bytes, 0));
        Self(u64x2(half(low), half(high)))
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(u8x16_splat(byte))
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        Self(u8x16_le(
            u8x16_sub(self.0, u8x16_splat(first)),
            u8x16_splat(last - first),
        ))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn mask(self, marked: bool) -> u64 {
        let mask = u8x16_bitmask(self.0);
        u64::from(if marked { mask } else { !mask })
    }
}
