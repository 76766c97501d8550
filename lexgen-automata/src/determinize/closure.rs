//! Following the positions that read nothing, as far as what is known allows.
//!
//! This is the ε-closure of the textbook's subset construction. A choice is always passed. An
//! assertion is passed or dropped if its answer is known, and else stays in the set, still *open*.

use super::builder::{Builder, sorting_cost};
use super::knowledge::Knowledge;
use crate::budget::Limit;
use crate::followpos::{Expanded, Goal, Kind};

/// What it costs to pass through a position, and to push one, in members of sets read.
const STEP_COST: usize = 12;
const PUSH_COST: usize = 4;

pub struct Closure<'a> {
    pub set: Vec<u32>,
    /// The roots left out that would tie with the winner if their assertions held.
    pub rivals: Vec<&'a Expanded>,
}

impl<'a> Builder<'a> {
    /// The symbol positions, end markers and open assertions that `kernel` leads to.
    ///
    /// The walk is depth first, so an ordered root's positions come out in order of
    /// preference, and those after its end marker can be cut.
    pub fn closure(&mut self, kernel: &[u32], known: &Knowledge) -> Result<Closure<'a>, Limit> {
        let positions = self.positions;
        let mut set = Vec::new();
        let mut stack = Vec::new();
        let mut steps = 0;
        self.seen.clear();
        let same_root = |&a: &u32, &b: &u32| {
            positions.table[a as usize].root == positions.table[b as usize].root
        };
        for run in kernel.chunk_by(same_root) {
            let root = positions.root_at(run[0]);
            let from = set.len();
            stack.clear();
            stack.extend(run.iter().rev());
            while let Some(position) = stack.pop() {
                steps += STEP_COST;
                if !self.seen.insert(position) {
                    continue;
                }
                let entry = &positions.table[position as usize];
                // `None` keeps the position in the set.
                let passes = match entry.kind {
                    Kind::Symbol(_) => None,
                    Kind::Choice { .. } => Some(true),
                    Kind::Slash => Some(!known.at_token_start),
                    Kind::Assert { assertion, holds } => {
                        steps += STEP_COST;
                        let answer = known.answer(assertion, self.patterns);
                        answer.map(|answer| answer == holds)
                    }
                    Kind::End if root.root.goal == Goal::FirstFound => {
                        return Ok(Closure {
                            set: vec![position],
                            rivals: Vec::new(),
                        });
                    }
                    // No token is empty. Nor does an ordered root try anything after its end.
                    Kind::End => {
                        if root.ordered {
                            stack.clear();
                        }
                        known.at_token_start.then_some(false)
                    }
                };
                match passes {
                    None => set.push(position),
                    Some(false) => {}
                    Some(true) => self.push_follow(position, &mut stack)?,
                }
            }
            if !root.ordered && !set[from..].is_sorted() {
                steps += sorting_cost(set.len() - from);
                set[from..].sort_unstable();
            }
        }
        self.budget.read(steps)?;
        self.without_idle_assertions(set, known.at_token_start)
    }

    /// Pushes a position's followpos so that the most preferred is on top.
    fn push_follow(&mut self, position: u32, stack: &mut Vec<u32>) -> Result<(), Limit> {
        let entry = &self.positions.table[position as usize];
        let from = stack.len();
        for index in 0..entry.followpos.len() {
            let set = match entry.kind {
                Kind::Choice { lazy: true } => entry.followpos[index],
                _ => entry.followpos[entry.followpos.len() - 1 - index],
            };
            let positions = self.positions.firsts[set.index()].iter().rev();
            stack.extend(positions.map(|position| position.0));
        }
        let cost = STEP_COST * entry.followpos.len() + PUSH_COST * (stack.len() - from);
        self.budget.read(cost)
    }

    /// Drops the assertions that lead only to an end marker that would lose anyway.
    /// Without this, n rules that end in look-aheads would need 2^n tests.
    fn without_idle_assertions(
        &mut self,
        set: Vec<u32>,
        at_start: bool,
    ) -> Result<Closure<'a>, Limit> {
        let mut rivals = Vec::new();
        let (positions, table) = (self.positions, &self.positions.table);
        let ends = set.iter().filter(|&&p| table[p as usize].kind == Kind::End);
        let best = ends
            .map(|&p| positions.root_at(p))
            .min_by_key(|r| r.root.rank);
        if best.is_none() && !at_start {
            return Ok(Closure { set, rivals });
        }
        let mut kept: Vec<u32> = Vec::with_capacity(set.len());
        for &position in set.iter().rev() {
            if let Kind::Assert { .. } = table[position as usize].kind {
                let root = positions.root_at(position);
                let is_root = |other: &Expanded| std::ptr::eq(other, root);
                let loses = best.is_none_or(|b| b.root.rank < root.root.rank || is_root(b));
                // Even a losing end marker cuts the less preferred positions of its root.
                let cuts =
                    root.ordered && kept.last().is_some_and(|&p| is_root(positions.root_at(p)));
                if loses && !cuts && !self.leads_to_symbol(position)? {
                    let ties = |b: &Expanded| b.root.tier == root.root.tier && !is_root(b);
                    if best.is_some_and(ties) {
                        rivals.push(root);
                    }
                    continue;
                }
            }
            kept.push(position);
        }
        kept.reverse();
        Ok(Closure { set: kept, rivals })
    }

    /// Whether anything can be read after an assertion.
    fn leads_to_symbol(&mut self, assertion: u32) -> Result<bool, Limit> {
        if let Some(known) = self.leads_to_symbol[assertion as usize] {
            return Ok(known);
        }
        self.seen.clear();
        let mut stack = vec![assertion];
        let mut found = false;
        while let (Some(position), false) = (stack.pop(), found) {
            if let Kind::Symbol(_) = self.positions.table[position as usize].kind {
                found = true;
            } else if self.seen.insert(position) {
                self.push_follow(position, &mut stack)?;
            }
        }
        self.leads_to_symbol[assertion as usize] = Some(found);
        Ok(found)
    }
}
