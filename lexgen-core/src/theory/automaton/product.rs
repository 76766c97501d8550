//! The product of two automata, and shortest paths through one or both.
//!
//! Union, intersection and difference are all the product, with other pairs accepting. Emptiness,
//! inclusion and equality ask for a shortest string that one of those accepts.

use super::determinize::{Answers, Construction, Expansion, determinize};
use super::dfa::Automaton;
use crate::alphabet::Symbol;
use crate::dfa::StateId;
use crate::search::Bfs;
use crate::spec::{Limits, RuleId};
use crate::theory::budget::Budget;
use crate::theory::error::Result;

const JOB: &str = "the product of the automata";

/// What it costs to remember a pair of states, in members of sets.
const PAIR_COST: usize = 4;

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
            let verdicts = [(p_lives, q_lives), (p_lives, false), (false, q_lives)];
            let may_accept = verdicts.iter().any(|&(a, b)| (self.keep)(a, b));
            may_accept.then_some((p, q))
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
        let budget = Budget::new(limits, JOB);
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
        let mut budget = Budget::new(limits, JOB);
        let examples = self.alphabet.refine(&other.alphabet).examples();
        let mut pairs = Bfs::new(vec![(self.starts[0], other.starts[0])]);
        while let Some((number, (p, q))) = pairs.pop() {
            if keep(self.accepts(p), other.accepts(q)) {
                return Ok(Some(spell(&pairs.path(number).1, &examples)));
            }
            budget.spend(examples.len() + PAIR_COST)?;
            for (nth, &(_, c)) in examples.iter().enumerate() {
                let next = (self.read(p, c), other.read(q, c));
                pairs.add(number, Symbol::new(nth), next);
            }
        }
        Ok(None)
    }

    /// The most readable of the shortest strings that lead from `from` to a goal.
    pub fn shortest(&self, from: StateId, goal: impl Fn(StateId) -> bool) -> Option<String> {
        let (examples, mut states) = (self.alphabet.examples(), Bfs::new(vec![from]));
        while let Some((number, state)) = states.pop() {
            if goal(state) {
                return Some(spell(&states.path(number).1, &examples));
            }
            for (nth, &(class, _)) in examples.iter().enumerate() {
                if self.row(state)[class] != StateId::DEAD {
                    states.add(number, Symbol::new(nth), self.row(state)[class]);
                }
            }
        }
        None
    }
}

/// The string for a path whose symbols are indices of `examples`.
fn spell(path: &[Symbol], examples: &[(usize, char)]) -> String {
    path.iter().map(|nth| examples[nth.index()].1).collect()
}
