//! Prefilters: small tables in a plan, by which a vector resolves most candidates at once and picks
//! out the rest, which alone are looked up in the hash.

/// A table of a byte for each ASCII byte.
#[derive(Clone, Copy, Debug)]
pub enum Prefilter {
    /// By first byte: the rule of a candidate that needs no lookup.
    Rule,
    /// By first byte: a bit for that resolution's group, and one for the lengths at which it is not
    /// proved.
    Group,
    /// By the next byte: the groups that it overturns, and `LENGTH_GROUPS`.
    Follower,
    /// By first, second and last byte: a bit for each length, up to 8 or more, at which some
    /// candidate with that byte there has another resolution. A candidate with all three bits needs
    /// a lookup.
    FirstByte,
    /// These two are indexed by the low five bits.
    SecondByte,
    /// See `FirstByte`.
    LastByte,
}

impl Prefilter {
    /// The bytes that all the prefilters take.
    pub const BYTES: usize = 4 * 128 + 2 * 32;

    /// The entry that stands for every byte above 127. A candidate that starts with this very byte
    /// needs a lookup. Where a plan marks points, it is the entry of a number that has one.
    pub const HIGH: u8 = 0x7F;

    /// The group that leaves every candidate unresolved.
    pub const ANY_LENGTH: u8 = 1;
    /// The group that leaves a candidate of at least two bytes unresolved.
    pub const TWO_OR_MORE: u8 = 2;
    /// The same for three. It serves numbers, so a vector that marks their points ignores it.
    pub const THREE_OR_MORE: u8 = 4;
    /// The three groups above.
    pub const LENGTH_GROUPS: u8 = 7;

    /// By length less one, up to 7: the groups that can leave such a candidate unresolved.
    pub const GROUPS_BY_LENGTH: [u8; 8] = [0xF9, 0xFB, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF];
    /// By length less one: its bit in `FirstByte` and the like.
    pub const BIT_BY_LENGTH: [u8; 8] = [1, 2, 4, 8, 16, 32, 64, 128];

    /// Where among the prefilters this starts.
    #[inline(always)]
    pub const fn offset(self) -> usize {
        match self {
            Self::LastByte => Self::BYTES - 32,
            _ => 128 * self as usize,
        }
    }

    /// The number of entries.
    #[inline(always)]
    pub const fn size(self) -> usize {
        match self {
            Self::SecondByte | Self::LastByte => 32,
            _ => 128,
        }
    }
}
