//! What the block tier asks of a processor.

use super::queue::Queue;
use crate::format::plan::Plan;
use crate::format::role::Role;

/// Work that is compiled once for each instruction set. `Isa::run` runs it.
pub trait Task {
    type Output;

    /// It must be inlined, or it would be compiled without the vector's instructions.
    /// The queue and the marks come apart from the rest, so that the optimiser knows that writing
    /// to them changes nothing else.
    fn run<V: Vector>(self, vector: V, queue: &mut Queue, marks: &mut Marks) -> Self::Output;
}

/// The most candidates that start or end in one window. A denser window is cut short.
pub const MOST_CANDIDATES: usize = 32;

/// The candidates' bounds in one window, and where they go in the queue. A candidate may start in
/// one window and end in a later one.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub starts: u64,
    pub ends: u64,
    /// Holds the ends of the numbers that have a point, and no others.
    pub fractions: u64,
    /// The offset in the text of bit 0.
    pub at: usize,
    pub started: usize,
    pub ended: usize,
}

/// Each candidate's first, second, last and next byte, with room to read 64 from any candidate.
/// Without words there are no second or last bytes, and the second's place may hold FF for a number
/// with a point.
pub type Marks = [[u8; Queue::CELLS]; 4];

/// Tests on many bytes at once. Holding a value proves that the processor can run them.
pub trait Vector: Lanes {
    /// 64 bytes, made ready for the tests.
    type Block<'a>;

    fn load<'a>(self, bytes: &'a [u8; 64], plan: Plan<'_>) -> Self::Block<'a>;

    /// A bit for each byte that has `role`.
    fn role(self, block: &Self::Block<'_>, plan: Plan<'_>, role: Role) -> u64;

    /// A bit for each byte that is `byte`.
    fn equal(self, block: &Self::Block<'_>, byte: u8) -> u64;

    /// A bit for each byte from `first` to `last`, which are less than 128 apart.
    fn within(self, block: &Self::Block<'_>, first: u8, last: u8) -> u64;

    /// A bit for each byte above 127.
    fn high(self, block: &Self::Block<'_>) -> u64;

    /// Of the bytes that start a character above ASCII, those for which the vector can tell that it
    /// is a name character. Other bits mean nothing.
    #[inline(always)]
    fn sure_name_chars(self, _: &[u8; 65], _: Plan<'_>) -> u64 {
        0
    }

    /// For each bit, whether an odd number are set up to and including it.
    #[inline(always)]
    fn parity(self, mut bits: u64) -> u64 {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        bits ^= bits << 8;
        bits ^= bits << 16;
        bits ^ bits << 32
    }

    /// Writes a window's bounds to the queue, and their marks.
    /// Which marks those are depends on the plan's flags.
    fn gather(
        self,
        block: &Self::Block<'_>,
        bounds: Bounds,
        flags: u32,
        queue: &mut Queue,
        marks: &mut Marks,
    );
}

/// Work on 64 bytes, one for each candidate.
pub trait Lanes: Copy {
    type Bytes: Copy;

    fn read(self, bytes: &[u8; 64]) -> Self::Bytes;

    fn and(self, one: Self::Bytes, other: Self::Bytes) -> Self::Bytes;

    fn or(self, one: Self::Bytes, other: Self::Bytes) -> Self::Bytes;

    /// Each byte, or `most` if that is less.
    fn at_most(self, bytes: Self::Bytes, most: u8) -> Self::Bytes;

    /// FF for each byte that is `byte`, and else 0.
    fn matching(self, bytes: Self::Bytes, byte: u8) -> Self::Bytes;

    /// A bit for each byte that is not 0.
    fn nonzero(self, bytes: Self::Bytes) -> u64;

    /// The entries of bytes below 8.
    fn look_up_8(self, table: [u8; 8], bytes: Self::Bytes) -> Self::Bytes;

    /// The entries of the bytes' low five bits.
    fn look_up_32(self, table: &[u8; 32], bytes: Self::Bytes) -> Self::Bytes;

    /// The entries of bytes below 128, in each table.
    fn look_up_128<const N: usize>(
        self,
        tables: [&[u8; 128]; N],
        bytes: Self::Bytes,
    ) -> [Self::Bytes; N];

    /// Each length less one, or 7 if that is less.
    fn lengths(self, starts: &[u16; 64], ends: &[u16; 64]) -> Self::Bytes;

    fn widen(self, bytes: Self::Bytes, cells: &mut [u16; 64]);
}
