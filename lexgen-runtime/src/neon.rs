//! Byte tests in NEON.
//!
//! This module is compiled only where the target has NEON, so its intrinsics can always run.
#![allow(unsafe_code, unused_unsafe)]

use ::core::arch::aarch64::*;
use ::core::ops::Range;

use super::fill::Order;
use super::guess::{Bounds, windows};
use super::plan::Plan;
use super::queue::Queue;
use super::role::Role;
use super::settle::settle_for;
use super::short::{Run, finish_run};
use super::sift::Marks;
use super::tables::view;
use super::vector::{Engine, Path, Vector};

#[inline]
pub fn path<const ALWAYS: u32, const EVER: u32>() -> Path {
    Path {
        name: "neon",
        engine: Some(Engine {
            settle: settle_for(EVER),
            windows: |guesser, plan, rest, queue, marks| {
                windows::<_, ALWAYS, EVER>(Neon, guesser, plan, rest, queue, marks)
            },
            sift,
            run,
        }),
    }
}

fn sift(order: &Order<'_>, queue: &mut Queue, guesses: Range<usize>, marks: &Marks) -> u64 {
    super::sift::sift(Neon, order.plan, queue, guesses, marks)
}

fn run(run: Run<'_>, source: &[u8], mut offset: usize) -> usize {
    while let Some(chunk) = source.get(offset..).and_then(<[u8]>::first_chunk::<17>) {
        let (bytes, next) = (load(view(chunk, 0)), load(view(chunk, 1)));
        // SAFETY: the target has NEON.
        let nibbles = unsafe {
            let all = |at: usize| vdupq_n_u8(run.0[at]);
            let pair = vandq_u8(
                vceqq_u8(bytes, all(Run::PAIRED)),
                vceqq_u8(vandq_u8(next, all(Run::PAIR_MASK)), all(Run::PAIR)),
            );
            let columns = vqtbl1q_u8(load(run.nibbles()), vandq_u8(bytes, vdupq_n_u8(15)));
            // A shift by 8 or more gives 0, so no byte above 127 is listed.
            let rows = vshlq_u8(vdupq_n_u8(1), vreinterpretq_s8_u8(vshrq_n_u8(bytes, 4)));
            let alone = vorrq_u8(vtstq_u8(columns, rows), vtstq_u8(bytes, all(Run::HIGH)));
            let stops = vorrq_u8(alone, pair);
            vget_lane_u64(
                vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(stops), 4)),
                0,
            )
        };
        if nibbles != 0 {
            return offset + nibbles.trailing_zeros() as usize / 4;
        }
        offset += 16;
    }
    finish_run(run, source, offset)
}

#[derive(Clone, Copy, Debug)]
pub struct Neon;

#[derive(Clone, Copy, Debug)]
pub struct Block {
    bytes: [uint8x16_t; 4],
    roles: [uint8x16_t; 4],
}

#[inline(always)]
pub fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: the reference covers the 16 bytes read, and the load needs no alignment.
    unsafe { vld1q_u8(bytes.as_ptr()) }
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
    fn digits(self, block: &Block) -> u64 {
        // SAFETY: the target has NEON.
        bits(block.bytes, |lane| unsafe {
            vcleq_u8(vsubq_u8(lane, vdupq_n_u8(b'0')), vdupq_n_u8(9))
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
        // SAFETY: the target has NEON.
        bits(block.bytes, |lane| unsafe {
            vcgeq_u8(lane, vdupq_n_u8(0x80))
        })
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

    #[inline(always)]
    fn leads(self, block: &Block) -> u64 {
        // SAFETY: the target has NEON.
        bits(block.bytes, |lane| unsafe {
            vcgeq_u8(lane, vdupq_n_u8(0xC0))
        })
    }
}
