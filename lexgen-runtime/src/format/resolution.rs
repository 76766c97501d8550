//! Finds the resolution of one candidate, by its key in a plan's hash or by its shape.
//!
//! Each `check` gives the candidate's rule, or `None` if the direct tier must decide.

use ::core::hint::select_unpredictable;

use super::bounds::read;
use super::keywords::MASKS;
use super::plan::Plan;

/// Keys tell lengths apart below this, and no candidate so long is in the hash.
const LEN_LIMIT: usize = 63;

impl Plan<'_> {
    /// The key of a candidate of `len` bytes, whose first 8 are `word`. Past 8 bytes it is the
    /// first 7 and the length, with a top bit that no ASCII byte has.
    #[inline(always)]
    pub fn key(word: u64, len: usize) -> u64 {
        match len {
            ..=8 => word & MASKS[0][len],
            _ => word & MASKS[0][7] | (0x80 + len.min(LEN_LIMIT) as u64) << 56,
        }
    }

    /// A key's bucket, and its slot before the bucket's displacement, neither yet cut to size.
    #[inline(always)]
    pub fn hash(key: u64, multiplier: u64) -> (usize, usize) {
        // The top half of a key would else reach only the top bits of the product.
        let product = u128::from(key) * u128::from(multiplier);
        let mixed = product as u64 ^ (product >> 64) as u64;
        ((mixed >> 32) as usize, mixed as usize)
    }

    /// The rule of the candidate at the start of `text`, if it is a line comment that is a token.
    #[inline(always)]
    pub fn check_comment(self, text: &[u8]) -> Option<u16> {
        let &[first, second, third] = text.first_chunk()?;
        let is_pair = self.flags() & Self::COMMENT_PAIR != 0;
        let opens = first == self.byte(Self::COMMENT_AT)
            && (!is_pair || second == self.byte(Self::COMMENT_PAIR_AT));
        let next =
            Some(if is_pair { third } else { second }).filter(|next| opens && next.is_ascii())?;
        let at = Self::COMMENT_RULES + 2 * usize::from(next);
        u16::from_le_bytes(read(self.header, at)).checked_sub(1)
    }

    /// The rule of the candidate at `start..end`, if it is a number that may have either rule.
    #[inline(always)]
    pub fn check_number(self, text: &[u8], start: usize, end: usize) -> Option<u16> {
        let (&next, candidate) = text.get(start..=end)?.split_last()?;
        let is_signed =
            self.flags() & Self::SIGN != 0 && candidate.first() == Some(&self.byte(Self::SIGN_AT));
        let digits = &candidate[usize::from(is_signed)..];
        if self.flags() & Self::TWO_NUMBERS == 0 || !digits.first()?.is_ascii_digit() {
            return None;
        }
        let has_point = digits.iter().any(|byte| !byte.is_ascii_digit());
        let at = Self::NUMBER_RESOLUTIONS + 4 * usize::from(has_point);
        self.rule(u32::from_le_bytes(read(self.header, at)), next)
    }

    /// The rule of `resolution`, unless `next` overturns it.
    #[inline(always)]
    fn rule(self, resolution: u32, next: u8) -> Option<u16> {
        (resolution as u16 & self.overturned_by(next) == 0).then_some((resolution >> 16) as u16)
    }

    /// The resolution that the hash has for `key`, and whether it has one.
    #[inline(always)]
    fn own_resolution(self, key: u64) -> (u32, bool) {
        let (bucket, slot) =
            Self::hash(key, u64::from_le_bytes(read(self.header, Self::MULTIPLIER)));
        let displacement = self.displacements[bucket & (self.displacements.len() - 1)];
        let slot = (slot ^ usize::from(u16::from_le_bytes(displacement))) & (self.keys.len() - 1);
        let found = u64::from_le_bytes(self.keys[slot]) == key;
        (u32::from_le_bytes(self.resolutions[slot]), found)
    }

    /// The resolution of a candidate that starts with `word` and is not in the hash.
    #[inline(always)]
    fn usual_resolution(self, word: u64) -> u32 {
        let first = usize::from(word as u8).min(128);
        u32::from_le_bytes(read(self.header, Self::RESOLUTIONS + 4 * first))
    }

    /// The rule of a candidate that is not in the hash, unless it is in doubt.
    #[inline(always)]
    pub fn check_usual(self, first: u8, next: u8) -> Option<u16> {
        let first = match self.flags() & Self::FOLD {
            0 => first,
            _ => first.to_ascii_lowercase(),
        };
        self.rule(self.usual_resolution(first.into()), next)
    }

    /// The rule of a candidate of up to 8 bytes, which starts the 9 `bytes`, unless it is in doubt.
    /// No branch here depends on the kind of token: that is where a lexer with code for each
    /// state loses its time.
    #[inline(always)]
    pub fn check_short<const FOLD: bool>(self, bytes: &[u8], len: usize) -> Option<u16> {
        let word = u64::from_le_bytes(read(bytes, 0));
        let word = if FOLD { lowered(word) } else { word };
        let (own, found) = self.own_resolution(word & MASKS[0][len]);
        let resolution = select_unpredictable(found, own, self.usual_resolution(word));
        self.rule(resolution, bytes[len])
    }

    /// The same for any candidate.
    #[inline(always)]
    pub fn check(self, text: &[u8], start: usize, end: usize) -> Option<u16> {
        let word = u64::from_le_bytes(read(text.get(start..start + 8)?, 0));
        let fold = self.flags() & Self::FOLD != 0;
        let word = if fold { lowered(word) } else { word };
        let candidate = text.get(start..end)?;
        let key = Self::key(word, candidate.len());
        let own = match self.sized().own_resolution(key) {
            (_, false) => None,
            (own, true) if candidate.len() <= 8 => Some(own),
            (offset, true) => long_resolution(self.tail, offset as usize, candidate, fold),
        };
        self.rule(own.unwrap_or(self.usual_resolution(word)), *text.get(end)?)
    }
}

/// The resolution of `candidate`, if it is among those at `offset` in a plan's tail. They are all
/// as long as it is, since the key tells the length.
#[cold]
fn long_resolution(tail: &[u8], mut offset: usize, candidate: &[u8], fold: bool) -> Option<u32> {
    while (9..LEN_LIMIT).contains(&candidate.len()) && read(tail, offset) != Plan::END_OF_LIST {
        let text = tail.get(offset + 4..)?;
        let agree =
            |(&own, &byte): (&u8, &u8)| own == byte || (fold && own == byte.to_ascii_lowercase());
        if text.iter().zip(candidate).all(agree) {
            return Some(u32::from_le_bytes(read(tail, offset)));
        }
        offset += 4 + candidate.len();
    }
    None
}

/// Eight bytes with their ASCII capitals made small.
#[inline(always)]
fn lowered(word: u64) -> u64 {
    const ONES: u64 = u64::MAX / 255;
    let from = |first: u8| (word & (0x7F * ONES)) + u64::from(0x80 - first) * ONES;
    word | (from(b'A') & !from(b'Z' + 1) & !word & (0x80 * ONES)) >> 2
}
