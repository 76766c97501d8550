//! The kinds of byte that the block tier tells apart. It makes a mask of each for 64 bytes at once.

/// What a set of ASCII bytes does in a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A word goes on from one of these.
    Sigil,
    /// A run of these is one candidate.
    Word,
    /// An operator goes on from one of these to a `Second`.
    First,
    Second,
    /// A string with one of these in it is no candidate.
    Stop,
    /// One of these before an `Opened` most likely opens a comment.
    Opener,
    Opened,
    /// A run of these is skipped, or is one candidate. The top bit is the quickest to test.
    Space,
}

impl Role {
    /// A plan with `EXPONENT` has no words, and these two take their roles' places.
    pub const EXPONENT: Self = Self::Word;
    pub const EXPONENT_SIGN: Self = Self::Sigil;
}
