//! Symbols: the groups of characters that no class of a spec tells apart.
//!
//! Classes go in. Out come the alphabet, and each class as a set of its symbols. With `[a-z]` and
//! `[a-f0-9]` the symbols are `[0-9]`, `[a-f]`, `[g-z]` and all the rest. Automata are built over
//! symbols, so `\p{XID_Continue}` is one position and a few columns. UTF-8 comes in once, after
//! minimisation.

mod partition;
pub mod utf8;

pub use partition::Partition;

use crate::budget::{Budget, Limit};
use crate::util::id::define_id;
use crate::util::intern::Interner;
use crate::util::sets::ascending;

define_id! {
    /// A symbol of an [`Alphabet`], and a column of an automaton over it.
    Symbol
}

/// What an alphabet divides up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Char,
    Byte,
}

impl Unit {
    /// One past the greatest value.
    pub const fn end(self) -> u32 {
        match self {
            Unit::Char => char::MAX as u32 + 1,
            Unit::Byte => 256,
        }
    }
}

/// A partition of all characters, or all bytes. Symbols are in the order of their least members.
#[derive(Clone, Debug)]
pub struct Alphabet {
    pub unit: Unit,
    /// Where each interval starts, ascending from 0. Surrogates go with U+E000.
    starts: Vec<u32>,
    /// The symbol of each interval.
    symbols: Vec<u32>,
    count: usize,
}

/// Stands for U+E000 as a bound, so that no interval holds only surrogates.
pub const SURROGATES: u32 = 0xD800;
pub const AFTER_SURROGATES: u32 = 0xE000;

impl Alphabet {
    /// The coarsest alphabet in which each class is a set of symbols, and those sets.
    ///
    /// A class is a list of bounds: a start, an exclusive end, a start, and so on.
    /// A failure comes with the number of the class that passed the limit.
    pub fn new(
        unit: Unit,
        classes: &Interner,
        budget: &mut Budget,
    ) -> Result<(Self, Interner), (Limit, usize)> {
        let mut starts = vec![0, unit.end()];
        for class in 0..classes.count() {
            starts.extend_from_slice(classes.get(class));
        }
        starts = ascending(&starts);

        let mut covered = Vec::with_capacity(classes.count());
        for class in 0..classes.count() {
            covered.push(intervals_of(classes.get(class), &starts));
            budget.store(covered[class].len()).map_err(|e| (e, class))?;
        }
        let covered: Vec<&[u32]> = covered.iter().map(Vec::as_slice).collect();
        let partition = Partition::new(starts.len() - 1, &covered);

        // Distinct classes have distinct symbols, so each set keeps its class's number.
        let mut sets = Interner::default();
        for set in &partition.sets {
            sets.intern(set);
        }
        starts.pop();
        let alphabet = Self {
            unit,
            starts,
            symbols: partition.block_of,
            count: partition.blocks.len(),
        };
        Ok((alphabet, sets))
    }

    /// Adds a symbol with no members, which stands for bytes that are not UTF-8.
    pub fn add_invalid(&mut self) {
        self.count += 1;
    }

    /// The number of symbols.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count
    }

    /// The symbol of a character or byte.
    pub fn symbol(&self, value: u32) -> Symbol {
        Symbol(self.symbols[self.starts.partition_point(|&start| start <= value) - 1])
    }

    /// Each interval's first and last value and its symbol, in order.
    pub fn intervals(&self) -> impl Iterator<Item = (u32, u32, Symbol)> + '_ {
        (0..self.starts.len()).map(|index| {
            let end = self.starts.get(index + 1).copied();
            let first = match self.starts[index] {
                SURROGATES => AFTER_SURROGATES,
                start => start,
            };
            let last = end.unwrap_or(self.unit.end()) - 1;
            (first, last, Symbol(self.symbols[index]))
        })
    }

    /// In `leads`, the bit for members of one byte. It is that of 0xC0, which leads no character.
    pub const ONE_BYTE: u64 = 1;

    /// For each symbol, a bit for each leading byte that its members have in UTF-8.
    pub fn leads(&self) -> Vec<u64> {
        let bit = |value: u32| match (self.unit, value) {
            (Unit::Byte, _) | (_, ..0x80) => 0,
            (_, 0x80..0x800) => value >> 6,
            (_, 0x800..0x1_0000) => 0x20 | value >> 12,
            _ => 0x30 | value >> 18,
        };
        let mut leads = vec![0; self.count];
        for (first, last, symbol) in self.intervals() {
            leads[symbol.index()] |= (2 << bit(last)) - (1 << bit(first));
        }
        leads
    }

    /// How each symbol is spelt in UTF-8.
    pub fn trie(&self) -> utf8::Trie {
        utf8::Trie::new(&self.starts, &self.symbols)
    }
}

/// The intervals that lie in a class. Every bound of the class is among `starts`.
fn intervals_of(mut bounds: &[u32], starts: &[u32]) -> Vec<u32> {
    let mut intervals = Vec::new();
    let mut at = 0;
    while let [start, end, rest @ ..] = bounds {
        // A binary search, which `partition_point` would make slow when unoptimised.
        let mut above = starts.len();
        while starts[at] != *start {
            let middle = (at + above) >> 1;
            if starts[middle] <= *start {
                at = middle;
            } else {
                above = middle;
            }
        }
        while starts[at] < *end {
            intervals.push(at as u32);
            at += 1;
        }
        bounds = rest;
    }
    intervals
}
