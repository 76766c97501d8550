//! Lists of numbers, each stored once.
//!
//! This is how a set of positions finds its state. With a `HashMap<Vec<u32>, usize>` in its place,
//! compiling small lexers takes 60% more instructions.

/// A power of two, as the number of slots must be. Most interners stay small.
const FIRST_SLOTS: usize = 16;
/// Growing fourfold rehashes a third as many lists as doubling does.
const GROWTH: usize = 4;

/// Numbers each distinct list from 0, in the order first seen.
#[derive(Clone)]
pub struct Interner {
    items: Vec<u32>,
    /// List `n` is `items[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    hashes: Vec<u32>,
    /// Open addressing, at most half full. A slot holds a list's number plus one, or 0.
    slots: Vec<u32>,
}

impl Default for Interner {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            bounds: vec![0],
            hashes: Vec::new(),
            slots: vec![0; FIRST_SLOTS],
        }
    }
}

impl Interner {
    /// The number of lists.
    pub fn count(&self) -> usize {
        self.hashes.len()
    }

    #[inline(always)]
    pub fn get(&self, number: usize) -> &[u32] {
        let bounds = self.bounds.as_slice();
        &self.items.as_slice()[bounds[number]..bounds[number + 1]]
    }

    /// The list's number, if it has one.
    pub fn find(&self, list: &[u32]) -> Option<usize> {
        (self.slots[self.slot(list, hash(list))] as usize).checked_sub(1)
    }

    /// The slot that holds the list, or else the empty one where it belongs.
    #[inline(always)]
    fn slot(&self, list: &[u32], hash: u32) -> usize {
        let (slots, hashes) = (self.slots.as_slice(), self.hashes.as_slice());
        let mask = slots.len() - 1;
        let mut slot = hash as usize & mask;
        while slots[slot] != 0 {
            let number = slots[slot] as usize - 1;
            if hashes[number] == hash && self.get(number) == list {
                break;
            }
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The list's number, and whether it is new.
    pub fn intern(&mut self, list: &[u32]) -> (usize, bool) {
        let hash = hash(list);
        let slot = self.slot(list, hash);
        let held = self.slots.as_slice()[slot] as usize;
        if held != 0 {
            return (held - 1, false);
        }
        let number = self.hashes.len();
        self.slots[slot] = number as u32 + 1;
        self.hashes.push(hash);
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        if number * 2 >= self.slots.len() {
            self.grow();
        }
        (number, true)
    }

    /// All the lists, end to end.
    pub fn into_items(self) -> Vec<u32> {
        self.items
    }

    fn grow(&mut self) {
        self.slots = vec![0; self.slots.len() * GROWTH];
        let slots = self.slots.as_mut_slice();
        let mask = slots.len() - 1;
        for (number, &hash) in (1..).zip(&self.hashes) {
            let mut slot = hash as usize & mask;
            while slots[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            slots[slot] = number;
        }
    }
}

/// A multiplicative hash. Its constants are arbitrary odd numbers with well-mixed bits. The product
/// fits in 64 bits, so it needs no `wrapping_mul`, which is a call when unoptimised.
pub(super) fn hash(mut list: &[u32]) -> u32 {
    let mut hash = 0x85EB_CA6B;
    while let [item, rest @ ..] = list {
        let product = (hash ^ *item) as u64 * 0x9E37_79B1 + 0x7F4A_7C15;
        (hash, list) = ((product ^ (product >> 29)) as u32, rest);
    }
    hash
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_keep_their_numbers_as_the_table_grows() {
        let list = |n: u32| vec![n / 3; n as usize % 3 + 1];
        let mut lists = Interner::default();
        for new in [true, false] {
            for n in 0..1000 {
                assert_eq!(lists.intern(&list(n)), (n as usize, new));
                assert_eq!(lists.get(n as usize), list(n));
            }
        }
        assert_eq!(lists.intern(&[]), (1000, true));
    }
}
