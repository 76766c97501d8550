//! Sets of what can stand beside a place in the input.
//!
//! Most assertions, such as `$` and `\b`, ask only about one neighbour. With these sets the
//! subset construction can tell that one answer follows from another.

const WORD_BITS: usize = u32::BITS as usize;

/// A bit for each symbol, and after those one for the edge of the input.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Neighbours(Box<[u32]>);

impl Neighbours {
    /// Some members, of an alphabet with this many symbols.
    pub fn of(symbols: usize, members: &[u32]) -> Self {
        let mut words = vec![0; symbols / WORD_BITS + 1];
        for &member in members {
            words[member as usize / WORD_BITS] |= 1 << (member as usize % WORD_BITS);
        }
        Self(words.into())
    }

    pub fn all(symbols: usize) -> Self {
        let mut words = vec![u32::MAX; symbols / WORD_BITS + 1];
        words[symbols / WORD_BITS] >>= WORD_BITS - 1 - symbols % WORD_BITS;
        Self(words.into())
    }

    pub fn words(&self) -> &[u32] {
        &self.0
    }

    pub fn contains(&self, member: usize) -> bool {
        self.0[member / WORD_BITS] >> (member % WORD_BITS) & 1 != 0
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }

    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & b == 0)
    }

    /// Keeps the members that are in `other` if `inside`, and else those that are not.
    pub fn retain(&mut self, other: &Self, inside: bool) {
        for (word, &other) in self.0.iter_mut().zip(&other.0) {
            *word &= if inside { other } else { !other };
        }
    }
}
