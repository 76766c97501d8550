//! The limit of the forms that keep offsets in 32 bits.

use ::core::fmt;

/// A batch or document was given a source of 4 GiB or more. A stream has no such limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLarge;

impl TooLarge {
    #[inline]
    pub(crate) fn check(len: usize) -> Result<(), Self> {
        u32::try_from(len).map(drop).map_err(|_| Self)
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a batch or document takes a source of less than 4 GiB")
    }
}

impl ::core::error::Error for TooLarge {}
