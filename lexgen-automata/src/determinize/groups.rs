//! Grouping the symbols that the same positions of a state read.
//!
//! All the symbols of a group have one target, so it is worked out once and not once a symbol.
//! The groups depend only on which sets the positions read, which most states share with many others.

use super::marks::Marks;
use crate::alphabet::Partition;
use crate::budget::{Budget, Limit};
use crate::followpos::{Kind, Positions};
use crate::prepare::{Patterns, SetId};
use crate::util::intern::Interner;

/// A list for each group.
type Lists = [Vec<u32>];

pub struct Groups<'a> {
    patterns: &'a Patterns<'a>,
    /// The lists of sets that states have read from, and the partition of the symbols for each.
    keys: Interner,
    partitions: Vec<Partition>,
    /// The rest is room for the current state's work. `places` has where each set stands in `key`.
    readers: Vec<Vec<u32>>,
    key: Vec<u32>,
    seen: Marks,
    places: Box<[usize]>,
}

impl<'a> Groups<'a> {
    pub fn new(patterns: &'a Patterns<'a>) -> Self {
        Self {
            patterns,
            keys: Interner::default(),
            partitions: Vec::new(),
            readers: Vec::new(),
            key: Vec::new(),
            seen: Marks::new(patterns.set_count()),
            places: vec![0; patterns.set_count()].into(),
        }
    }

    /// For each group of a state, the positions that read it, in the state's order, and its
    /// symbols. One group may have no reader.
    pub fn split(
        &mut self,
        state: &[u32],
        positions: &Positions,
        budget: &mut Budget,
    ) -> Result<(&Lists, &Lists), Limit> {
        let table = positions.table.as_slice();
        self.key.clear();
        self.seen.clear();
        let mut left = state;
        while let [position, rest @ ..] = left {
            left = rest;
            match table[*position as usize].kind {
                Kind::Symbol(set) if self.seen.insert(set.0) => {
                    self.places[set.index()] = self.key.len();
                    self.key.push(set.0);
                }
                _ => {}
            }
        }
        let (number, new) = self.keys.intern(&self.key);
        if new {
            let sets = self.key.iter().map(|&set| self.patterns.set(SetId(set)));
            let (sets, width) = (Vec::from_iter(sets), self.patterns.alphabet.count());
            // A set keeps a list of its groups, and each symbol is visited twice.
            budget.store(sets.iter().map(|set| set.len() + 2).sum())?;
            budget.read(2 * width)?;
            let partition = Partition::new(width, &sets);
            let most = self.readers.len().max(partition.blocks.len());
            self.readers.resize(most, Vec::new());
            self.partitions.push(partition);
        }

        let partition = &self.partitions[number];
        let readers = &mut self.readers[..partition.blocks.len()];
        readers.iter_mut().for_each(Vec::clear);
        let groups_of = partition.sets.as_slice();
        let (mut left, mut steps) = (state, 0);
        while let [position, rest @ ..] = left {
            left = rest;
            if let Kind::Symbol(set) = table[*position as usize].kind {
                let mut groups = groups_of[self.places[set.index()]].as_slice();
                steps += groups.len();
                while let [group, rest @ ..] = groups {
                    readers[*group as usize].push(*position);
                    groups = rest;
                }
            }
        }
        budget.read(steps)?;
        Ok((readers, &partition.blocks))
    }
}
