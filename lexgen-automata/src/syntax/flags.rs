//! The flags of `(?imsRUux)`, and how they pass into a definition.

use std::ops::BitOr;

/// A set of flags. The default is the `regex` crate's: Unicode, and nothing else.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flags(u8);

impl Flags {
    pub const NONE: Self = Self(0);
    /// `(?i)`
    pub const CASELESS: Self = Self(1);
    /// `(?m)`
    pub const MULTI_LINE: Self = Self(2);
    /// `(?s)`
    pub const DOT_ALL: Self = Self(4);
    /// `(?R)`
    pub const CRLF: Self = Self(8);
    /// `(?U)`
    pub const SWAP_GREED: Self = Self(16);
    /// `(?-u)`
    pub const BYTES: Self = Self(32);
    /// `(?x)`
    pub(super) const VERBOSE: Self = Self(64);
    /// Folds the case of ASCII letters alone. No pattern can write it.
    pub const ASCII_CASELESS: Self = Self(128);

    #[inline(always)]
    pub fn has(self, flag: Self) -> bool {
        self.0 & flag.0 != 0
    }

    /// The flags that reach into a definition. The other two say how a text is to be read,
    /// which is the business of whoever wrote it.
    pub(super) fn inherited(self) -> Self {
        Self(self.0 & !(Self::BYTES.0 | Self::VERBOSE.0))
    }
}

impl BitOr for Flags {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// What a pattern has done, at some place in it, to the flags that it started with.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct FlagChanges {
    set: u8,
    changed: u8,
}

impl FlagChanges {
    #[inline(always)]
    pub fn applied_to(self, flags: Flags) -> Flags {
        Flags(flags.0 & !self.changed | self.set)
    }

    /// Applies the letters of a group, such as `i-u`. regex-syntax reports a wrong one.
    pub fn apply(&mut self, letters: &str) {
        let mut on = true;
        for letter in letters.chars() {
            on &= letter != '-';
            let (Flags(flag), on) = match letter {
                'i' => (Flags::CASELESS, on),
                'm' => (Flags::MULTI_LINE, on),
                's' => (Flags::DOT_ALL, on),
                'R' => (Flags::CRLF, on),
                'U' => (Flags::SWAP_GREED, on),
                'u' => (Flags::BYTES, !on),
                'x' => (Flags::VERBOSE, on),
                _ => continue,
            };
            self.changed |= flag;
            self.set = self.set & !flag | if on { flag } else { 0 };
        }
    }

    pub fn is_verbose(self) -> bool {
        Flags(self.set).has(Flags::VERBOSE)
    }
}
