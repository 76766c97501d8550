//! The DFA straight from followpos: a state is a set of positions.

mod blame;
mod closure;
mod decide;
mod groups;

use crate::budget::{Budget, Exceeded, Limit};
use crate::dfa::{StateId, StateKind};
use crate::followpos::{Goal, Kind, Position, Positions, Root, RootId};
use crate::prepare::Patterns;
use crate::spec::RuleId;
use crate::symbol_dfa::SymbolDfa;
use crate::util::intern::Interner;
pub(crate) use decide::alike_behind;
use groups::Groups;

/// A DFA whose states still know their positions.
#[derive(Clone)]
pub struct Subsets {
    pub automaton: SymbolDfa,
    /// A rule that may end in one state with another of its tier. Assertions may yet keep them apart.
    pub may_tie: Option<RuleId>,
    /// Each state's positions, root by root. A test state's list goes on after [`SEPARATOR`].
    sets: Interner,
}

/// What a cell of a row will cost to minimise, in members of sets read.
const CELL_COST: usize = 4;

const SEPARATOR: u32 = u32::MAX;

impl Subsets {
    /// The positions of a state. Those of a test state include the assertions still open.
    pub fn positions(&self, state: StateId) -> impl Iterator<Item = Position> + '_ {
        let list = self.sets.get(state.index()).iter();
        list.take_while(|&&p| p != SEPARATOR).map(|&p| Position(p))
    }
}

/// Builds the DFA that has a start state for each list of roots. Each list is ascending.
pub fn determinize(
    patterns: &Patterns,
    positions: &Positions,
    starts: &[Vec<RootId>],
    budget: &mut Budget,
) -> Result<Subsets, Exceeded> {
    let mut sets = Interner::default();
    sets.intern(&[]);
    let mut builder = Builder {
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
        decisions: decide::Decisions::new(positions),
    };
    match builder.run(starts) {
        Ok(()) => Ok(builder.subsets),
        Err(limit) => Err(limit.by(blame::culprit(&builder.subsets, positions))),
    }
}

struct Builder<'a> {
    patterns: &'a Patterns<'a>,
    positions: &'a Positions,
    budget: &'a mut Budget,
    subsets: Subsets,
    seen: Marks,
    seen_firsts: Marks,
    decisions: decide::Decisions,
}

/// A set of small numbers that is emptied in constant time.
struct Marks {
    /// A number is in the set if its stamp is the current one.
    stamps: Box<[u64]>,
    current: u64,
}

impl Marks {
    fn new(size: usize) -> Self {
        Self {
            stamps: vec![0; size].into(),
            current: 1,
        }
    }

    #[inline(always)]
    fn clear(&mut self) {
        self.current += 1;
    }

    /// Whether the number is new.
    #[inline(always)]
    fn insert(&mut self, number: u32) -> bool {
        let new = self.stamps[number as usize] != self.current;
        self.stamps[number as usize] = self.current;
        new
    }
}

impl Builder<'_> {
    fn run(&mut self, starts: &[Vec<RootId>]) -> Result<(), Limit> {
        for roots in starts {
            let start = self.start(roots)?;
            self.subsets.automaton.starts.push(start);
        }
        let mut groups = Groups::new(self.patterns);
        let mut next = Vec::new();
        let mut row = vec![StateId::DEAD; self.subsets.automaton.width];
        let mut state = StateId(1);
        while state.index() < self.subsets.automaton.state_count() {
            if !matches!(self.subsets.automaton.kind(state), StateKind::Test { .. }) {
                let set = self.subsets.sets.get(state.index());
                groups.split(set, self.positions, self.budget)?;
                self.fill_row(&groups, &mut next, &mut row)?;
                self.subsets.automaton.row_mut(state).copy_from_slice(&row);
            }
            state.0 += 1;
        }
        Ok(())
    }

    fn fill_row(
        &mut self,
        groups: &Groups,
        next: &mut Vec<u32>,
        row: &mut [StateId],
    ) -> Result<(), Limit> {
        row.copy_from_slice(self.subsets.automaton.row(StateId::DEAD));
        for group in 0..groups.count() {
            let (readers, mut symbols) = groups.get(group);
            if self.follow(readers, next)? {
                let target = self.state(next)?;
                while let [symbol, rest @ ..] = symbols {
                    row[*symbol as usize] = target;
                    symbols = rest;
                }
            } else {
                self.targets_after(next, symbols, row)?;
            }
        }
        Ok(())
    }

    /// Writes the union of followpos over `readers` to `next`. Returns whether that is a
    /// state as it stands, with no assertion to settle and no order of preference.
    fn follow(&mut self, mut readers: &[u32], next: &mut Vec<u32>) -> Result<bool, Limit> {
        let table = self.positions.table.as_slice();
        let firsts = self.positions.firsts.as_slice();
        let needs_closure = &*self.decisions.needs_closure;
        next.clear();
        self.seen.clear();
        self.seen_firsts.clear();
        let (mut steps, mut least) = (0, 0);
        let (mut ascending, mut plain) = (true, true);
        while let [reader, rest @ ..] = readers {
            readers = rest;
            let mut sets = table[*reader as usize].follow.as_slice();
            steps += 2 + sets.len();
            while let [set, rest @ ..] = sets {
                sets = rest;
                if !self.seen_firsts.insert(*set) {
                    continue;
                }
                let mut members = firsts[*set as usize].as_slice();
                steps += 2 + 2 * members.len();
                while let [position, rest @ ..] = members {
                    members = rest;
                    if self.seen.insert(*position) {
                        next.push(*position);
                        plain &= !needs_closure[*position as usize];
                        ascending &= *position >= least;
                        least = *position;
                    }
                }
            }
        }
        if plain && !ascending {
            steps += sorting_cost(next.len());
            next.sort_unstable();
        }
        self.budget.read(steps)?;
        Ok(plain)
    }

    /// The state for a list of symbol positions and end markers.
    fn state(&mut self, set: &[u32]) -> Result<StateId, Limit> {
        let (state, new) = self.intern(set)?;
        if new {
            self.subsets.automaton.kinds[state.index()] = self.kind_of(set);
        }
        Ok(state)
    }

    fn intern(&mut self, key: &[u32]) -> Result<(StateId, bool), Limit> {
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
        let mut best: Option<&Root> = None;
        let mut tied = false;
        while let [position, rest @ ..] = set {
            set = rest;
            let entry = &table[*position as usize];
            if let Kind::End = entry.kind {
                let root = &self.positions.roots[entry.root.index()].root;
                match best {
                    Some(best) if best.tier == root.tier => tied = true,
                    Some(best) if best.tier < root.tier => {}
                    _ => tied = false,
                }
                best = best.filter(|best| best.rank <= root.rank).or(Some(root));
            }
        }
        if let (true, Some(root)) = (tied, best) {
            self.subsets.may_tie = Some(root.rule);
        }
        match best {
            None => StateKind::Plain,
            Some(root) if root.goal == Goal::Accept => StateKind::Accept(root.rule),
            Some(_) => StateKind::Found,
        }
    }
}

fn sorting_cost(length: usize) -> usize {
    2 * length * (length + 1).ilog2() as usize
}
