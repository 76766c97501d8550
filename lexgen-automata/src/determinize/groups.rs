//! Grouping the symbols that the same positions of a state read, so that each target is
//! worked out once and not once a symbol.

use super::Marks;
use crate::budget::{Budget, Limit};
use crate::followpos::{Kind, Positions};
use crate::prepare::{Patterns, SetId};
use crate::util::intern::Interner;

pub struct Groups<'a> {
    patterns: &'a Patterns<'a>,
    /// The lists of sets that states have read from, and the partition for each.
    /// Most states share theirs with many others.
    keys: Interner,
    partitions: Vec<Partition>,
    current: usize,
    /// For each group of the current partition, the positions that read it.
    readers: Vec<Vec<u32>>,
    key: Vec<u32>,
    seen: Marks,
    /// Where each set stands in `key`.
    places: Box<[usize]>,
}

struct Partition {
    /// The symbols of each group. Groups are in the order of their least symbols.
    symbols: Vec<Vec<u32>>,
    /// The groups that make up each set of the key.
    groups: Vec<Vec<u32>>,
}

impl<'a> Groups<'a> {
    pub fn new(patterns: &'a Patterns<'a>) -> Self {
        Self {
            patterns,
            keys: Interner::default(),
            partitions: Vec::new(),
            current: 0,
            readers: Vec::new(),
            key: Vec::new(),
            seen: Marks::new(patterns.set_count()),
            places: vec![0; patterns.set_count()].into(),
        }
    }

    pub fn count(&self) -> usize {
        self.partitions[self.current].symbols.len()
    }

    /// The positions that read a group, in the state's order, and its symbols.
    pub fn get(&self, group: usize) -> (&[u32], &[u32]) {
        let partition = &self.partitions.as_slice()[self.current];
        (
            self.readers.as_slice()[group].as_slice(),
            partition.symbols.as_slice()[group].as_slice(),
        )
    }

    /// Finds the groups of a state.
    pub fn split(
        &mut self,
        state: &[u32],
        positions: &Positions,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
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
        let new;
        (self.current, new) = self.keys.intern(&self.key);
        if new {
            let partition = Partition::new(&self.key, self.patterns, budget)?;
            if self.readers.len() < partition.symbols.len() {
                self.readers.resize(partition.symbols.len(), Vec::new());
            }
            self.partitions.push(partition);
        }

        let partition = &self.partitions[self.current];
        let readers = &mut self.readers[..partition.symbols.len()];
        readers.iter_mut().for_each(Vec::clear);
        let groups_of = partition.groups.as_slice();
        let mut steps = 8 * readers.len();
        let mut left = state;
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
        budget.read(steps)
    }
}

impl Partition {
    fn new(sets: &[u32], patterns: &Patterns, budget: &mut Budget) -> Result<Self, Limit> {
        let width = patterns.alphabet.count();
        // Each set splits the blocks that it touches. Block 0 is what no set holds.
        let mut blocks = vec![0; width];
        let mut split_into = vec![(u32::MAX, 0)];
        for &set in sets {
            let symbols = patterns.set(SetId(set));
            budget.store(symbols.len() + 2)?;
            for &symbol in symbols {
                let block = &mut blocks[symbol as usize];
                if split_into[*block].0 != set {
                    split_into[*block] = (set, split_into.len());
                    split_into.push((u32::MAX, 0));
                }
                *block = split_into[*block].1;
            }
        }
        budget.read(2 * width)?;

        let mut group_of = vec![usize::MAX; split_into.len()];
        let mut symbols: Vec<Vec<u32>> = Vec::new();
        for (symbol, &block) in (0..).zip(&blocks) {
            if block != 0 {
                if group_of[block] == usize::MAX {
                    group_of[block] = symbols.len();
                    symbols.push(Vec::new());
                }
                symbols[group_of[block]].push(symbol);
            }
        }
        let groups_in = |&set: &u32| {
            let mut groups = Vec::new();
            for &symbol in patterns.set(SetId(set)) {
                let group = group_of[blocks[symbol as usize]];
                if symbols[group][0] == symbol {
                    groups.push(group as u32);
                }
            }
            groups
        };
        let groups = sets.iter().map(groups_in).collect();
        Ok(Self { symbols, groups })
    }
}
