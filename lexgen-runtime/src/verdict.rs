//! Finds the verdict on one guess, by its key in a plan's hash or by its shape.

use ::core::hint::select_unpredictable;

use super::plan::Plan;
use super::tables::read;

impl Plan<'_> {
    /// The key of a guess of `len` bytes, whose first 8 are `word`. Past 8 bytes it is the first
    /// 7 and the length, with a top bit that no ASCII byte has.
    #[inline(always)]
    pub fn key(word: u64, len: usize) -> u64 {
        let short = word & u64::MAX.wrapping_shr(len.wrapping_mul(8).wrapping_neg() as u32);
        let long = word & u64::MAX >> 8 | (0x80 + len.min(63) as u64) << 56;
        select_unpredictable(len <= 8, short, long)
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
        // The point comes early, where a search by vectors would not pay.
        #[allow(clippy::manual_contains)]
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
            Self::VERDICTS + 4 * usize::from((word as u8).min(128)),
        ));
        let mut verdict = select_unpredictable(found, own, usual);
        if select_unpredictable(found, key, 0).cast_signed() < 0 {
            let fold = self.flags() & Self::FOLD != 0;
            verdict =
                long_verdict(self.tail, own as usize, text.get(start..end)?, fold).unwrap_or(usual);
        }
        self.rule(verdict, next)
    }
}

/// The verdict on `guess`, if it is among those at `offset` in a plan's tail. They are all as
/// long as it is, since the key tells the length.
#[cold]
fn long_verdict(tail: &[u8], mut offset: usize, guess: &[u8], fold: bool) -> Option<u32> {
    while (9..63).contains(&guess.len()) && read(tail, offset) != [0xFF; 4] {
        let text = tail.get(offset + 4..)?;
        let agree =
            |(&own, &byte): (&u8, &u8)| own == byte || (fold && own == byte.to_ascii_lowercase());
        if text.iter().zip(guess).all(agree) {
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
