//! The prefilter in NEON, where 64 lanes are four registers.

use ::core::arch::aarch64::*;
use ::core::array::from_fn;

use super::baseline::load;
use super::neon::{Neon, bits, load_four, look_up};
use super::neon_list::write_offsets;
use crate::arch::vector::Lanes;
use crate::format::bounds::view;

type Four = [uint8x16_t; 4];

impl Lanes for Neon {
    type Bytes = Four;

    #[inline(always)]
    fn read(self, bytes: &[u8; 64]) -> Four {
        load_four(bytes)
    }

    #[inline(always)]
    fn and(self, one: Four, other: Four) -> Four {
        // SAFETY: the target has NEON.
        from_fn(|quarter| unsafe { vandq_u8(one[quarter], other[quarter]) })
    }

    #[inline(always)]
    fn or(self, one: Four, other: Four) -> Four {
        // SAFETY: the target has NEON.
        from_fn(|quarter| unsafe { vorrq_u8(one[quarter], other[quarter]) })
    }

    #[inline(always)]
    fn at_most(self, bytes: Four, most: u8) -> Four {
        // SAFETY: the target has NEON.
        bytes.map(|bytes| unsafe { vminq_u8(bytes, vdupq_n_u8(most)) })
    }

    #[inline(always)]
    fn matching(self, bytes: Four, byte: u8) -> Four {
        // SAFETY: the target has NEON.
        bytes.map(|bytes| unsafe { vceqq_u8(bytes, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn nonzero(self, bytes: Four) -> u64 {
        // SAFETY: the target has NEON.
        bits(bytes, |bytes| unsafe { vtstq_u8(bytes, bytes) })
    }

    #[inline(always)]
    fn look_up_8(self, table: [u8; 8], bytes: Four) -> Four {
        // SAFETY: the target has NEON.
        unsafe {
            let table = vreinterpretq_u8_u64(vdupq_n_u64(u64::from_le_bytes(table)));
            bytes.map(|bytes| vqtbl1q_u8(table, bytes))
        }
    }

    #[inline(always)]
    fn look_up_32(self, table: &[u8; 32], bytes: Four) -> Four {
        let table = uint8x16x2_t(load(view(table, 0)), load(view(table, 16)));
        // SAFETY: the target has NEON.
        bytes.map(|bytes| unsafe { vqtbl2q_u8(table, vandq_u8(bytes, vdupq_n_u8(31))) })
    }

    #[inline(always)]
    fn look_up_128<const N: usize>(self, tables: [&[u8; 128]; N], bytes: Four) -> [Four; N] {
        tables.map(|table| look_up(table, bytes))
    }

    #[inline(always)]
    fn lengths(self, starts: &[u16; 64], ends: &[u16; 64]) -> Four {
        let eight = |at: usize| {
            let (starts, ends): (&[u16; 8], &[u16; 8]) = (view(starts, at), view(ends, at));
            // SAFETY: the target has NEON, and each reference covers the 8 cells read.
            unsafe {
                vqmovn_u16(vsubq_u16(
                    vld1q_u16(ends.as_ptr()),
                    vld1q_u16(starts.as_ptr()),
                ))
            }
        };
        // SAFETY: the target has NEON.
        let lengths = from_fn(|quarter| unsafe {
            vsubq_u8(
                vcombine_u8(eight(16 * quarter), eight(16 * quarter + 8)),
                vdupq_n_u8(1),
            )
        });
        self.at_most(lengths, 7)
    }

    #[inline(always)]
    fn widen(self, bytes: Four, cells: &mut [u16; 64]) {
        for (bytes, cells) in bytes.into_iter().zip(cells.as_chunks_mut().0) {
            write_offsets(bytes, 0, cells);
        }
    }
}
