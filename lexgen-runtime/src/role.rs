//! The kinds of byte that a window's masks tell apart.
#![allow(missing_docs)]

/// What a set of ASCII bytes does in a guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A word goes on from one of these.
    Sigil,
    /// A run of these is one guess.
    Word,
    /// An operator goes on from one of these to a `Second`.
    First,
    Second,
    /// A string with one of these in it is not guessed.
    Stop,
    /// One of these before an `Opened` most likely opens a comment.
    Opener,
    Opened,
    /// A run of these is skipped, or is one guess. The top bit is the quickest to test.
    Space,
}

impl Role {
    /// A plan with `EXPONENT` has no words, and these two take their roles' places.
    pub const EXPONENT: Self = Self::Word;
    pub const EXPONENT_SIGN: Self = Self::Sigil;
}

/// The other kinds of byte that most plans ask for. Where there is no vector to compare bytes
/// with, these come from one table with the roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Quote,
    OtherQuote,
    Remark,
    RemarkPair,
    LineFeed,
    Point,
    Digit,
    /// Above 127.
    High,
}

impl Mark {
    pub const ALL: [Self; 8] = [
        Self::Quote,
        Self::OtherQuote,
        Self::Remark,
        Self::RemarkPair,
        Self::LineFeed,
        Self::Point,
        Self::Digit,
        Self::High,
    ];

    /// The byte of this kind, if there is just one. `specials` are a plan's, from `QUOTE_AT`.
    #[inline(always)]
    pub fn only_byte(self, specials: &[u8; 4]) -> Option<u8> {
        match self {
            Self::LineFeed => Some(b'\n'),
            Self::Point => Some(b'.'),
            Self::Digit | Self::High => None,
            _ => Some(specials[self as usize]),
        }
    }
}
