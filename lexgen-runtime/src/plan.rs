//! Plans: how to guess a mode's tokens from bit masks, and how to check a guess.
//!
//! The compiler reads a plan off the DFA. It gives some bytes roles, by which `window` cuts the
//! input into guesses. A guess is then looked up in a perfect hash of keywords and operators.
//! If it is not there, its first byte gives the verdict, which the compiler has proved for every
//! guess that can start so. A verdict is a rule, and the bytes that could make the match longer.
#![allow(missing_docs)]

use super::tables::{read, view};

/// What a set of ASCII bytes does in a guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A run of these is skipped, or is one guess.
    Space,
    /// A run of these is one guess.
    Word,
    /// A word goes on from one of these.
    Sigil,
    /// An operator goes on from one of these to a `Second`.
    First,
    Second,
    /// With `NUMBERS`, a run of these that starts a guess is a number.
    Digit,
    /// A string with one of these in it is not guessed.
    Stop,
    /// Skipped space might go on into one of these.
    Sticky,
}

/// One mode's plan. After a header come the hash's displacements, the verdicts and the keys.
#[derive(Clone, Copy, Debug)]
pub struct Plan<'a>(pub &'a [u8; Plan::HEADER]);

impl<'a> Plan<'a> {
    /// For each byte, a bit per role.
    pub const ROLES: usize = 0;
    /// For each role and low nibble, a bit per high nibble: the form that a shuffle reads.
    pub const NIBBLES: usize = 256;
    /// Two bytes of the flags below.
    pub const FLAGS: usize = 384;
    /// Bytes with a part of their own, in force under the flag of that name.
    pub const QUOTE_AT: usize = 386;
    pub const OTHER_QUOTE_AT: usize = 387;
    pub const SIGN_AT: usize = 388;
    /// For each byte, 16 bits: the groups of verdicts that it overturns by coming next.
    pub const FOLLOWERS: usize = 400;
    pub const HEADER: usize = 912;

    /// Space is skipped, not yielded.
    pub const SKIP_SPACE: u16 = 1;
    pub const WORDS: u16 = 1 << 1;
    pub const SIGILS: u16 = 1 << 2;
    pub const OPERATORS: u16 = 1 << 3;
    pub const NUMBERS: u16 = 1 << 4;
    /// A number with a leading zero is not guessed.
    pub const LONE_ZERO: u16 = 1 << 5;
    /// A number may have a point and more digits.
    pub const FRACTION: u16 = 1 << 6;
    pub const SIGN: u16 = 1 << 7;
    pub const QUOTE: u16 = 1 << 8;
    pub const OTHER_QUOTE: u16 = 1 << 9;
    /// Bytes above 127 have the role `Stop`.
    pub const HIGH_STOPS: u16 = 1 << 10;
    /// Guesses are checked in lower case.
    pub const FOLD: u16 = 1 << 11;

    /// The verdict that sends a guess to a walk: every byte is a follower of this group.
    pub const DOUBT: u32 = 1;

    #[inline(always)]
    pub fn flags(self) -> u16 {
        u16::from_le_bytes(read(self.0, Self::FLAGS))
    }

    #[inline(always)]
    pub fn roles(self) -> &'a [u8; 256] {
        view(self.0, Self::ROLES)
    }

    #[inline(always)]
    pub fn nibbles(self, role: Role) -> &'a [u8; 16] {
        view(self.0, Self::NIBBLES + 16 * role as usize)
    }

    #[inline(always)]
    pub fn has(self, role: Role, byte: u8) -> bool {
        self.roles()[byte as usize] >> role as u8 & 1 != 0
    }
}

/// A lexer's plans. They share one size and one hash function, so that in a compiled lexer
/// these are constants and the look-up needs no bounds checks.
#[derive(Clone, Copy, Debug)]
pub struct Plans<'a> {
    pub bytes: &'a [u8],
    pub multiplier: u64,
    /// The hash has `1 << slot_bits` slots, and as many displacements by `bucket_bits`.
    pub slot_bits: u8,
    pub bucket_bits: u8,
    /// Whether some key stands for guesses of more than 8 bytes.
    pub long_keys: bool,
}

/// By a guess's length: the bits of its first 8 bytes that go into its key, and the bits to set.
/// Past 8 bytes the key is the first 7 and the length, which no ASCII byte can be taken for.
static KEY_BITS: [[u64; 64]; 2] = {
    let mut bits = [[u64::MAX >> 8; 64], [0; 64]];
    let mut len = 1;
    while len < 64 {
        if len <= 8 {
            bits[0][len] = u64::MAX >> (64 - 8 * len);
        } else {
            bits[1][len] = (0x80 + len as u64) << 56;
        }
        len += 1;
    }
    bits
};

/// The same where no key is long: every long guess gets the key 0, which no slot holds.
static SHORT_KEY_BITS: [u64; 64] = {
    let mut bits = [0; 64];
    let mut len = 1;
    while len <= 8 {
        bits[len] = u64::MAX >> (64 - 8 * len);
        len += 1;
    }
    bits
};

impl<'a> Plans<'a> {
    /// What an empty slot holds. No guess has this key.
    pub const NO_KEY: u64 = u64::MAX;

    /// The key of a guess of `len` bytes, whose first 8 are `word`.
    #[inline(always)]
    pub fn key(&self, word: u64, len: usize) -> u64 {
        if self.long_keys {
            Self::long_key(word, len)
        } else {
            word & SHORT_KEY_BITS[len % 64]
        }
    }

    /// The key where long guesses have keys. Up to 8 bytes it is the same either way.
    #[inline(always)]
    pub fn long_key(word: u64, len: usize) -> u64 {
        word & KEY_BITS[0][len % 64] | KEY_BITS[1][len % 64]
    }

    /// A key's bucket, and its slot before the bucket's displacement.
    #[inline(always)]
    pub fn hash(&self, key: u64) -> (usize, usize) {
        let top = key.wrapping_mul(self.multiplier) >> (64 - self.slot_bits - self.bucket_bits);
        let bucket = top >> self.slot_bits;
        (bucket as usize, top as usize & ((1 << self.slot_bits) - 1))
    }

    /// Where a plan's verdicts start: 32 bits for each first byte, then for each slot.
    /// The rule is in the upper half, and the group of its followers in the lower.
    #[inline(always)]
    pub fn verdicts_at(&self) -> usize {
        Plan::HEADER + (2 << self.bucket_bits)
    }

    #[inline(always)]
    pub fn keys_at(&self) -> usize {
        self.verdicts_at() + 4 * 256 + (4 << self.slot_bits)
    }

    /// The size of one plan.
    #[inline(always)]
    pub fn stride(&self) -> usize {
        self.keys_at() + (8 << self.slot_bits)
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Plan<'a> {
        Plan(view(self.bytes, index * self.stride()))
    }

    /// The rule of a guess that `next` follows, unless it is in doubt. No branch here depends
    /// on the kind of token: that is where a lexer that is code for each state loses its time.
    #[inline(always)]
    pub fn check(&self, index: usize, word: u64, len: usize, next: u8) -> Option<u32> {
        let plan = if self.bytes.len() <= self.stride() {
            self.bytes
        } else {
            &self.bytes[index * self.stride()..][..self.stride()]
        };
        let key = self.key(word, len);
        let (bucket, mut slot) = self.hash(key);
        if self.bucket_bits != 0 {
            let displacement = u16::from_le_bytes(read(plan, Plan::HEADER + 2 * bucket));
            slot = (slot ^ displacement as usize) & ((1 << self.slot_bits) - 1);
        }
        let found = u64::from_le_bytes(read(plan, self.keys_at() + 8 * slot)) == key;
        let entry = if found {
            256 + slot
        } else {
            word as u8 as usize
        };
        let verdict = u32::from_le_bytes(read(plan, self.verdicts_at() + 4 * entry));
        let overturns = u16::from_le_bytes(read(plan, Plan::FOLLOWERS + 2 * next as usize));
        (verdict as u16 & overturns == 0).then_some(verdict >> 16)
    }
}
