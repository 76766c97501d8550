//! Plans: how to segment a mode's tokens from bit masks, and how to check a candidate.
//!
//! The compiler reads a plan off the DFA. It gives some bytes roles, by which `segment` divides the
//! input into candidates. A candidate is then looked up in a perfect hash of keywords and
//! operators. If it is not there, its first byte gives the resolution, which the compiler has
//! proved for every candidate that can start so. A resolution is a rule, and the bytes that could
//! make the match longer.

use ::core::hint::select_unpredictable;

use super::bounds::{broken, read, view};
use super::prefilter::Prefilter;
use super::role::Role;
use super::tables::Tables;

/// The blocks of 64 characters below U+10000, and the bytes of `Plan::name_char_bits`.
const BLOCKS: usize = 1024;
const NAME_CHAR_BITS: usize = 0x800 / 8 + BLOCKS / 8;

/// One mode's plan: a header, then the hash's displacements, resolutions and keys, then its tail.
#[derive(Clone, Copy, Debug)]
pub struct Plan<'a> {
    pub(super) header: &'a [u8; Plan::HEADER],
    pub(super) displacements: &'a [[u8; 2]],
    pub(super) resolutions: &'a [[u8; 4]],
    pub(super) keys: &'a [[u8; 8]],
    /// First any non-ASCII name characters, all below U+10000: `name_char_bits`, then for each 64
    /// characters a byte that picks a leaf, then the leaves, of 64 bits each. Then, for each long
    /// key, the candidates that have it: a resolution and the text of each, and `END_OF_LIST`.
    /// The key's own resolution is the offset of those.
    pub(super) tail: &'a [u8],
}

impl<'a> Plan<'a> {
    /// For each ASCII byte, a bit per role.
    pub const ROLES: usize = 0;
    /// For each role and low nibble, a bit per high nibble: the form that a shuffle reads.
    pub const NIBBLES: usize = Self::ROLES + 128;
    /// Each `Prefilter`.
    pub const PREFILTERS: usize = Self::NIBBLES + 8 * 16;
    /// For each byte, 16 bits: the groups of resolutions that it overturns by coming next.
    pub const FOLLOWERS: usize = Self::PREFILTERS + Prefilter::BYTES;
    /// For each first byte up to 128, which stands for all above, a resolution: the rule in 16
    /// bits, above a bit for its group.
    pub const RESOLUTIONS: usize = Self::FOLLOWERS + 2 * 256;
    /// Under `TWO_NUMBERS`, the resolutions of a number without a point and of one with.
    pub const NUMBER_RESOLUTIONS: usize = Self::RESOLUTIONS + 4 * 129;
    /// For each ASCII byte, 16 bits: the rule plus one of every line comment that has it after its
    /// opener, or 0.
    pub const COMMENT_RULES: usize = Self::NUMBER_RESOLUTIONS + 2 * 4;
    /// A bit for each ASCII byte that skipped space might go on into, or through to one.
    pub const STICKY: usize = Self::COMMENT_RULES + 2 * 128;
    /// A bit for each ASCII byte that a backslash before it makes part of a string.
    pub const ESCAPES: usize = Self::STICKY + 16;
    pub const MULTIPLIER: usize = Self::ESCAPES + 16;
    /// Four bytes of the flags below.
    pub const FLAGS: usize = Self::MULTIPLIER + 8;
    /// Bytes with a part of their own, in force under the flag of that name.
    pub const QUOTE_AT: usize = Self::FLAGS + 4;
    pub const OTHER_QUOTE_AT: usize = Self::QUOTE_AT + 1;
    pub const COMMENT_AT: usize = Self::QUOTE_AT + 2;
    pub const COMMENT_PAIR_AT: usize = Self::QUOTE_AT + 3;
    pub const SIGN_AT: usize = Self::QUOTE_AT + 4;
    pub const LONE_OPENER_AT: usize = Self::QUOTE_AT + 5;
    /// The logarithms of the numbers of buckets and of slots.
    pub const BUCKET_BITS: usize = Self::QUOTE_AT + 6;
    pub const SLOT_BITS: usize = Self::QUOTE_AT + 7;
    pub const HEADER: usize = Self::QUOTE_AT + 8;

    /// Space is skipped, not yielded.
    pub const SKIP_SPACE: u32 = 1;
    /// Some bytes have the roles `Word`, `Sigil`, or `First` and `Second`.
    pub const WORDS: u32 = 1 << 1;
    pub const SIGILS: u32 = 1 << 2;
    pub const OPERATORS: u32 = 1 << 3;
    /// A run of digits that starts a candidate is a number.
    pub const NUMBERS: u32 = 1 << 4;
    /// A number with a leading zero is no candidate.
    pub const LONE_ZERO: u32 = 1 << 5;
    /// A number may have a point and more digits.
    pub const FRACTION: u32 = 1 << 6;
    /// A number may have a sign, and there is one kind of string, or a second.
    pub const SIGN: u32 = 1 << 7;
    pub const QUOTE: u32 = 1 << 8;
    pub const OTHER_QUOTE: u32 = 1 << 9;
    /// Bytes above 127 have the role `Stop`.
    pub const HIGH_STOPS: u32 = 1 << 10;
    /// Candidates are checked in lower case.
    pub const FOLD: u32 = 1 << 11;
    /// Some name characters above ASCII count as word bytes.
    pub const NAME_CHARS: u32 = 1 << 12;
    pub const OPENERS: u32 = 1 << 13;
    /// One byte opens a comment, whatever follows.
    pub const LONE_OPENER: u32 = 1 << 14;
    /// A byte opens a line comment, which runs up to the next LF.
    pub const COMMENT: u32 = 1 << 15;
    /// It takes a second byte to open one.
    pub const COMMENT_PAIR: u32 = 1 << 16;
    /// A CR ends one too.
    pub const COMMENT_CR: u32 = 1 << 17;
    /// Line comments are skipped, and are no candidates.
    pub const SKIP_COMMENTS: u32 = 1 << 18;
    /// LF is glued to a CR before it.
    pub const CRLF: u32 = 1 << 19;
    /// After an LF, its candidate goes on over any blanks, tabs, or more LFs.
    pub const INDENT_BLANKS: u32 = 1 << 20;
    pub const INDENT_TABS: u32 = 1 << 21;
    pub const EMPTY_LINES: u32 = 1 << 22;
    /// A number's rule depends on whether it has a point.
    pub const TWO_NUMBERS: u32 = 1 << 23;
    /// A number may end in an exponent, which counts as a point.
    pub const EXPONENT: u32 = 1 << 24;
    /// A string may hold `\u` and four hexadecimal digits.
    pub const HEX_ESCAPES: u32 = 1 << 25;

    /// The resolution that sends a candidate to a walk: every byte overturns this group.
    pub const DOUBT: u32 = 1;
    /// What an empty slot holds. No candidate has this key.
    pub const NO_KEY: u64 = u64::MAX;
    /// What ends the list of the candidates that share a long key.
    pub const END_OF_LIST: [u8; 4] = [0xFF; 4];

    /// Whether `flags` are those of data with two kinds of number.
    #[inline(always)]
    pub fn marks_points(flags: u32) -> bool {
        flags & (Self::WORDS | Self::TWO_NUMBERS) == Self::TWO_NUMBERS
    }

    /// The plan of `mode`, if segmenting pays there.
    #[inline(always)]
    pub fn of(tables: &Tables<'a>, mode: u16) -> Option<Self> {
        let bytes = tables.plans.get(tables.plan_offset(mode)?..)?;
        let (header, rest) = bytes.split_first_chunk::<{ Plan::HEADER }>()?;
        let (displacements, rest) = rest.split_at_checked(2 << header[Self::BUCKET_BITS])?;
        let (resolutions, rest) = rest.split_at_checked(4 << header[Self::SLOT_BITS])?;
        let (keys, tail) = rest.split_at_checked(8 << header[Self::SLOT_BITS])?;
        Some(Self {
            header,
            displacements: displacements.as_chunks().0,
            resolutions: resolutions.as_chunks().0,
            keys: keys.as_chunks().0,
            tail,
        })
    }

    /// Tells the optimiser the sizes that let it drop the bounds checks from `check`.
    #[inline(always)]
    pub fn sized(self) -> Self {
        if self.displacements.is_empty()
            || self.keys.is_empty()
            || self.resolutions.len() != self.keys.len()
        {
            broken();
        }
        self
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
    pub fn roles(self) -> &'a [u8; 128] {
        view(self.header, Self::ROLES)
    }

    #[inline(always)]
    pub fn nibbles(self, role: Role) -> &'a [u8; 16] {
        view(self.header, Self::NIBBLES + 16 * role as usize)
    }

    #[inline(always)]
    pub fn prefilter<const N: usize>(self, prefilter: Prefilter) -> &'a [u8; N] {
        view(self.header, Self::PREFILTERS + prefilter.offset())
    }

    /// The groups of resolutions that `next` overturns.
    #[inline(always)]
    pub fn overturned_by(self, next: u8) -> u16 {
        u16::from_le_bytes(read(self.header, Self::FOLLOWERS + 2 * usize::from(next)))
    }

    /// Whether skipped space might go on into `byte`, so that no token need start there.
    #[inline(always)]
    pub fn is_sticky(self, byte: u8) -> bool {
        !byte.is_ascii() || self.has(Self::STICKY, byte)
    }

    /// Whether these bytes start an escape that leaves a string as it was.
    #[inline(always)]
    pub fn is_escape(self, flags: u32, [first, second, digits @ ..]: [u8; 6]) -> bool {
        first == b'\\'
            && second.is_ascii()
            && (self.has(Self::ESCAPES, second)
                || flags & Self::HEX_ESCAPES != 0
                    && second == b'u'
                    && are_hex(u32::from_le_bytes(digits)))
    }

    /// Whether the set at `at` has an ASCII byte.
    #[inline(always)]
    fn has(self, at: usize, byte: u8) -> bool {
        self.header[at + usize::from(byte / 8 % 16)] >> (byte % 8) & 1 != 0
    }

    /// Bits for a vector to look up by a character's first two bytes. First there is one for each
    /// character below U+0800, then one for each 64 characters, set if all are non-ASCII name
    /// characters.
    #[inline(always)]
    pub fn name_char_bits(self) -> &'a [u8; NAME_CHAR_BITS] {
        view(self.tail, 0)
    }

    /// Whether the character that starts with these bytes, two or more of them, is a non-ASCII name
    /// character.
    #[inline(always)]
    pub fn is_name_char(self, bytes: [u8; 3]) -> bool {
        let [first, second, third] = bytes.map(usize::from);
        // All but the last byte pick a leaf, and the last byte a bit.
        let (entry, last) = select_unpredictable(
            first < 0xE0,
            (first & 0x1F, second),
            ((first & 0x0F) << 6 | second & 0x3F, third),
        );
        let number = view::<BLOCKS, _>(self.tail, NAME_CHAR_BITS)[entry];
        let leaf = read(self.tail, NAME_CHAR_BITS + BLOCKS + 8 * usize::from(number));
        (u64::from_le_bytes(leaf) >> (last & 0x3F) & 1 != 0) & (first < 0xF0)
    }
}

/// Whether all four bytes are hexadecimal digits.
#[inline(always)]
fn are_hex(bytes: u32) -> bool {
    const ONES: u32 = u32::MAX / 255;
    /// The top bit of each ASCII byte from `first` up.
    #[inline(always)]
    fn from(bytes: u32, first: u8) -> u32 {
        bytes.wrapping_add(u32::from(0x80 - first) * ONES)
    }
    let small = bytes | (0x20 * ONES);
    let digits = from(bytes, b'0') & !from(bytes, b'9' + 1);
    let letters = from(small, b'a') & !from(small, b'f' + 1);
    (digits | letters) & !bytes & (0x80 * ONES) == 0x80 * ONES
}
