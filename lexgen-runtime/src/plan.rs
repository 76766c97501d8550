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
pub struct Plan<'a> {
    header: &'a [u8; Plan::HEADER],
    letters: &'a &'a [u8],
}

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
    /// For each length of guess, 64 bits: those of its first 8 bytes that go into its key.
    pub const KEY_MASKS: usize = 912;
    pub const HEADER: usize = 1424;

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

    /// Some characters above ASCII, the wide letters, count as word bytes.
    pub const LETTERS: u16 = 1 << 12;

    /// The verdict that sends a guess to a walk: every byte is a follower of this group.
    pub const DOUBT: u32 = 1;

    #[inline(always)]
    pub fn flags(self) -> u16 {
        u16::from_le_bytes(read(self.header, Self::FLAGS))
    }

    /// The byte at `QUOTE_AT` or the like.
    #[inline(always)]
    pub fn byte(self, at: usize) -> u8 {
        self.header[at]
    }

    /// Whether the character that starts with these bytes, two or more of them, is a wide letter.
    #[inline(always)]
    pub fn is_letter(self, bytes: [u8; 3]) -> bool {
        let [first, second, third] = bytes.map(usize::from);
        // All but the last byte pick a leaf, and the last byte a bit. Every character of four
        // bytes gets the entry of the unused first byte C0, which is an empty leaf.
        let (entry, last) = match first {
            ..0xE0 => (first & 0x1F, second),
            _ => ((first & 0x1F) << 6 | second & 0x3F, third),
        };
        let leaf = if entry < 1024 {
            self.letters[entry]
        } else {
            self.letters[0]
        };
        u64::from_le_bytes(read(self.letters, 1024 + 8 * leaf as usize)) >> (last & 0x3F) & 1 != 0
    }

    #[inline(always)]
    pub fn roles(self) -> &'a [u8; 256] {
        view(self.header, Self::ROLES)
    }

    #[inline(always)]
    pub fn nibbles(self, role: Role) -> &'a [u8; 16] {
        view(self.header, Self::NIBBLES + 16 * role as usize)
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
    /// The size of one plan.
    pub stride: usize,
    /// The wide letters, all below U+10000: for each 64 characters a byte that picks a leaf,
    /// then the leaves, of 64 bits each.
    pub letters: &'a [u8],
    pub multiplier: u64,
    /// The hash has `1 << slot_bits` slots, and as many displacements by `bucket_bits`.
    pub slot_bits: u8,
    pub bucket_bits: u8,
    /// Whether some key stands for guesses of more than 8 bytes.
    pub long_keys: bool,
}

impl<'a> Plans<'a> {
    /// What an empty slot holds. No guess has this key.
    pub const NO_KEY: u64 = u64::MAX;

    /// The bits of a guess's first 8 bytes that go into its key. Where no key is long, every
    /// longer guess gets the key 0, which no slot holds.
    pub fn key_mask(&self, len: usize) -> u64 {
        match len {
            1..=8 => u64::MAX >> (64 - 8 * len),
            _ if self.long_keys => u64::MAX >> 8,
            _ => 0,
        }
    }

    /// The key of a guess whose first 8 bytes are `word`. The top bit of a byte is clear in
    /// every key of a whole guess, so a long key, which ends in a set top bit, is never one.
    #[inline(always)]
    pub fn key(&self, word: u64, mask: u64, len: usize) -> u64 {
        if self.long_keys {
            word & mask | Self::LONG_TAGS[len % 64]
        } else {
            word & mask
        }
    }

    /// Past 8 bytes a key is the first 7 and the length.
    const LONG_TAGS: &'static [u64; 64] = &{
        let (mut tags, mut len) = ([0; 64], 9);
        while len < 64 {
            tags[len] = (0x80 + len as u64) << 56;
            len += 1;
        }
        tags
    };

    /// A key's bucket, and its slot before the bucket's displacement.
    #[inline(always)]
    pub fn hash(&self, key: u64) -> (usize, usize) {
        let top = key.wrapping_mul(self.multiplier) >> (64 - self.slot_bits - self.bucket_bits);
        let bucket = top >> self.slot_bits;
        (bucket as usize, top as usize & ((1 << self.slot_bits) - 1))
    }

    /// Where a plan's verdicts start: 32 bits for each slot, then for each first byte.
    /// The rule is in the upper half, and the group of its followers in the lower.
    #[inline(always)]
    pub fn verdicts_at(&self) -> usize {
        Plan::HEADER + (2 << self.bucket_bits)
    }

    #[inline(always)]
    pub fn keys_at(&self) -> usize {
        self.verdicts_at() + 4 * 256 + (4 << self.slot_bits)
    }

    #[inline(always)]
    fn bytes_of(&self, index: usize) -> &'a [u8] {
        if self.bytes.len() <= self.stride {
            self.bytes
        } else {
            &self.bytes[index * self.stride..][..self.stride]
        }
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Plan<'_> {
        Plan {
            header: view(self.bytes_of(index), 0),
            letters: &self.letters,
        }
    }

    #[inline(always)]
    pub fn try_get(&self, index: usize) -> Option<Plan<'_>> {
        Some(Plan {
            header: self.bytes.get(index * self.stride..)?.first_chunk()?,
            letters: &self.letters,
        })
    }

    /// The rule of a guess that `next` follows, unless it is in doubt. No branch here depends
    /// on the kind of token: that is where a lexer that is code for each state loses its time.
    #[inline(always)]
    pub fn check(&self, index: usize, word: u64, len: usize, next: u8) -> Option<u32> {
        let plan = self.bytes_of(index);
        let mask = u64::from_le_bytes(read(plan, Plan::KEY_MASKS + 8 * (len % 64)));
        let key = self.key(word, mask, len);
        let (bucket, mut slot) = self.hash(key);
        if self.bucket_bits != 0 {
            let displacement = u16::from_le_bytes(read(plan, Plan::HEADER + 2 * bucket));
            slot = (slot ^ displacement as usize) & ((1 << self.slot_bits) - 1);
        }
        let found = u64::from_le_bytes(read(plan, self.keys_at() + 8 * slot)) == key;
        let entry = if found {
            slot
        } else {
            (1 << self.slot_bits) + word as u8 as usize
        };
        let verdict = u32::from_le_bytes(read(plan, self.verdicts_at() + 4 * entry));
        let overturns = u16::from_le_bytes(read(plan, Plan::FOLLOWERS + 2 * next as usize));
        (verdict as u16 & overturns == 0).then_some(verdict >> 16)
    }
}
