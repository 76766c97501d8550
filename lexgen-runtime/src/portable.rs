//! Byte tests in safe code, eight to a word.

use super::plan::{Plan, Role};
use super::short::{Run, finish_run};
use super::tables::read;
use super::vector::Vector;

#[derive(Clone, Copy, Debug)]
pub struct Portable;

#[derive(Clone, Copy, Debug)]
pub struct Block {
    bytes: [u64; 8],
    roles: [u64; 8],
}

const ONES: u64 = u64::MAX / 255;
const LOWS: u64 = ONES * 0x7F;

/// The lowest bit of each byte of `test(word)`, for all the words.
#[inline(always)]
fn gather(words: &[u64; 8], test: impl Fn(u64) -> u64) -> u64 {
    let mut bits = 0;
    for (index, &word) in words.iter().enumerate() {
        bits |= (test(word) & ONES).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * index);
    }
    bits
}

/// The top bit of each byte of `word` that is `byte`, among other bits.
#[inline(always)]
fn matches(word: u64, byte: u8) -> u64 {
    let difference = word ^ (ONES * u64::from(byte));
    !(((difference & LOWS) + LOWS) | difference)
}

/// The roles of eight bytes, each in the place of its byte.
#[inline(always)]
fn roles_of(bytes: [u8; 8], plan: Plan<'_>) -> u64 {
    let mut roles = 0;
    for (index, byte) in bytes.into_iter().enumerate() {
        roles |= u64::from(plan.roles()[byte as usize]) << (8 * index);
    }
    roles
}

impl Vector for Portable {
    type Block = Block;

    #[inline(always)]
    fn load(self, bytes: &[u8; 64], plan: Plan<'_>) -> Block {
        let mut block = Block {
            bytes: [0; 8],
            roles: [0; 8],
        };
        for index in 0..8 {
            block.bytes[index] = u64::from_le_bytes(read(bytes, 8 * index));
            block.roles[index] = roles_of(read(bytes, 8 * index), plan);
        }
        block
    }

    #[inline(always)]
    fn digits(self, block: &Block) -> u64 {
        gather(&block.bytes, |word| {
            let from = |first: u8| (word & LOWS) + ONES * u64::from(0x80 - first);
            (from(b'0') & !from(b'9' + 1) & !word) >> 7
        })
    }

    #[inline(always)]
    fn role(self, block: &Block, _: Plan<'_>, role: Role) -> u64 {
        gather(&block.roles, |word| word >> role as u8)
    }

    #[inline(always)]
    fn equal(self, block: &Block, byte: u8) -> u64 {
        gather(&block.bytes, |word| matches(word, byte) >> 7)
    }

    #[inline(always)]
    fn high(self, block: &Block) -> u64 {
        gather(&block.bytes, |word| word >> 7)
    }

    #[inline(always)]
    fn leads(self, block: &Block) -> u64 {
        gather(&block.bytes, |word| word >> 7 & word >> 6)
    }

    #[inline(always)]
    fn run(self, run: Run<'_>, source: &[u8], mut offset: usize) -> usize {
        // With no early exit, the optimiser makes this loop into whatever vectors the target has.
        while let Some(chunk) = source.get(offset..).and_then(<[u8]>::first_chunk::<17>) {
            let mut stops = [0; 16];
            for (index, stop) in stops.iter_mut().enumerate() {
                *stop = u8::from(run.stops(chunk[index], chunk[index + 1]));
            }
            let stops = u128::from_le_bytes(stops);
            if stops != 0 {
                return offset + stops.trailing_zeros() as usize / 8;
            }
            offset += 16;
        }
        finish_run(run, source, offset)
    }
}
