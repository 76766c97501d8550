//! What a scanner reads.

use ::core::ops::{Index, Range};

/// A scanner's input: `str`, or `[u8]` for a lexer over bytes.
///
/// This trait is sealed.
pub trait Source: Index<Range<usize>, Output = Self> + Sealed {
    #[doc(hidden)]
    fn source_bytes(&self) -> &[u8];

    /// Whether a token may start or end at `offset`.
    #[doc(hidden)]
    fn splits_at(&self, offset: usize) -> bool;
}

pub trait Sealed: Sync + 'static {}

impl Sealed for str {}

impl Source for str {
    #[inline(always)]
    fn source_bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn splits_at(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Sealed for [u8] {}

impl Source for [u8] {
    #[inline(always)]
    fn source_bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn splits_at(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}
