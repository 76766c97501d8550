//! ε-closures and the subset construction.
//!
//! The compiler goes from a pattern to a DFA with no NFA between. This is the other road, for
//! Thompson's construction and for files.

use super::determinize::{Answers, Built, Construction, Expansion, determinize};
use super::dfa::Automaton;
use super::nfa::{Label, Nfa};
use crate::dfa::AssertionId;
use crate::spec::Limits;
use crate::theory::budget::Budget;
use crate::theory::chars::Alphabet;
use crate::theory::error::Result;

/// Following an edge costs about this much less than keeping a member of a set.
const READS_PER_MEMBER: usize = 4;

pub struct Subsets<'a> {
    nfa: &'a Nfa,
    /// For each rule, its place in the order that settles ties. Empty for a single language.
    ranks: &'a [u32],
    /// For each of the NFA's sets, the classes that it is made of.
    classes: Vec<Vec<usize>>,
    alphabet: Alphabet,
    /// With assertions, a closure depends on more than the set that it starts
    /// from. A DFA state is then that set, and not its closure.
    close_early: bool,
    /// The number of the last closure to reach each state.
    seen: Vec<usize>,
    closures: usize,
}

impl<'a> Subsets<'a> {
    pub fn new(nfa: &'a Nfa, ranks: &'a [u32], limits: &Limits) -> Result<Self> {
        let alphabet = Alphabet::of(nfa.sets.iter(), limits)?;
        Ok(Self {
            nfa,
            ranks,
            classes: nfa.sets.iter().map(|s| alphabet.classes_in(s)).collect(),
            alphabet,
            close_early: !nfa.edges().any(|edge| matches!(edge.1, Label::Test(..))),
            seen: vec![0; nfa.len()],
            closures: 0,
        })
    }

    pub fn build(&mut self, limits: &Limits) -> Result<Built<Vec<usize>>> {
        let nfa = self.nfa;
        let starts = nfa
            .starts
            .iter()
            .map(|&s| self.dfa_state(vec![s]))
            .collect();
        let budget = Budget::new(limits, "the subset construction");
        determinize(self, self.alphabet.clone(), starts, budget)
    }

    /// The states that `from` reaches without reading, ascending, and the first assertion that
    /// barred the way for want of an answer.
    pub fn closure(
        &mut self,
        from: &[usize],
        answers: &Answers,
    ) -> (Vec<usize>, Option<AssertionId>) {
        self.closures += 1;
        let (mut closure, mut unasked, mut pending) = (Vec::new(), None, from.to_vec());
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut self.seen[id], self.closures) == self.closures {
                continue;
            }
            closure.push(id);
            for &(label, to) in &self.nfa.states[id].edges {
                match label {
                    Label::Empty => pending.push(to),
                    Label::Set(_) => {}
                    Label::Test(assertion, holds) => match answers.get(assertion) {
                        Ok(answer) => pending.extend((answer == holds).then_some(to)),
                        Err(assertion) => unasked = unasked.or(Some(assertion)),
                    },
                }
            }
        }
        closure.sort_unstable();
        (closure, unasked)
    }

    /// For each class, where the edges that read it lead from `states`.
    pub fn moves(&self, states: &[usize]) -> Vec<Vec<usize>> {
        let mut moves = vec![Vec::new(); self.alphabet.len()];
        for &(label, to) in states.iter().flat_map(|&id| &self.nfa.states[id].edges) {
            if let Label::Set(set) = label {
                self.classes[set].iter().for_each(|&c| moves[c].push(to));
            }
        }
        for targets in &mut moves {
            targets.sort_unstable();
            targets.dedup();
        }
        moves
    }

    /// The DFA's state for the NFA's states that a move has led to, unless it is dead.
    fn dfa_state(&mut self, moved: Vec<usize>) -> Option<Vec<usize>> {
        match (moved.is_empty(), self.close_early) {
            (true, _) => None,
            (_, true) => Some(self.closure(&moved, &Answers::default()).0),
            (_, false) => Some(moved),
        }
    }
}

impl Construction for Subsets<'_> {
    type State = Vec<usize>;

    fn expand(
        &mut self,
        state: &Vec<usize>,
        answers: &Answers,
        budget: &mut Budget,
    ) -> Result<Expansion<Vec<usize>>> {
        let (closure, unasked) = self.closure(state, answers);
        budget.spend(closure.len())?;
        if let Some(assertion) = unasked {
            return Ok(Expansion::Ask(assertion));
        }
        let accepts = closure.iter().filter_map(|&id| self.nfa.states[id].accepts);
        let mut matches: Vec<_> = accepts.collect();
        matches.sort_by_key(|&rule| (self.ranks.get(rule.index()), rule));
        matches.dedup();
        let reads = |&(label, _): &(Label, usize)| match label {
            Label::Set(set) => self.classes[set].len(),
            _ => 1,
        };
        let edges = closure.iter().flat_map(|&id| &self.nfa.states[id].edges);
        budget.spend(edges.map(reads).sum::<usize>() / READS_PER_MEMBER)?;
        let mut targets = Vec::new();
        for moved in self.moves(&closure) {
            let target = self.dfa_state(moved);
            budget.spend(target.as_ref().map_or(0, Vec::len))?;
            targets.push(target);
        }
        Ok(Expansion::Row { matches, targets })
    }
}

impl Nfa {
    /// The minimal DFA of a single language.
    pub fn to_minimal(&self, limits: &Limits) -> Result<Automaton> {
        let built = Subsets::new(self, &[], limits)?.build(limits)?;
        Ok(built.automaton.minimal())
    }
}
