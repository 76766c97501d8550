//! What the subset construction remembers as it goes, and how a set of positions becomes a state.

use super::knowledge::alike_behind;
use super::marks::Marks;
use super::overlap::Overlap;
use super::subsets::Subsets;
use crate::budget::{Budget, Limit};
use crate::followpos::{Goal, Kind, Positions, Root};
use crate::prepare::Patterns;
use crate::symbol_dfa::{AssertionId, StateId, StateKind, SymbolDfa};
use crate::util::intern::Interner;
use crate::util::map::Map;

/// What a cell of a row will cost to minimise, in members of sets read.
const CELL_COST: usize = 4;

pub struct Builder<'a> {
    pub patterns: &'a Patterns<'a>,
    pub positions: &'a Positions,
    pub budget: &'a mut Budget,
    pub subsets: Subsets,
    /// The positions and the firstpos sets that the current union or closure has met.
    pub seen: Marks,
    pub seen_firsts: Marks,
    /// For each position, whether a set that holds it is only a kernel.
    pub needs_closure: Box<[bool]>,
    /// For each assertion's position, whether anything can be read after it, once that is known.
    pub leads_to_symbol: Vec<Option<bool>>,
    /// For each symbol, the least one that no look-behind tells from it.
    pub alike_behind: Vec<u32>,
    /// Each kernel met, with the symbol before it, and the state that it came to.
    pub kernels: Interner,
    pub targets: Vec<StateId>,
    pub overlaps: Map<(AssertionId, AssertionId), Result<Overlap, Limit>>,
}

impl<'a> Builder<'a> {
    /// Starts with the dead state, which is the empty set.
    pub fn new(patterns: &'a Patterns, positions: &'a Positions, budget: &'a mut Budget) -> Self {
        let needs_closure = positions.table.iter().map(|entry| {
            let root = &positions.roots[entry.root.index()];
            match entry.kind {
                Kind::Symbol(_) => root.ordered,
                Kind::End => root.ordered || root.root.goal == Goal::FirstFound,
                _ => true,
            }
        });
        let mut assertions = Vec::new();
        for root in &positions.roots {
            assertions.extend_from_slice(&root.assertions);
        }
        let mut sets = Interner::default();
        sets.intern(&[]);
        Self {
            patterns,
            positions,
            budget,
            subsets: Subsets {
                automaton: SymbolDfa::new(patterns.alphabet.count()),
                may_tie: None,
                sets,
            },
            seen: Marks::new(positions.count()),
            seen_firsts: Marks::new(positions.firsts.len()),
            needs_closure: needs_closure.collect(),
            leads_to_symbol: vec![None; positions.count()],
            alike_behind: alike_behind(patterns, &assertions),
            kernels: Interner::default(),
            targets: Vec::new(),
            overlaps: Map::default(),
        }
    }

    /// The state for a list of symbol positions and end markers.
    pub fn state(&mut self, set: &[u32]) -> Result<StateId, Limit> {
        let (state, new) = self.intern(set)?;
        if new {
            self.subsets.automaton.kinds[state.index()] = self.kind_of(set);
        }
        Ok(state)
    }

    /// The state with this key, and whether it is new.
    pub fn intern(&mut self, key: &[u32]) -> Result<(StateId, bool), Limit> {
        let (number, new) = self.subsets.sets.intern(key);
        if new {
            let automaton = &mut self.subsets.automaton;
            automaton.add_state(StateKind::Plain);
            self.budget.add_states(1)?;
            self.budget.store(key.len())?;
            self.budget.read(CELL_COST * automaton.width)?;
        }
        Ok((StateId::new(number), new))
    }

    /// The end marker of lowest rank decides.
    fn kind_of(&mut self, mut set: &[u32]) -> StateKind {
        let table = self.positions.table.as_slice();
        let (mut best, mut tied): (Option<&Root>, bool) = (None, false);
        while let [position, rest @ ..] = set {
            set = rest;
            if let Kind::End = table[*position as usize].kind {
                let root = &self.positions.root_at(*position).root;
                tied = match best {
                    Some(best) => best.tier == root.tier || (tied && best.tier < root.tier),
                    None => false,
                };
                best = best.filter(|best| best.rank <= root.rank).or(Some(root));
            }
        }
        let Some(best) = best else {
            return StateKind::Plain;
        };
        if tied {
            self.subsets.may_tie = Some(best.rule);
        }
        match best.goal {
            Goal::Accept => StateKind::Accept(best.rule),
            Goal::Found | Goal::FirstFound => StateKind::Found,
        }
    }
}

/// What it costs to sort a list, in members of sets read: two for each comparison.
pub fn sorting_cost(length: usize) -> usize {
    2 * length * (length + 1).ilog2() as usize
}
