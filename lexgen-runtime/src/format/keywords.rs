//! The direct tier's perfect hash of keywords.
//!
//! A name is scanned as one run and then looked up here, so that neither the code nor its
//! branches grow with the number of keywords.

use ::core::hint::select_unpredictable;

use super::bounds::read;
use super::ending::Ending;

/// For each length up to 17, the bits of two words that so many bytes fill.
pub(super) const MASKS: &[[u64; 18]; 2] = &{
    let (mut masks, mut len) = ([[u64::MAX; 18]; 2], 0);
    while len < 16 {
        let mask = (1_u128 << (8 * len)) - 1;
        (masks[0][len], masks[1][len]) = (mask as u64, (mask >> 64) as u64);
        len += 1;
    }
    masks
};

/// A table of words, built by hashing them to buckets and displacing each bucket.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a> {
    pub multiplier: u64,
    /// Two bytes for each bucket. The numbers of buckets and of slots are powers of two.
    pub displacements: &'a [u8],
    /// For each slot, the words of its key.
    pub keys: &'a [u8],
    /// For each slot, its ending and its key's length, in two bytes each. An empty slot has length
    /// 0.
    pub values: &'a [u8],
    /// Whether a key has two words of 8 bytes, or one.
    pub wide: bool,
    /// Whether each byte is looked up with the bit set that makes a capital small.
    pub fold: bool,
}

impl Keywords<'_> {
    /// The most bytes in a key. All longer words have the key of their start, and a length of one
    /// more.
    pub const MAX_LEN: usize = 16;

    /// A key's bucket, and its slot before that is displaced. Both come from the top of a
    /// product, where every bit of the key has a say.
    #[inline(always)]
    pub fn hash([low, high]: [u64; 2], len: usize, multiplier: u64, bits: [u32; 2]) -> [usize; 2] {
        let mixed = (low ^ high.rotate_left(29)).wrapping_add(len as u64);
        let top = (mixed.wrapping_mul(multiplier) >> 1 >> (63 - bits[0] - bits[1])) as usize;
        [top >> bits[1], top & ((1 << bits[1]) - 1)]
    }

    /// The ending of the word at `start..end`, or `usual` if it is no keyword.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, text: &[u8], start: usize, end: usize, usual: Ending) -> Ending {
        let words = 1 + self.wide as usize;
        let fold = self.fold as u64 * 0x2020_2020_2020_2020;
        let len = end.wrapping_sub(start);
        let len = if len > 8 * words { 8 * words + 1 } else { len };
        let mut key = match start < text.len() && text.len() - start >= 8 * words {
            true => [
                u64::from_le_bytes(read(&text[start..], 0)),
                u64::from_le_bytes(read(&text[start..], 8 * words - 8)),
            ],
            false => [word_at(text, start), word_at(text, start + 8)],
        };
        key[0] = (key[0] | fold) & MASKS[0][len];
        key[1] = match self.wide {
            true => (key[1] | fold) & MASKS[1][len],
            false => 0,
        };
        let (buckets, slots) = (self.displacements.len() / 2, self.values.len() / 4);
        let bits = [buckets.trailing_zeros(), slots.trailing_zeros()];
        let [bucket, mut slot] = Self::hash(key, len, self.multiplier, bits);
        if buckets > 1 {
            slot ^= u16::from_le_bytes(read(self.displacements, 2 * bucket)) as usize & (slots - 1);
        }
        let value = u32::from_le_bytes(read(self.values, 4 * slot));
        let mut difference = (value >> 16) as u64 ^ len as u64;
        difference |= key[0] ^ u64::from_le_bytes(read(self.keys, 8 * words * slot));
        if self.wide {
            difference |= key[1] ^ u64::from_le_bytes(read(self.keys, 16 * slot + 8));
        }
        let own = value & 0xFFFF;
        Ending(select_unpredictable(difference == 0, own, usual.0))
    }
}

/// The 8 bytes at `at`. Those past the end of the text mean nothing.
#[inline(always)]
fn word_at(text: &[u8], at: usize) -> u64 {
    let Some(last) = text.len().checked_sub(8) else {
        let (mut word, mut index) = (0, text.len());
        while index > at {
            index -= 1;
            word = word << 8 | text[index] as u64;
        }
        return word;
    };
    let from = if at < last { at } else { last };
    u64::from_le_bytes(read(text, from)).wrapping_shr(8_u32.wrapping_mul((at - from) as u32))
}
