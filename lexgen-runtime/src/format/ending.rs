//! What the direct tier answers: a lexeme's bounds, and a number for how it ends.

/// How a lexeme ends: the number of a rule that yields a token, or one of the codes below.
///
/// Plain tokens have the lowest numbers, so that one comparison sets all else aside. Every ending
/// fits the 16 bits that tables give it, but processors are quicker with 32.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ending(pub u32);

impl Ending {
    /// A match that is only skipped. Rules from this number up are left to the general walk.
    pub const SKIP: Self = Self(0x3FFC);
    /// No rule matches.
    pub const UNMATCHED: Self = Self(0x3FFD);
    /// There is no text left.
    pub const END: Self = Self(0x3FFE);
    /// The general walk must decide.
    pub const BAIL_OUT: Self = Self(0x3FFF);

    /// The same, after a long walk that was still going on at the end of the text.
    pub const UNFINISHED: Self = Self(Self::BAIL_OUT.0 | Self::FAR);

    /// A bit beside the number of a rule that changes the mode.
    pub const CHANGES: u32 = 1 << 14;
    /// A bit beside an ending that was reached by backing up from near the end of the text.
    pub const FAR: u32 = 1 << 15;

    /// The most bytes that the direct tier backs up by itself. It has no memo, so this bounds how
    /// often it reads one byte.
    pub const MAX_BACK_UP: usize = 256;
    /// No step of the direct tier reads this far past the offset that it has reached.
    pub const STEP_REACH: usize = 8;

    /// Whether this is a rule's token and no more.
    #[inline(always)]
    pub fn is_plain(self) -> bool {
        self.0 < Self::SKIP.0
    }

    /// The same ending without `FAR`.
    #[inline(always)]
    pub fn near(self) -> Self {
        Self(self.0 & !Self::FAR)
    }

    /// The rule, if it is one that changes the mode and the ending is not `FAR`.
    #[inline(always)]
    pub fn changing_rule(self) -> Option<usize> {
        let rule = self.0.wrapping_sub(Self::CHANGES);
        (rule < Self::CHANGES).then_some(rule as usize)
    }
}

/// A lexeme, after any skipped blanks before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Found {
    pub ending: Ending,
    pub start: usize,
    /// After a bail-out it is `usize::MAX`, which fails any test for an end within bounds.
    pub end: usize,
}

impl Found {
    #[inline(always)]
    pub fn new(ending: Ending, start: usize, end: usize) -> Self {
        Self { ending, start, end }
    }

    /// Leaves the lexeme at `start` to the general walk.
    #[inline(always)]
    pub fn bail_out(start: usize) -> Self {
        Self::new(Ending::BAIL_OUT, start, usize::MAX)
    }

    /// A lexeme that ends before this stands whatever follows a text of `len` bytes, unless it is
    /// `FAR`. One character after it has decided it.
    #[inline(always)]
    pub fn horizon(len: usize) -> usize {
        len.saturating_sub(char::MAX.len_utf8())
    }

    /// Whether the lexeme stands, whatever follows a text of `len` bytes.
    #[inline(always)]
    pub fn is_certain(self, len: usize) -> bool {
        self.end < Self::horizon(len) && self.ending.0 < Ending::FAR
    }
}
