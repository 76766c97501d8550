//! The product of two automata, and shortest paths through one or both.
//!
//! Union, intersection and difference are all the product, with other pairs accepting. Emptiness,
//! inclusion and equality ask for a shortest string that one of those accepts.

use std::hash::Hash;

use super::dfa::Automaton;
use crate::alphabet::Symbol;
use crate::dfa::{StateId, StateKind};
use crate::search::Bfs;
use crate::spec::{Limits, RuleId};
use crate::symbol_dfa::SymbolDfa;
use crate::theory::budget::Budget;
use crate::theory::chars::Alphabet;
use crate::theory::error::Result;

const JOB: &str = "the product of the automata";

/// What it costs to remember a pair of states, in members of sets.
const PAIR_COST: usize = 4;

/// Whether the product accepts, given whether each side does. It is false if neither does.
type Keep = fn(bool, bool) -> bool;

impl Automaton {
    /// Runs both automata at once. Neither may have tests.
    pub fn product(&self, other: &Self, keep: Keep, limits: &Limits) -> Result<Self> {
        const DEAD: StateId = StateId::DEAD;
        let (alphabet, mut budget) = (
            self.alphabet.refine(&other.alphabet),
            Budget::new(limits, JOB),
        );
        let (left, right) = (self.over(&alphabet), other.over(&alphabet));
        // The pairs are numbered as the product's states are, so the first is the dead one.
        let mut pairs = Bfs::new(vec![None, Some((left.starts[0], right.starts[0]))]);
        let mut table = SymbolDfa::new(alphabet.len());
        table.starts.push(StateId(1));
        while let Some((number, pair)) = pairs.pop() {
            let Some((p, q)) = pair else { continue };
            budget.allow_states(pairs.count() - 1)?;
            budget.spend(alphabet.len())?;
            let state = table.add_state(match keep(left.accepts(p), right.accepts(q)) {
                true => StateKind::Accept(RuleId(0)),
                false => StateKind::Plain,
            });
            for (class, (&p, &q)) in left.row(p).iter().zip(right.row(q)).enumerate() {
                let (p_lives, q_lives) = (p != DEAD, q != DEAD);
                if keep(p_lives, q_lives) || keep(p_lives, false) || keep(false, q_lives) {
                    let target = pairs.add(number, Symbol::new(class), Some((p, q)));
                    table.row_mut(state)[class] = StateId::new(target);
                }
            }
        }
        Ok(Self { alphabet, table })
    }

    /// A shortest string that [`Automaton::product`] would accept. It builds no more of the
    /// product than it must.
    pub fn shortest_in_product(
        &self,
        other: &Self,
        keep: Keep,
        limits: &Limits,
    ) -> Result<Option<String>> {
        let (alphabet, mut budget) = (
            self.alphabet.refine(&other.alphabet),
            Budget::new(limits, JOB),
        );
        let start = (self.starts[0], other.starts[0]);
        let read = |(p, q), c| (self.read(p, c), other.read(q, c));
        shortest(start, &alphabet, read, |(p, q)| {
            budget.spend(alphabet.len() + PAIR_COST)?;
            Ok(keep(self.accepts(p), other.accepts(q)))
        })
    }

    /// A shortest string that leads from `from` to a live goal.
    pub fn shortest(&self, from: StateId, goal: impl Fn(StateId) -> bool) -> Option<String> {
        let is_goal = |state| Ok(state != StateId::DEAD && goal(state));
        shortest(
            from,
            &self.alphabet,
            |state, c| self.read(state, c),
            is_goal,
        )
        .ok()?
    }
}

/// The most readable of the shortest strings that lead from `start` to a goal.
fn shortest<S: Copy + Hash>(
    start: S,
    alphabet: &Alphabet,
    read: impl Fn(S, char) -> S,
    mut is_goal: impl FnMut(S) -> Result<bool>,
) -> Result<Option<String>> {
    let (examples, mut states) = (alphabet.examples(), Bfs::new(vec![start]));
    while let Some((number, state)) = states.pop() {
        if is_goal(state)? {
            let (_, path) = states.path(number);
            return Ok(Some(
                path.iter().map(|nth| examples[nth.index()].1).collect(),
            ));
        }
        for (nth, &(_, c)) in examples.iter().enumerate() {
            states.add(number, Symbol::new(nth), read(state, c));
        }
    }
    Ok(None)
}
