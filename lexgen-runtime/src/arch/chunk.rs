//! What the direct tier's runs ask of a processor.

/// A few bytes in one register. A test gives a chunk too, in which some bytes are *marked*.
pub trait Chunk: Copy {
    /// The number of bytes: 8 or 16.
    const LEN: usize;
    /// The bits that each byte takes in a mask.
    const BITS: usize;

    /// The first `LEN` bytes.
    fn load(bytes: &[u8]) -> Self;

    /// The first `LEN / 2` bytes of each.
    fn load_halves(low: &[u8], high: &[u8]) -> Self;

    /// `byte` in every place. With 0, no byte is marked.
    fn splat(byte: u8) -> Self;

    /// Marks the bytes in a range, which is either of ASCII or all that is above.
    fn within(self, first: u8, last: u8) -> Self;

    /// Marks what either marks.
    fn or(self, other: Self) -> Self;

    /// Marks what both mark.
    fn and(self, other: Self) -> Self;

    /// A mask of the bytes whose being marked is `marked`.
    fn mask(self, marked: bool) -> u64;
}
