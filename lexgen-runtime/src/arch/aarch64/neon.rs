//! Byte tests in NEON.

use ::core::arch::aarch64::*;

use super::baseline::load;
use crate::arch::queue::Queue;
use crate::arch::vector::{Bounds, Marks, Vector};
use crate::format::bounds::view;
use crate::format::plan::Plan;
use crate::format::role::Role;

#[derive(Clone, Copy, Debug)]
pub struct Neon;

#[derive(Clone, Copy, Debug)]
pub struct Block {
    bytes: [uint8x16_t; 4],
    roles: [uint8x16_t; 4],
}

#[inline(always)]
pub fn load_four(bytes: &[u8; 64]) -> [uint8x16_t; 4] {
    [0, 16, 32, 48].map(|at| load(view(bytes, at)))
}

/// The entries of ASCII bytes, and 0 for the others.
#[inline(always)]
pub fn look_up(table: &[u8; 128], bytes: [uint8x16_t; 4]) -> [uint8x16_t; 4] {
    let [low, high] = [0, 64].map(|at| as_table(load_four(view(table, at))));
    // An index past a table gives 0 or keeps the value.
    // SAFETY: the target has NEON.
    bytes.map(|lane| unsafe {
        vqtbx4q_u8(vqtbl4q_u8(low, lane), high, vsubq_u8(lane, vdupq_n_u8(64)))
    })
}

#[inline(always)]
fn as_table([a, b, c, d]: [uint8x16_t; 4]) -> uint8x16x4_t {
    uint8x16x4_t(a, b, c, d)
}

/// A bit for each byte that `test` fills with ones.
#[inline(always)]
pub fn bits(lanes: [uint8x16_t; 4], test: impl Fn(uint8x16_t) -> uint8x16_t) -> u64 {
    // SAFETY: the target has NEON.
    unsafe {
        let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
        let [a, b, c, d] = lanes.map(|lane| vandq_u8(test(lane), weights));
        let sums = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
        vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0)
    }
}

impl Vector for Neon {
    type Block<'a> = Block;

    #[inline(always)]
    fn load(self, bytes: &[u8; 64], plan: Plan<'_>) -> Block {
        let bytes = load_four(bytes);
        let roles = look_up(plan.roles(), bytes);
        Block { bytes, roles }
    }

    #[inline(always)]
    fn within(self, block: &Block, first: u8, last: u8) -> u64 {
        // SAFETY: the target has NEON.
        bits(block.bytes, |lane| unsafe {
            vcleq_u8(vsubq_u8(lane, vdupq_n_u8(first)), vdupq_n_u8(last - first))
        })
    }

    #[inline(always)]
    fn role(self, block: &Block, _: Plan<'_>, role: Role) -> u64 {
        // SAFETY: the target has NEON.
        bits(block.roles, |lane| unsafe {
            vtstq_u8(lane, vdupq_n_u8(1 << role as u8))
        })
    }

    #[inline(always)]
    fn equal(self, block: &Block, byte: u8) -> u64 {
        // SAFETY: the target has NEON.
        bits(block.bytes, |lane| unsafe {
            vceqq_u8(lane, vdupq_n_u8(byte))
        })
    }

    #[inline(always)]
    fn high(self, block: &Block) -> u64 {
        self.within(block, 0x80, 0xFF)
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
        super::neon_list::list(as_table(block.bytes), bounds, flags, queue, marks);
    }
}
