//! The hash of keywords, laid out for a lexer that is made at run time.
//!
//! The runtime's `Keywords` is quick because its sizes are constants. Here they are not, so all
//! that follows from them is worked out once, and a slot's key and ending lie side by side.

use std::hint::select_unpredictable;

use lexgen_runtime::__private::{Ending, Keywords};

use super::graph::WordTable;

const MAX_LEN: usize = Keywords::MAX_LEN;
/// The bit that makes a capital small, in each byte of a key.
const FOLD: u128 = u128::MAX / 255 * 0x20;

#[derive(Clone)]
pub struct WordHash {
    /// The same words, for the last bytes of a text.
    table: WordTable,
    /// For each length up to one more than the longest key's, the bits of a key that it fills.
    masks: [u128; MAX_LEN + 2],
    /// The length that stands for all which are too long for a key.
    too_long: usize,
    fold: u128,
    /// The bits in the number of a bucket, and of a slot.
    bits: [u32; 2],
    displacements: Vec<u16>,
    slots: Vec<Slot>,
}

#[derive(Clone)]
struct Slot {
    key: u128,
    len: u16,
    ending: u16,
}

impl WordHash {
    pub fn new(table: &WordTable) -> Self {
        let key_len = if table.wide { MAX_LEN } else { MAX_LEN / 2 };
        let mask = |len: usize| u128::MAX.unbounded_shr(8 * (MAX_LEN - len.min(key_len)) as u32);
        let slot = |(key, &[a, b, c, d]): (&[u8], &[u8; 4])| Slot {
            key: (key.iter().rev()).fold(0, |key, &byte| key << 8 | u128::from(byte)),
            len: u16::from_le_bytes([c, d]),
            ending: u16::from_le_bytes([a, b]),
        };
        let slots = table.keys.chunks(key_len).zip(table.values.as_chunks().0);
        let displacements = table.displacements.as_chunks().0;
        Self {
            masks: std::array::from_fn(mask),
            too_long: key_len + 1,
            fold: if table.fold { FOLD } else { 0 },
            bits: [displacements.len(), slots.len()].map(|len| len.max(1).ilog2()),
            displacements: displacements
                .iter()
                .copied()
                .map(u16::from_le_bytes)
                .collect(),
            slots: slots.map(slot).collect(),
            table: table.clone(),
        }
    }

    /// The ending of the word at `start..end`, as `Keywords::find` gives it.
    #[inline(always)]
    pub fn find(&self, text: &[u8], start: usize, end: usize) -> Ending {
        let Some(&bytes) = text[start..].first_chunk() else {
            return self.find_near_end(text, start, end);
        };
        let len = self.too_long.min(end - start);
        let key = (u128::from_le_bytes(bytes) | self.fold) & self.masks[len];
        let words = [key as u64, (key >> 64) as u64];
        let [bucket, slot] = Keywords::hash(words, len, self.table.multiplier, self.bits);
        let displacement = self.displacements.get(bucket).map_or(0, |&it| it.into());
        let slot = &self.slots[(slot ^ displacement) & self.slots.len().wrapping_sub(1)];
        let is_keyword = (slot.key == key) & (usize::from(slot.len) == len);
        Ending(select_unpredictable(
            is_keyword,
            slot.ending.into(),
            self.table.usual.0,
        ))
    }

    fn find_near_end(&self, text: &[u8], start: usize, end: usize) -> Ending {
        self.table.view().find(text, start, end, self.table.usual)
    }
}
