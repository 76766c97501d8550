//! Lists a window's candidates in NEON, by the search that `nibbles` describes.

use ::core::arch::aarch64::*;

use super::baseline::load;
use crate::arch::nibbles::{COUNTS, HALF_BEFORE, LANES, PLACES_END, QUARTER_BEFORE, SET_PLACES};
use crate::arch::queue::Queue;
use crate::arch::vector::{Bounds, Marks};
use crate::format::plan::Plan;

/// `Vector::gather`.
#[inline(always)]
pub fn list(bytes: uint8x16x4_t, bounds: Bounds, flags: u32, queue: &mut Queue, marks: &mut Marks) {
    let (start_ranks, end_ranks) = (Ranks::of(bounds.starts), Ranks::of(bounds.ends));
    let count = bounds.starts.count_ones().max(bounds.ends.count_ones());
    let [firsts, seconds, lasts, nexts] = marks;
    for done in (0..count.max(1) as u8).step_by(16) {
        let (started, ended) = (
            bounds.started + usize::from(done),
            bounds.ended + usize::from(done),
        );
        // SAFETY: the target has NEON.
        unsafe {
            let lanes = vaddq_u8(load(&LANES), vdupq_n_u8(done));
            let (starts, ends) = (start_ranks.select(lanes), end_ranks.select(lanes));
            write_offsets(
                starts,
                bounds.at,
                Queue::cells_mut(&mut queue.starts, started),
            );
            write_offsets(ends, bounds.at, Queue::cells_mut(&mut queue.ends, ended));
            write(vqtbl4q_u8(bytes, starts), Queue::cells_mut(firsts, started));
            write(vqtbl4q_u8(bytes, ends), Queue::cells_mut(nexts, ended));
            if flags & Plan::WORDS != 0 {
                let (second, last) = (
                    vaddq_u8(starts, vdupq_n_u8(1)),
                    vsubq_u8(ends, vdupq_n_u8(1)),
                );
                write(
                    vqtbl4q_u8(bytes, second),
                    Queue::cells_mut(seconds, started),
                );
                write(vqtbl4q_u8(bytes, last), Queue::cells_mut(lasts, ended));
            } else if Plan::marks_points(flags) {
                let octet = vqtbl1q_u8(spread(bounds.fractions), vshrq_n_u8(ends, 3));
                let bit = vqtbl1q_u8(spread(0x8040_2010_0804_0201), vandq_u8(ends, vdupq_n_u8(7)));
                write(vtstq_u8(octet, bit), Queue::cells_mut(seconds, ended));
            }
        }
    }
}

/// A mask, made ready for the search.
#[derive(Clone, Copy)]
struct Ranks {
    /// For each nibble, the number of bits set up to its end.
    sums: uint8x16_t,
    /// For each nibble, what to add to a rank to get its index in `SET_PLACES`.
    offsets: uint8x16_t,
}

impl Ranks {
    #[inline(always)]
    fn of(mask: u64) -> Self {
        let octets = spread(mask);
        // SAFETY: the target has NEON.
        unsafe {
            let nibbles = vzip1q_u8(vandq_u8(octets, vdupq_n_u8(0x0F)), vshrq_n_u8(octets, 4));
            let counts = vreinterpretq_u32_u8(vqtbl1q_u8(load(&COUNTS), nibbles));
            let sums = vreinterpretq_u8_u32(vmulq_n_u32(counts, 0x0101_0101));
            let sums = vaddq_u8(sums, vqtbl1q_u8(sums, load(&QUARTER_BEFORE)));
            let sums = vaddq_u8(sums, vqtbl1q_u8(sums, load(&HALF_BEFORE)));
            let offsets = vsubq_u8(vqtbl1q_u8(load(&PLACES_END), nibbles), sums);
            Self { sums, offsets }
        }
    }

    /// The place of the set bit that has each lane's rank. Past the last, it means nothing.
    #[inline(always)]
    fn select(self, lanes: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe {
            let mut nibble = vdupq_n_u8(0);
            for step in [8, 4, 2, 1] {
                let sum = vqtbl1q_u8(self.sums, vorrq_u8(nibble, vdupq_n_u8(step - 1)));
                nibble = vbslq_u8(vdupq_n_u8(step), vcleq_u8(sum, lanes), nibble);
            }
            let index = vaddq_u8(lanes, vqtbl1q_u8(self.offsets, nibble));
            vsliq_n_u8(vqtbl1q_u8(load(&SET_PLACES), index), nibble, 2)
        }
    }
}

/// The bytes of `bits`, twice.
#[inline(always)]
fn spread(bits: u64) -> uint8x16_t {
    // SAFETY: the target has NEON.
    unsafe { vreinterpretq_u8_u64(vdupq_n_u64(bits)) }
}

#[inline(always)]
fn write(bytes: uint8x16_t, cells: &mut [u8; 16]) {
    // SAFETY: the reference covers the 16 bytes written.
    unsafe { vst1q_u8(cells.as_mut_ptr(), bytes) }
}

/// Writes each place plus `at`.
#[inline(always)]
pub fn write_offsets(places: uint8x16_t, at: usize, cells: &mut [u16; 16]) {
    // SAFETY: the target has NEON, and the reference covers the 16 cells written.
    unsafe {
        let at = vdupq_n_u16(at as u16);
        vst1q_u16(cells.as_mut_ptr(), vaddw_u8(at, vget_low_u8(places)));
        vst1q_u16(cells.as_mut_ptr().add(8), vaddw_high_u8(at, places));
    }
}
