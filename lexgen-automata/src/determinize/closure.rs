//! Following the positions that read nothing, as far as what is known allows.

use super::{Builder, sorting_cost};
use crate::budget::Limit;
use crate::dfa::AssertionId;
use crate::followpos::{Expanded, Goal, Kind};
use crate::prepare::{AssertionInfo, Neighbours, Patterns, Side};

/// What a position costs to pass through, in members of sets read.
const STEP_COST: usize = 12;

/// What is known of a place in the input.
#[derive(Clone)]
pub struct Knowledge {
    /// Whether it is where a token starts.
    pub at_token_start: bool,
    /// What can stand before and after it.
    pub behind: Neighbours,
    pub ahead: Neighbours,
    /// The answers so far of assertions that the neighbours do not settle, by assertion.
    pub answers: Vec<Option<bool>>,
}

impl Knowledge {
    pub fn answer(&self, assertion: AssertionId, patterns: &Patterns) -> Option<bool> {
        let info = &patterns.assertions[assertion.index()];
        let neighbours = match info.side {
            Side::Behind => &self.behind,
            Side::Ahead => &self.ahead,
        };
        if neighbours.is_subset(&info.sure) {
            Some(true)
        } else if neighbours.is_disjoint(&info.possible) {
            Some(false)
        } else {
            self.answers.get(assertion.index()).copied().flatten()
        }
    }

    pub fn with_answer(&self, assertion: AssertionId, info: &AssertionInfo, answer: bool) -> Self {
        let mut known = self.clone();
        match info.side {
            Side::Behind => known.behind.narrow(info, answer),
            Side::Ahead => known.ahead.narrow(info, answer),
        }
        if info.sure != info.possible {
            known.record(assertion, answer);
        }
        known
    }

    pub fn record(&mut self, assertion: AssertionId, answer: bool) {
        let size = self.answers.len().max(assertion.index() + 1);
        self.answers.resize(size, None);
        self.answers[assertion.index()] = Some(answer);
    }
}

pub struct Closure<'a> {
    pub set: Vec<u32>,
    /// The roots left out that would tie with the winner if their assertions held.
    pub rivals: Vec<&'a Expanded>,
}

impl<'a> Builder<'a> {
    pub(super) fn root_at(&self, position: u32) -> &'a Expanded {
        &self.positions.roots[self.positions.table[position as usize].root.index()]
    }

    /// The symbol positions, end markers and open assertions that `kernel` leads to.
    ///
    /// The walk is depth first, so an ordered root's positions come out in order of
    /// preference, and those after its end marker can be cut.
    pub(super) fn closure(
        &mut self,
        kernel: &[u32],
        known: &Knowledge,
    ) -> Result<Closure<'a>, Limit> {
        let positions = self.positions;
        let mut set = Vec::new();
        let mut stack = Vec::new();
        let mut steps = 0;
        self.seen.clear();
        let same_root = |&a: &u32, &b: &u32| {
            positions.table[a as usize].root == positions.table[b as usize].root
        };
        for run in kernel.chunk_by(same_root) {
            let root = self.root_at(run[0]);
            let from = set.len();
            stack.clear();
            stack.extend(run.iter().rev());
            while let Some(position) = stack.pop() {
                steps += STEP_COST;
                if !self.seen.insert(position) {
                    continue;
                }
                let entry = &positions.table[position as usize];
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
        for index in 0..entry.follow.len() {
            let set = match entry.kind {
                Kind::Choice { lazy: true } => entry.follow[index],
                _ => entry.follow[entry.follow.len() - 1 - index],
            };
            stack.extend(self.positions.firsts[set as usize].iter().rev());
        }
        let cost = STEP_COST * entry.follow.len() + 4 * (stack.len() - from);
        self.budget.read(cost)
    }

    /// Drops the assertions that assertion only an end marker that would lose anyway.
    /// Without this, n rules that end in look-aheads would need 2^n tests.
    fn without_idle_assertions(
        &mut self,
        set: Vec<u32>,
        at_start: bool,
    ) -> Result<Closure<'a>, Limit> {
        let mut rivals = Vec::new();
        let table = &self.positions.table;
        let ends = set.iter().filter(|&&p| table[p as usize].kind == Kind::End);
        let best = ends.map(|&p| self.root_at(p)).min_by_key(|r| r.root.rank);
        if best.is_none() && !at_start {
            return Ok(Closure { set, rivals });
        }
        let mut kept: Vec<u32> = Vec::with_capacity(set.len());
        for &position in set.iter().rev() {
            if let Kind::Assert { .. } = table[position as usize].kind {
                let root = self.root_at(position);
                let is_root = |other: &Expanded| std::ptr::eq(other, root);
                let loses = best.is_none_or(|b| b.root.rank < root.root.rank || is_root(b));
                // Even a losing end marker cuts the less preferred positions of its root.
                let cuts = root.ordered && kept.last().is_some_and(|&p| is_root(self.root_at(p)));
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
        if let Some(known) = self.decisions.leads_to_symbol[assertion as usize] {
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
        self.decisions.leads_to_symbol[assertion as usize] = Some(found);
        Ok(found)
    }
}
