//! What serves on any target, in safe code: eight bytes in a word, and no block tier.
#![allow(dead_code, reason = "a processor's own folder may stand in for it")]

use super::chunk::Chunk;
#[cfg(feature = "block")]
use super::{queue::Queue, vector::Marks, vector::Task};
use crate::format::bounds::read;

/// The chunk of a target with no vectors.
pub type Baseline = Word;

/// Eight bytes, of which those with their top bit set are marked.
#[derive(Clone, Copy, Debug)]
pub struct Word(u64);

const ONES: u64 = u64::MAX / 255;

impl Chunk for Word {
    const LEN: usize = 8;
    const BITS: usize = 8;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        Self(u64::from_le_bytes(read(bytes, 0)))
    }

    #[inline(always)]
    fn load_halves(low: &[u8], high: &[u8]) -> Self {
        let half = |bytes| u64::from(u32::from_le_bytes(read(bytes, 0)));
        Self(half(low) | half(high) << 32)
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(u64::from(byte) * ONES)
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        // Sums of seven bits carry into their own top bit, and never into the next byte.
        let seven = self.0 & (0x7F * ONES);
        let from = |byte: u8| seven + u64::from(0x80 - byte) * ONES;
        Self(match first {
            0x80.. => self.0,
            _ if first == last => !((seven ^ (u64::from(first) * ONES)) + 0x7F * ONES) & !self.0,
            0 => !from(last + 1) & !self.0,
            _ => (from(first) ^ from(last + 1)) & !self.0,
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn mask(self, marked: bool) -> u64 {
        (if marked { self.0 } else { !self.0 }) & (0x80 * ONES)
    }
}

/// There is no instruction set for the block tier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Isa {}

#[cfg(feature = "block")]
impl Isa {
    /// Whether this target can have any.
    pub const EXISTS: bool = false;

    /// Those that this processor has, the fastest first.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        ::core::iter::empty()
    }

    /// Whether it lists a mask's bits in one instruction.
    #[inline]
    pub fn compresses(self) -> bool {
        match self {}
    }

    /// Runs `task` with these instructions.
    #[inline]
    pub fn run<T: Task>(self, _: T, _: &mut Queue, _: &mut Marks) -> T::Output {
        match self {}
    }
}

/// So there is no queue to borrow either.
#[derive(Debug)]
pub enum Lease {}

#[cfg(feature = "block")]
impl Lease {
    #[inline]
    pub fn new() -> Option<Self> {
        None
    }

    #[inline]
    pub fn queue(&self) -> &Queue {
        match *self {}
    }

    #[inline]
    pub fn queue_mut(&mut self) -> &mut Queue {
        match *self {}
    }
}
