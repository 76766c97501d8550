//! The classes of characters that an automaton tells apart. A DFA has a column for each class, so
//! its size does not depend on how many characters there are.

use itertools::Itertools;

use super::set::CharSet;
use crate::alphabet::{self, Unit};
use crate::budget::Budget;
use crate::spec::Limits;
use crate::theory::budget::refusal;
use crate::theory::error::Result;
use crate::util::intern::Interner;

/// The compiler's partition of all characters, with each class at hand as a set.
#[derive(Clone, Debug)]
pub struct Alphabet {
    symbols: alphabet::Alphabet,
    classes: Vec<CharSet>,
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        self.classes == other.classes
    }
}

impl Alphabet {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub fn of<'a>(sets: impl IntoIterator<Item = &'a CharSet>, limits: &Limits) -> Result<Self> {
        let mut distinct = Interner::default();
        for set in sets {
            let bounds = set.ranges().flat_map(|(first, last)| match first {
                '\u{E000}' => [alphabet::SURROGATES, last as u32 + 1],
                _ => [first as u32, last as u32 + 1],
            });
            distinct.intern(&bounds.collect::<Vec<_>>());
        }
        let (symbols, _) = alphabet::Alphabet::new(Unit::Char, &distinct, &mut Budget::new(limits))
            .map_err(|(limit, _)| refusal("telling the characters apart", limit, limits))?;
        let classes = members(&symbols);
        Ok(Self { symbols, classes })
    }

    /// Like [`Alphabet::of`], for sets that overlap too little to need a limit.
    pub fn of_few<'a>(sets: impl IntoIterator<Item = &'a CharSet>) -> Self {
        let limits = Limits {
            set_size: usize::MAX,
            ..Limits::default()
        };
        Self::of(sets, &limits).expect("there is no limit")
    }

    /// The partition of one of the compiler's alphabets.
    pub fn like(symbols: &alphabet::Alphabet) -> Self {
        Self::of_few(&members(symbols))
    }

    /// The coarsest partition that is as fine as both.
    pub fn refine(&self, other: &Self) -> Self {
        Self::of_few(self.classes.iter().chain(&other.classes))
    }

    pub fn len(&self) -> usize {
        self.classes.len()
    }

    pub fn classes(&self) -> &[CharSet] {
        &self.classes
    }

    /// The first value of each run of characters that share a class, with that class.
    pub fn intervals(&self) -> impl Iterator<Item = (u32, usize)> + '_ {
        let intervals = self.symbols.intervals();
        intervals.map(|(first, _, symbol)| (first, symbol.index()))
    }

    pub fn class_of(&self, c: char) -> usize {
        self.symbols.symbol(c.into()).index()
    }

    /// The classes that make up `set`, ascending.
    pub fn classes_in(&self, set: &CharSet) -> Vec<usize> {
        // Classes are in the order of their first members, and a set holds all of one or none.
        let within = |(first, last)| {
            let start = self.classes.partition_point(|c| c.first() < Some(first));
            start..self.classes.partition_point(|c| c.first() <= Some(last))
        };
        set.ranges().flat_map(within).collect()
    }

    pub fn union(&self, classes: impl IntoIterator<Item = usize>) -> CharSet {
        CharSet::new(classes.into_iter().flat_map(|c| self.classes[c].ranges()))
    }

    /// A member of each class, in class order.
    pub fn members(&self) -> Vec<char> {
        self.classes.iter().map(|set| set.example().1).collect()
    }

    /// Each class with a member, the most readable first: the order in which to seek a witness.
    pub fn examples(&self) -> Vec<(usize, char)> {
        let ranked = self.classes.iter().map(CharSet::example).zip(0..).sorted();
        ranked.map(|((_, c), class)| (class, c)).collect()
    }
}

/// The characters of each symbol.
pub fn members(symbols: &alphabet::Alphabet) -> Vec<CharSet> {
    let mut ranges = vec![Vec::new(); symbols.count()];
    for (first, last, symbol) in symbols.intervals() {
        ranges[symbol.index()].extend(char::from_u32(first).zip(char::from_u32(last)));
    }
    ranges.into_iter().map(CharSet::new).collect()
}
