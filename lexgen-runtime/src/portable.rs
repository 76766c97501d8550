//! Byte tests in safe code. A table gives each byte 16 bits, and one transposition turns those
//! of a window into 16 masks.

use ::core::ops::Range;

use super::fill::Order;
use super::guess::Bounds;
use super::plan::Plan;
use super::queue::{Column, Queue};
use super::role::{Mark, Role};
use super::short::{Run, finish_run};
use super::sieve::Sieve;
use super::sift::Marks;
use super::tables::read;
use super::vector::Vector;

#[derive(Clone, Copy, Debug)]
pub struct Portable;

#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    bytes: &'a [u8; 64],
    /// A mask for each role, then for each mark.
    masks: [u64; 16],
}

const ONES: u64 = u64::MAX / 255;
const LOWS: u64 = ONES * 0x7F;

// Every program for x86-64 links this path and few take it, so the larger parts stay out of line.

#[inline(never)]
fn classify(bytes: &[u8; 64], table: &[[u8; 2]; 256], masks: &mut [u64; 16]) {
    // Each word has four lanes of 16 bits, and each lane is transposed for itself.
    for (index, word) in masks
        .iter_mut()
        .enumerate()
        .take(::core::hint::black_box(16))
    {
        *word = 0;
        for lane in 0..4 {
            let bits = u16::from_le_bytes(table[usize::from(bytes[16 * lane + index])]);
            *word |= u64::from(bits) << (16 * lane);
        }
    }
    // Each step swaps the squares of one size that lie off the diagonal. It also moves the words,
    // so that the pairs of the next step are eight apart too, and the last puts all in order.
    let (mut side, mut low_bits) = (::core::hint::black_box(8_u32), u64::MAX / 257);
    while side != 0 {
        let words = *masks;
        for pair in 0..8 {
            let differing = (words[pair].wrapping_shr(side) ^ words[pair + 8]) & low_bits;
            masks[2 * pair] = words[pair] ^ differing.wrapping_shl(side);
            masks[2 * pair + 1] = words[pair + 8] ^ differing;
        }
        side /= 2;
        low_bits ^= low_bits.wrapping_shl(side);
    }
}

/// A bit for each byte that is `value` under `mask`.
#[inline(never)]
fn matching(bytes: &[u8; 64], mask: u8, value: u8) -> u64 {
    let mut bits = 0;
    for index in (0..::core::hint::black_box(8)).rev() {
        let word = u64::from_le_bytes(read(bytes, 8 * index));
        let difference = word & (ONES * u64::from(mask)) ^ (ONES * u64::from(value));
        let tops = !(((difference & LOWS) + LOWS) | difference | LOWS);
        bits = bits << 8 | (tops >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    }
    bits
}

/// Writes the offsets of `bits` from `column[index]`, and some that mean nothing after them.
/// Going eight at a time spares most of the branches that a loop for each would mispredict.
#[inline(never)]
fn list(mut bits: u64, at: usize, column: &mut Column, mut index: usize) {
    // A loop on the bits, and not on the cells, is not unrolled into four copies.
    while let Some(cells) = column
        .get_mut(index..)
        .and_then(<[u16]>::first_chunk_mut::<8>)
    {
        for cell in cells {
            *cell = (at + bits.trailing_zeros() as usize) as u16;
            bits &= bits.wrapping_sub(1);
        }
        if bits == 0 {
            break;
        }
        index += 8;
    }
}

impl Vector for Portable {
    type Block<'a> = Block<'a>;

    #[inline(always)]
    fn load<'a>(self, bytes: &'a [u8; 64], plan: Plan<'_>) -> Block<'a> {
        let mut masks = [0; 16];
        classify(bytes, plan.roles_and_marks(), &mut masks);
        Block { bytes, masks }
    }

    #[inline(always)]
    fn role(self, block: &Block<'_>, _: Plan<'_>, role: Role) -> u64 {
        block.masks[role as usize]
    }

    #[inline(always)]
    fn mark(self, block: &Block<'_>, _: Plan<'_>, mark: Mark) -> u64 {
        block.masks[8 + mark as usize]
    }

    #[inline(always)]
    fn equal(self, block: &Block<'_>, byte: u8) -> u64 {
        matching(block.bytes, 0xFF, byte)
    }

    #[inline(always)]
    fn digits(self, block: &Block<'_>) -> u64 {
        block.masks[8 + Mark::Digit as usize]
    }

    #[inline(always)]
    fn high(self, block: &Block<'_>) -> u64 {
        block.masks[8 + Mark::High as usize]
    }

    #[inline(always)]
    fn leads(self, block: &Block<'_>) -> u64 {
        matching(block.bytes, 0xC0, 0xC0)
    }

    #[inline(always)]
    fn gather(self, _: &Block<'_>, bounds: Bounds, _: u32, queue: &mut Queue, _: &mut Marks) {
        list(bounds.starts, bounds.at, &mut queue.starts, bounds.started);
        list(bounds.ends, bounds.at, &mut queue.ends, bounds.ended);
    }
}

/// `sift::sift`, a guess at a time. It has no marks, and does without the second and last bytes.
pub fn sift_each(order: &Order<'_>, queue: &mut Queue, guesses: Range<usize>, _: &Marks) -> u64 {
    let (plan, text, mut suspects) = (order.plan, order.text, 0);
    let entry = |sieve: Sieve, byte: u8| plan.sieve::<128>(sieve)[usize::from(byte)];
    for index in (guesses.start..guesses.end.min(Queue::ROOM)).rev() {
        let (start, end) = (
            usize::from(queue.starts[index]),
            usize::from(queue.ends[index]),
        );
        let mut odd = 1;
        if let (Some(&first @ ..Sieve::HIGH), Some(&next @ ..128)) =
            (text.get(start), text.get(end))
        {
            let length = end.wrapping_sub(start + 1).min(7);
            let groups = entry(Sieve::Group, first) & entry(Sieve::Follower, next);
            odd = groups & Sieve::GROUPS_BY_LENGTH[length]
                | entry(Sieve::FirstByte, first) & Sieve::BIT_BY_LENGTH[length];
            queue.rules[index] = entry(Sieve::Rule, first).into();
        }
        suspects = 2 * suspects + u64::from(odd != 0);
    }
    suspects
}

/// A `Runner`.
pub fn run(run: Run<'_>, source: &[u8], mut offset: usize) -> usize {
    let all = |at: usize| ONES * u64::from(run.0[at]);
    let (shift, limit) = (all(Run::HIGH), all(Run::LIMIT));
    let text = if run.has_few_stops() { source } else { &[] };
    while let Some(chunk) = text.get(offset..).and_then(<[u8]>::first_chunk::<9>) {
        let (bytes, next) = (
            u64::from_le_bytes(read(chunk, 0)),
            u64::from_le_bytes(read(chunk, 1)),
        );
        let pair = bytes ^ all(Run::PAIRED) | next & all(Run::PAIR_MASK) ^ all(Run::PAIR);
        // A borrow can mark a byte wrongly, but only after one that is marked rightly.
        let zero = |word: u64| word.wrapping_sub(ONES) & !word;
        // The shift is 0 or 128, so it only turns the top bit.
        let shifted = bytes ^ shift;
        let low_fits = (limit | !LOWS) - (shifted & LOWS);
        let ranged = limit & !shifted | !(limit ^ shifted) & low_fits;
        let stops = (zero(pair)
            | zero(bytes ^ all(Run::OTHERS))
            | zero(bytes ^ all(Run::OTHERS + 1))
            | ranged)
            & !LOWS;
        if stops != 0 {
            return offset + stops.trailing_zeros() as usize / 8;
        }
        offset += 8;
    }
    finish_run(run, source, offset)
}
