//! Plans: how to guess a mode's tokens from bit masks, and how to check a guess.
//!
//! The compiler reads a plan off the DFA. It gives some bytes roles, by which `cut` divides the
//! input into guesses. A guess is then looked up in a perfect hash of keywords and operators.
//! If it is not there, its first byte gives the verdict, which the compiler has proved for every
//! guess that can start so. A verdict is a rule, and the bytes that could make the match longer.
#![allow(missing_docs)]

use ::core::hint::select_unpredictable;

use super::tables::{Tables, read, view};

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
    /// A string with one of these in it is not guessed.
    Stop,
    /// One of these before an `Opened` most likely opens a comment.
    Opener,
    Opened,
}

/// Tables of a byte for each ASCII byte, by which a wide vector settles most guesses at once
/// and picks out the suspects, which alone are looked up in the hash.
#[derive(Clone, Copy, Debug)]
pub enum Sieve {
    /// By first byte: the rule of a guess that is no suspect.
    Rule,
    /// By first byte, the halves of that verdict's group.
    GroupLow,
    GroupHigh,
    /// By the next byte, the halves of the groups that it overturns.
    FollowerLow,
    FollowerHigh,
    /// By first, second and last byte: a bit for each length, up to 8 or more, at which some
    /// guess with that byte there has another verdict. A guess with all three bits is a suspect.
    FirstByte,
    SecondByte,
    LastByte,
    /// By first byte: a bit for each length at which every guess is a suspect.
    Unproved,
}

/// One mode's plan: a header, then the hash's displacements, verdicts and keys, then its tail.
#[derive(Clone, Copy, Debug)]
pub struct Plan<'a> {
    header: &'a [u8; Plan::HEADER],
    displacements: &'a [[u8; 2]],
    verdicts: &'a [[u8; 4]],
    keys: &'a [[u8; 8]],
    /// First any wide letters, all below U+10000: for each 64 characters a byte that picks a
    /// leaf, then the leaves, of 64 bits each. Then, for each long key, the guesses that have it:
    /// a verdict and the text of each, and four bytes FF to end. The key's own verdict is the
    /// offset of those.
    tail: &'a [u8],
}

/// By a guess's length: the bits of its first 8 bytes that go into its key, and the bits to set.
/// Past 8 bytes a key is the first 7 and the length, with a top bit that no ASCII byte has.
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

impl<'a> Plan<'a> {
    /// For each byte, a bit per role.
    pub const ROLES: usize = 0;
    /// For each role and low nibble, a bit per high nibble: the form that a shuffle reads.
    pub const NIBBLES: usize = 256;
    /// The 128 bytes of each `Sieve`.
    pub const SIEVES: usize = 384;
    /// For each byte, 16 bits: the groups of verdicts that it overturns by coming next.
    pub const FOLLOWERS: usize = 1536;
    /// For each first byte, a verdict: the rule in 16 bits, above a bit for its group.
    pub const VERDICTS: usize = 2048;
    pub const MULTIPLIER: usize = 3072;
    /// Four bytes of the flags below.
    pub const FLAGS: usize = 3080;
    /// Bytes with a part of their own, in force under the flag of that name.
    pub const QUOTE_AT: usize = 3084;
    pub const OTHER_QUOTE_AT: usize = 3085;
    pub const SIGN_AT: usize = 3086;
    pub const LONE_OPENER_AT: usize = 3087;
    pub const REMARK_AT: usize = 3088;
    pub const REMARK_PAIR_AT: usize = 3089;
    /// The logarithms of the numbers of buckets and of slots.
    pub const BUCKET_BITS: usize = 3090;
    pub const SLOT_BITS: usize = 3091;
    /// A bit for each ASCII byte that skipped space might go on into, or through to one.
    pub const STICKY: usize = 3092;
    /// For each first byte, four of its sieves in one word: the group, `FirstByte` and `Unproved`.
    pub const PACKED_SIEVES: usize = 3108;
    /// For each ASCII byte, 16 bits: the rule plus one of every remark that has it after its
    /// opener, or 0.
    pub const REMARK_RULES: usize = 4132;
    /// Under `TWO_NUMBERS`, the verdicts on a number without a point and on one with.
    pub const NUMBER_VERDICTS: usize = 4388;
    pub const HEADER: usize = 4396;

    /// Space is skipped, not yielded.
    pub const SKIP_SPACE: u32 = 1;
    pub const WORDS: u32 = 1 << 1;
    pub const SIGILS: u32 = 1 << 2;
    pub const OPERATORS: u32 = 1 << 3;
    /// A run of digits that starts a guess is a number.
    pub const NUMBERS: u32 = 1 << 4;
    /// A number with a leading zero is not guessed.
    pub const LONE_ZERO: u32 = 1 << 5;
    /// A number may have a point and more digits.
    pub const FRACTION: u32 = 1 << 6;
    pub const SIGN: u32 = 1 << 7;
    pub const QUOTE: u32 = 1 << 8;
    pub const OTHER_QUOTE: u32 = 1 << 9;
    /// Bytes above 127 have the role `Stop`.
    pub const HIGH_STOPS: u32 = 1 << 10;
    /// Guesses are checked in lower case.
    pub const FOLD: u32 = 1 << 11;
    /// Some characters above ASCII, the wide letters, count as word bytes.
    pub const LETTERS: u32 = 1 << 12;
    pub const OPENERS: u32 = 1 << 13;
    /// One byte opens a comment, whatever follows.
    pub const LONE_OPENER: u32 = 1 << 14;
    /// A byte opens a remark: a comment that runs up to the next LF.
    pub const REMARK: u32 = 1 << 15;
    /// It takes a second byte to open one.
    pub const REMARK_PAIR: u32 = 1 << 16;
    /// A CR ends one too.
    pub const REMARK_CR: u32 = 1 << 17;
    /// Remarks are skipped, not guessed.
    pub const SKIP_REMARKS: u32 = 1 << 18;
    /// LF is glued to a CR before it.
    pub const CRLF: u32 = 1 << 19;
    /// After an LF, its guess goes on over any blanks, tabs, or more LFs.
    pub const INDENT_BLANKS: u32 = 1 << 20;
    pub const INDENT_TABS: u32 = 1 << 21;
    pub const EMPTY_LINES: u32 = 1 << 22;
    /// A number's rule depends on whether it has a point.
    pub const TWO_NUMBERS: u32 = 1 << 23;

    /// The verdict that sends a guess to a walk: every byte overturns this group.
    pub const DOUBT: u32 = 1;
    /// What an empty slot holds. No guess has this key.
    pub const NO_KEY: u64 = u64::MAX;

    /// The plan of `mode`, if guessing pays there.
    #[inline(always)]
    pub fn of(tables: &Tables<'a>, mode: u16) -> Option<Self> {
        let (header, rest) = tables.plans[tables.plan_offset(mode)?..].split_first_chunk()?;
        let header: &[u8; Plan::HEADER] = header;
        let (displacements, rest) = rest.split_at(2 << header[Self::BUCKET_BITS]);
        let (verdicts, rest) = rest.split_at(4 << header[Self::SLOT_BITS]);
        let (keys, tail) = rest.split_at(8 << header[Self::SLOT_BITS]);
        Some(Self {
            header,
            displacements: displacements.as_chunks().0,
            verdicts: verdicts.as_chunks().0,
            keys: keys.as_chunks().0,
            tail,
        })
    }

    /// Tells the optimiser the sizes that let it drop the bounds checks from `check`.
    #[inline(always)]
    pub fn sized(self) -> Self {
        assert!(!self.displacements.is_empty() && !self.keys.is_empty());
        let verdicts = &self.verdicts[..self.keys.len()];
        Self { verdicts, ..self }
    }

    #[inline(always)]
    pub fn flags(self) -> u32 {
        u32::from_le_bytes(read(self.header, Self::FLAGS))
    }

    /// The byte at `QUOTE_AT` or the like.
    #[inline(always)]
    pub fn byte(self, at: usize) -> u8 {
        self.header[at]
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
    pub fn sieve(self, sieve: Sieve) -> &'a [u8; 128] {
        view(self.header, Self::SIEVES + 128 * sieve as usize)
    }

    #[inline(always)]
    pub fn packed_sieves(self, first: u8) -> u32 {
        u32::from_le_bytes(read(
            self.header,
            Self::PACKED_SIEVES + 4 * usize::from(first),
        ))
    }

    /// The groups of verdicts that `next` overturns.
    #[inline(always)]
    pub fn overturned_by(self, next: u8) -> u16 {
        u16::from_le_bytes(read(self.header, Self::FOLLOWERS + 2 * usize::from(next)))
    }

    /// Whether skipped space might go on into `byte`, so that no token need start there.
    #[inline(always)]
    pub fn is_sticky(self, byte: u8) -> bool {
        !byte.is_ascii() || self.header[Self::STICKY + usize::from(byte / 8)] >> (byte % 8) & 1 != 0
    }

    /// Whether the character that starts with these bytes, two or more of them, is a wide letter.
    #[inline(always)]
    pub fn is_letter(self, bytes: [u8; 3]) -> bool {
        let [first, second, third] = bytes.map(usize::from);
        // All but the last byte pick a leaf, and the last byte a bit.
        let (entry, last) = select_unpredictable(
            first < 0xE0,
            (first & 0x1F, second),
            ((first & 0x0F) << 6 | second & 0x3F, third),
        );
        let leaf = read(self.tail, 1024 + 8 * self.tail[entry] as usize);
        (u64::from_le_bytes(leaf) >> (last & 0x3F) & 1 != 0) & (first < 0xF0)
    }

    /// The key of a guess of `len` bytes, whose first 8 are `word`.
    #[inline(always)]
    pub fn key(word: u64, len: usize) -> u64 {
        let len = len.min(63);
        word & KEY_BITS[0][len] | KEY_BITS[1][len]
    }

    /// A key's bucket, and its slot before the bucket's displacement, neither yet cut to size.
    #[inline(always)]
    pub fn hash(key: u64, multiplier: u64) -> (usize, usize) {
        // The top half of a key would else reach only the top bits of the product.
        let product = u128::from(key) * u128::from(multiplier);
        let mixed = product as u64 ^ (product >> 64) as u64;
        ((mixed >> 32) as usize, mixed as usize)
    }

    /// The rule of the guess at the start of `text`, if it is a remark that is a token.
    #[inline(always)]
    pub fn check_remark(self, text: &[u8]) -> Option<u16> {
        let &[first, second, third] = text.first_chunk()?;
        let is_pair = self.flags() & Self::REMARK_PAIR != 0;
        let opens = first == self.byte(Self::REMARK_AT)
            && (!is_pair || second == self.byte(Self::REMARK_PAIR_AT));
        let next =
            Some(if is_pair { third } else { second }).filter(|next| opens && next.is_ascii())?;
        u16::from_le_bytes(read(
            self.header,
            Self::REMARK_RULES + 2 * usize::from(next),
        ))
        .checked_sub(1)
    }

    /// The rule of the guess at `start..end`, if it is a number that may have either rule.
    #[inline(always)]
    pub fn check_number(self, text: &[u8], start: usize, end: usize) -> Option<u16> {
        let (&next, guess) = text.get(start..=end)?.split_last()?;
        let is_signed =
            self.flags() & Self::SIGN != 0 && guess.first() == Some(&self.byte(Self::SIGN_AT));
        let digits = &guess[usize::from(is_signed)..];
        if self.flags() & Self::TWO_NUMBERS == 0 || !digits.first()?.is_ascii_digit() {
            return None;
        }
        let has_point = digits.iter().any(|&byte| byte == b'.');
        let verdict = read(
            self.header,
            Self::NUMBER_VERDICTS + 4 * usize::from(has_point),
        );
        self.rule(u32::from_le_bytes(verdict), next)
    }

    /// The rule of `verdict`, unless `next` overturns it.
    #[inline(always)]
    fn rule(self, verdict: u32, next: u8) -> Option<u16> {
        (verdict as u16 & self.overturned_by(next) == 0).then_some((verdict >> 16) as u16)
    }

    /// The rule of the guess at `start..end`, unless it is in doubt. No branch here depends on
    /// the kind of token: that is where a lexer with code for each state loses its time.
    #[inline(always)]
    pub fn check(self, text: &[u8], start: usize, end: usize) -> Option<u16> {
        let (mut word, next) = match (text.get(start..start + 8), text.get(end)) {
            (Some(word), Some(&next)) => (u64::from_le_bytes(read(word, 0)), next),
            _ => near_end(text, start, end),
        };
        if self.flags() & Self::FOLD != 0 {
            word = lowered(word);
        }
        let key = Self::key(word, end.wrapping_sub(start));
        let (bucket, slot) =
            Self::hash(key, u64::from_le_bytes(read(self.header, Self::MULTIPLIER)));
        let displacement = self.displacements[bucket & (self.displacements.len() - 1)];
        let slot = (slot ^ usize::from(u16::from_le_bytes(displacement))) & (self.keys.len() - 1);
        let found = u64::from_le_bytes(self.keys[slot]) == key;
        let own = u32::from_le_bytes(self.verdicts[slot]);
        let usual = u32::from_le_bytes(read(
            self.header,
            Self::VERDICTS + 4 * usize::from(word as u8),
        ));
        let mut verdict = select_unpredictable(found, own, usual);
        if select_unpredictable(found, key, 0).cast_signed() < 0 {
            let fold = self.flags() & Self::FOLD != 0;
            verdict =
                long_verdict(self.tail, own as usize, &text[start..end], fold).unwrap_or(usual);
        }
        self.rule(verdict, next)
    }
}

/// The verdict on `guess`, if it is among those at `offset` in a plan's tail. They are all as
/// long as it is, since the key tells the length.
#[cold]
fn long_verdict(tail: &[u8], mut offset: usize, guess: &[u8], fold: bool) -> Option<u32> {
    while (9..63).contains(&guess.len()) && read(tail, offset) != [0xFF; 4] {
        let text = &tail[offset + 4..][..guess.len()];
        if text == guess || (fold && text.eq_ignore_ascii_case(guess)) {
            return Some(u32::from_le_bytes(read(tail, offset)));
        }
        offset += 4 + guess.len();
    }
    None
}

/// The first 8 bytes of a guess and the byte after it, with NUL for those past the text.
#[cold]
fn near_end(text: &[u8], start: usize, end: usize) -> (u64, u8) {
    let byte = |offset: usize| text.get(offset).copied().unwrap_or(0);
    (
        u64::from_le_bytes(::core::array::from_fn(|index| byte(start + index))),
        byte(end),
    )
}

/// Eight bytes with their ASCII capitals made small.
#[inline(always)]
fn lowered(word: u64) -> u64 {
    const ONES: u64 = u64::MAX / 255;
    let from = |first: u8| (word & (0x7F * ONES)) + u64::from(0x80 - first) * ONES;
    word | (from(b'A') & !from(b'Z' + 1) & !word & (0x80 * ONES)) >> 2
}
