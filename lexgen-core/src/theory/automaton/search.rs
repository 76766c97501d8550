//! Products of automata, and shortest paths through them.

use std::collections::VecDeque;

use super::{Answers, Automaton, Construction, Expansion, determinize};
use crate::dfa::StateId;
use crate::spec::{Limits, RuleId};
use crate::theory::budget::Budget;
use crate::theory::error::Result;
use crate::theory::intern::Interner;

struct Product<'a> {
    left: &'a Automaton,
    right: &'a Automaton,
    /// For each class of the product, the class of each side.
    columns: Vec<(usize, usize)>,
    keep: fn(bool, bool) -> bool,
}

impl Construction for Product<'_> {
    type State = (StateId, StateId);

    fn expand(
        &mut self,
        &(p, q): &Self::State,
        _: &Answers,
        _: &mut Budget,
    ) -> Result<Expansion<Self::State>> {
        let (from_p, from_q) = (self.left.row(p), self.right.row(q));
        let accepts = (self.keep)(self.left.accepts(p), self.right.accepts(q));
        let target = |&(left, right): &(usize, usize)| {
            let (p, q) = (from_p[left], from_q[right]);
            let (p_lives, q_lives) = (p != StateId::DEAD, q != StateId::DEAD);
            let hopes = [(p_lives, q_lives), (p_lives, false), (false, q_lives)];
            hopes
                .iter()
                .any(|&(a, b)| (self.keep)(a, b))
                .then_some((p, q))
        };
        Ok(Expansion::Row {
            matches: Vec::from_iter(accepts.then_some(RuleId(0))),
            targets: self.columns.iter().map(target).collect(),
        })
    }
}

impl Automaton {
    /// Accepts where `keep` says, given whether each side does. Neither side may have tests,
    /// and `keep(false, false)` must be false.
    pub fn product(
        &self,
        other: &Self,
        keep: fn(bool, bool) -> bool,
        limits: &Limits,
    ) -> Result<Self> {
        let alphabet = self.alphabet.refine(&other.alphabet);
        let column = |c| (self.alphabet.class_of(c), other.alphabet.class_of(c));
        let mut product = Product {
            left: self,
            right: other,
            columns: alphabet.members().into_iter().map(column).collect(),
            keep,
        };
        let starts = vec![Some((self.starts[0], other.starts[0]))];
        let budget = Budget::new(limits, "the product of the automata");
        Ok(determinize(&mut product, alphabet, starts, budget)?.automaton)
    }

    /// A shortest string that [`Automaton::product`] would accept. It builds no more of the
    /// product than it must.
    pub fn shortest_in_product(
        &self,
        other: &Self,
        keep: fn(bool, bool) -> bool,
        limits: &Limits,
    ) -> Result<Option<String>> {
        let mut budget = Budget::new(limits, "the product of the automata");
        let examples = self.alphabet.refine(&other.alphabet).examples();
        let (mut pairs, mut came_from) = (Interner::default(), vec![None]);
        let mut at = pairs.intern((self.starts[0], other.starts[0]));
        while let Some(&(p, q)) = pairs.get(at).as_deref() {
            if keep(self.accepts(p), other.accepts(q)) {
                return Ok(Some(spell(&came_from, at)));
            }
            budget.spend(examples.len() + 4)?;
            for &(_, c) in &examples {
                pairs.intern((self.read(p, c), other.read(q, c)));
                came_from.resize(pairs.len(), Some((at, c)));
            }
            at += 1;
        }
        Ok(None)
    }

    /// The most readable of the shortest strings that lead from `from` to a goal.
    pub fn shortest(&self, from: StateId, goal: impl Fn(StateId) -> bool) -> Option<String> {
        let examples = self.alphabet.examples();
        let mut came_from = vec![None; self.state_count()];
        let mut queue = VecDeque::from([from]);
        while let Some(state) = queue.pop_front() {
            if goal(state) {
                return Some(spell(&came_from, state.index()));
            }
            for &(class, c) in &examples {
                let to = self.row(state)[class];
                if to != from && to != StateId::DEAD && came_from[to.index()].is_none() {
                    came_from[to.index()] = Some((state.index(), c));
                    queue.push_back(to);
                }
            }
        }
        None
    }
}

/// The string that leads to `last`, given each state's predecessor and the character between.
fn spell(came_from: &[Option<(usize, char)>], last: usize) -> String {
    let steps = std::iter::successors(came_from[last], |&(before, _)| came_from[before]);
    let backward: Vec<_> = steps.map(|step| step.1).collect();
    backward.into_iter().rev().collect()
}
