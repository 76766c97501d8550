//! Sets of bytes, as bits.
//!
//! Most questions are about ASCII alone, and use a bare integer, whose operators cost no call in
//! the unoptimised derive. [`ByteSet`] is a pair of those.

use std::ops::{BitAnd, BitOr, Not};

/// A set of ASCII bytes, a bit for each.
pub type Ascii = u128;

pub const ALL: Ascii = Ascii::MAX;
pub const DIGITS: Ascii = range(b'0', b'9');
pub const UPPER: Ascii = range(b'A', b'Z');
pub const LETTERS: Ascii = UPPER | range(b'a', b'z');
/// The bit that a small letter has and its capital lacks.
pub const CASE: u8 = 0x20;

pub const fn range(first: u8, last: u8) -> Ascii {
    (ALL << first) & (ALL >> (127 - last))
}

#[inline(always)]
pub const fn only(byte: u8) -> Ascii {
    1 << byte
}

pub const fn set_of(mut bytes: &[u8]) -> Ascii {
    let mut set = 0;
    while let [byte, rest @ ..] = bytes {
        (set, bytes) = (set | only(*byte), rest);
    }
    set
}

#[inline(always)]
pub const fn has(set: Ascii, byte: u8) -> bool {
    byte < 128 && set >> byte & 1 != 0
}

/// The set's bytes, in ascending order.
pub fn members(mut set: Ascii) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let byte = set.trailing_zeros() as u8;
        set &= set.wrapping_sub(1);
        (byte < 128).then_some(byte)
    })
}

/// The set with its capitals made small.
pub const fn lowered(set: Ascii) -> Ascii {
    set & !UPPER | (set & UPPER) << CASE
}

/// A set of any bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet {
    pub ascii: Ascii,
    /// The bytes above 127, less 128.
    pub high: Ascii,
}

impl ByteSet {
    pub const NONE: Self = Self::new(0, 0);
    pub const HIGH: Self = Self::new(0, ALL);

    #[inline(always)]
    pub const fn new(ascii: Ascii, high: Ascii) -> Self {
        Self { ascii, high }
    }

    pub const fn ascii(ascii: Ascii) -> Self {
        Self::new(ascii, 0)
    }

    pub fn insert(&mut self, byte: u8) {
        match byte {
            0..128 => self.ascii |= only(byte),
            _ => self.high |= only(byte - 128),
        }
    }

    pub fn has(self, byte: u8) -> bool {
        has(if byte < 128 { self.ascii } else { self.high }, byte % 128)
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    pub fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    /// The set's bytes, in ascending order.
    pub fn members(self) -> impl Iterator<Item = u8> {
        members(self.ascii).chain(members(self.high).map(|byte| byte + 128))
    }

    /// The first and last byte of each range, in ascending order. None crosses from ASCII.
    pub fn ranges(self) -> Vec<[u8; 2]> {
        let mut ranges = Vec::new();
        for &(mut set, base) in &[(self.ascii, 0), (self.high, 128)] {
            while set != 0 {
                let first = set.trailing_zeros() as u8;
                let last = first + ((set >> first).trailing_ones() - 1) as u8;
                ranges.push([base + first, base + last]);
                set &= !range(first, last);
            }
        }
        ranges
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self::new(self.ascii | other.ascii, self.high | other.high)
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self::new(self.ascii & other.ascii, self.high & other.high)
    }
}

impl Not for ByteSet {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self::new(!self.ascii, !self.high)
    }
}
