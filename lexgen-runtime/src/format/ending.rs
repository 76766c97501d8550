//! What the direct tier answers.

/// How a lexeme ends: the number of a rule that yields a token, or one of the codes below.
///
/// Plain tokens have the lowest numbers, so that one comparison sets all else aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ending(pub u16);

impl Ending {
    /// A match that is only skipped. Rules from this number up are left to the general walk.
    pub const SKIP: Self = Self(0x3FFC);
    /// No rule matches.
    pub const UNMATCHED: Self = Self(0x3FFD);
    /// There is no text left.
    pub const END: Self = Self(0x3FFE);
    /// The general walk must decide.
    pub const BAIL_OUT: Self = Self(0x3FFF);

    /// A bit beside the number of a rule that changes the mode.
    pub const CHANGES: u16 = 1 << 14;
    /// A bit beside any ending that was reached by backing up.
    pub const FAR: u16 = 1 << 15;

    /// The most bytes that the direct tier backs up by itself. It has no memo, so this bounds how
    /// often it reads one byte.
    pub const MAX_BACK_UP: usize = 256;
    /// A `FAR` ending depends on no byte this far past its end. A back-up can stand on a
    /// look-ahead, and each on a few bytes that were compared at once.
    pub const FAR_REACH: usize = 3 * Self::MAX_BACK_UP;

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

/// A lexeme, after any skipped blanks before it. It has two fields so that it is returned in
/// registers.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    start_and_ending: u64,
    /// After a bail-out it is `usize::MAX`, which fails any test for an end within bounds.
    pub end: usize,
}

impl Found {
    /// The start has 48 bits. The direct tier is not run on a longer source.
    pub const MAX_SOURCE: u64 = 1 << 48;

    #[inline(always)]
    pub fn new(ending: Ending, start: usize, end: usize) -> Self {
        Self {
            start_and_ending: (start as u64) << 16 | ending.0 as u64,
            end,
        }
    }

    /// Leaves the lexeme at `start` to the general walk.
    #[inline(always)]
    pub fn bail_out(start: usize) -> Self {
        Self::new(Ending::BAIL_OUT, start, usize::MAX)
    }

    #[inline(always)]
    pub fn ending(self) -> Ending {
        Ending(self.start_and_ending as u16)
    }

    #[inline(always)]
    pub fn start(self) -> usize {
        (self.start_and_ending >> 16) as usize
    }

    /// Whether the lexeme stands, whatever follows a source of `len` bytes.
    /// `reach` is `Tables::direct_reach`.
    #[inline(always)]
    pub fn is_certain(self, len: usize, reach: usize) -> bool {
        self.end < len.saturating_sub(self.reach(reach))
    }

    /// How far past its end the lexeme may have looked.
    #[inline(always)]
    pub fn reach(self, near: usize) -> usize {
        match self.ending().0 & Ending::FAR {
            0 => near,
            _ => Ending::FAR_REACH,
        }
    }
}
