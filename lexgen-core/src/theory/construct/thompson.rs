//! Thompson's construction, in the dragon book's form and numbering, and its subset construction.
//!
//! The book builds fragments from the leaves up. Here each node is handed its first and last state
//! from above, which gives the same NFA with a list of tasks in place of recursion.

use std::collections::HashMap;
use std::mem;

use super::prepared::{Prepared, parts};
use crate::budget::Limit;
use crate::dfa::StateId;
use crate::prepare::{Leaf, SetId};
use crate::spec::{Limits, Node, NodeId, RuleId};
use crate::theory::automaton::{Built, Label, Nfa, Subsets};
use crate::theory::budget::{Budget, refusal};
use crate::theory::error::Result;

const JOB: &str = "Thompson's construction";
/// The most states that one position brings with it, in any but a contrived pattern.
const STATES_PER_POSITION: usize = 8;

pub struct Thompson {
    pub nfa: Nfa,
    pub built: Built<Vec<usize>>,
    /// Each state's ε-closure, if there are tests. Without them, a state is its closure already.
    closures: Vec<Vec<usize>>,
    /// The rules that are in the NFA as their DFAs.
    pub copied: Vec<RuleId>,
}

impl Thompson {
    pub fn new(prepared: &Prepared) -> Result<Self> {
        let mut builder = Builder {
            prepared,
            nfa: Nfa::default(),
            tasks: Vec::new(),
            labels: HashMap::new(),
        };
        let (mut entries, mut copied) = (Vec::new(), Vec::new());
        for root in &prepared.roots {
            let (from, to) = (builder.nfa.add(), builder.nfa.add());
            builder.nfa.states[to].accepts = Some(root.rule);
            entries.push(from);
            if prepared.is_lazy(root) || prepared.must_exclude_empty(root) {
                let dfa = Nfa::of(&prepared.automaton(*root)?, |_| String::new());
                builder.nfa.embed(&dfa, from, to);
                copied.push(root.rule);
            } else {
                builder.chain(&parts(root), from, to);
            }
            builder.run()?;
        }
        let mut nfa = builder.nfa;
        for roots in &prepared.modes {
            let start = match roots[..] {
                [only] => entries[only],
                _ => nfa.add(),
            };
            for &root in roots.iter().filter(|_| roots.len() > 1) {
                nfa.link(start, Label::Empty, entries[root]);
            }
            nfa.starts.push(start);
        }
        let work = Self::of_nfa(renumber(nfa), &prepared.ranks, prepared.limits())?;
        Ok(Self { copied, ..work })
    }

    /// The subset construction alone. `ranks` settles ties between rules.
    pub fn of_nfa(nfa: Nfa, ranks: &[u32], limits: &Limits) -> Result<Self> {
        let mut subsets = Subsets::new(&nfa, ranks, limits)?;
        let (built, mut closures) = (subsets.build(limits)?, vec![Vec::new()]);
        let has_tests = nfa.edges().any(|edge| matches!(edge.1, Label::Test(..)));
        for state in built.automaton.live_states().filter(|_| has_tests) {
            let (states, answers) = built.meaning(state);
            closures.push(subsets.closure(states, answers).0);
        }
        Ok(Self {
            nfa,
            built,
            closures,
            copied: Vec::new(),
        })
    }

    /// The states of the NFA that a state of the DFA holds.
    pub fn closure(&self, state: StateId) -> &[usize] {
        let known = self.closures.get(state.index());
        known.unwrap_or_else(|| &self.built.meaning(state).0)
    }
}

/// A fragment adds no edge into its first state and none out of its last, so the two parts of
/// a concatenation can share a state.
struct Builder<'a> {
    prepared: &'a Prepared<'a>,
    nfa: Nfa,
    /// Nodes yet to be built, each with its first and last state.
    tasks: Vec<(NodeId, usize, usize)>,
    labels: HashMap<SetId, Label>,
}

impl Builder<'_> {
    fn run(&mut self) -> Result<()> {
        let (patterns, limits) = (&self.prepared.patterns, self.prepared.limits());
        let mut budget = Budget::new(limits, JOB);
        while let Some((id, from, to)) = self.tasks.pop() {
            budget.spend(1)?;
            if self.nfa.len() / STATES_PER_POSITION > limits.positions {
                return Err(refusal(JOB, Limit::Positions, limits));
            }
            match (patterns.leaf(id), &patterns.spec.forest[id]) {
                (Leaf::Assertion(assertion), &Node::Assert { holds, .. }) => {
                    self.nfa.link(from, Label::Test(assertion, holds), to);
                }
                (Leaf::Set(set), _) => {
                    let label = || self.nfa.label(self.prepared.set(set).clone());
                    let label = *self.labels.entry(set).or_insert_with(label);
                    self.nfa.link(from, label, to);
                }
                (Leaf::Embedded(dfa), _) => self.nfa.embed(&self.prepared.embedded(dfa), from, to),
                (_, Node::Named { body, .. } | Node::Group { body, .. }) => {
                    self.tasks.push((*body, from, to))
                }
                (_, Node::Concat(parts)) => self.chain(parts, from, to),
                (_, Node::Alt(choices)) => choices.iter().for_each(|&choice| {
                    self.branch(choice, from, to);
                }),
                (_, &Node::Repeat { body, min, max, .. }) => self.repeat(body, min, max, from, to),
                _ => self.nfa.link(from, Label::Empty, to),
            }
        }
        Ok(())
    }

    fn chain(&mut self, parts: &[NodeId], mut from: usize, to: usize) {
        let Some((&last, others)) = parts.split_last() else {
            return self.nfa.link(from, Label::Empty, to);
        };
        for &part in others {
            let next = self.nfa.add();
            self.tasks.push((part, from, next));
            from = next;
        }
        self.tasks.push((last, from, to));
    }

    /// Puts `node` between two new states, with ε-moves in and out. Returns those states.
    fn branch(&mut self, node: NodeId, from: usize, to: usize) -> (usize, usize) {
        let (first, last) = (self.nfa.add(), self.nfa.add());
        self.nfa.link(from, Label::Empty, first);
        self.nfa.link(last, Label::Empty, to);
        self.tasks.push((node, first, last));
        (first, last)
    }

    /// A copy of the body for each round. Those past `min` can be skipped, and without a `max`
    /// the last one loops.
    fn repeat(&mut self, body: NodeId, min: u32, max: Option<u32>, mut from: usize, to: usize) {
        let copies = max.unwrap_or(min.max(1));
        if copies == 0 {
            self.nfa.link(from, Label::Empty, to);
        }
        for copy in 1..=copies {
            let next = if copy == copies { to } else { self.nfa.add() };
            let loops = copy == copies && max.is_none();
            if loops || copy > min {
                let (first, last) = self.branch(body, from, next);
                if loops {
                    self.nfa.link(last, Label::Empty, first);
                }
                if copy > min {
                    self.nfa.link(from, Label::Empty, to);
                }
            } else {
                self.tasks.push((body, from, next));
            }
            from = next;
        }
    }
}

/// Numbers the states in reverse postorder, which is from left to right in the pattern.
/// Those that no start reaches are dropped.
fn renumber(mut nfa: Nfa) -> Nfa {
    let (mut order, mut seen) = (Vec::new(), vec![false; nfa.len()]);
    let mut pending: Vec<_> = nfa.starts.iter().map(|&start| (start, false)).collect();
    while let Some((state, finished)) = pending.pop() {
        if finished {
            order.push(state);
        } else if !mem::replace(&mut seen[state], true) {
            pending.push((state, true));
            pending.extend(nfa.states[state].edges.iter().map(|edge| (edge.1, false)));
        }
    }
    order.reverse();
    let mut numbers = vec![0; nfa.len()];
    for (number, &state) in order.iter().enumerate() {
        numbers[state] = number;
    }
    let mut old = mem::take(&mut nfa.states);
    for state in order {
        let mut state = mem::take(&mut old[state]);
        for (_, to) in &mut state.edges {
            *to = numbers[*to];
        }
        state.edges.sort_by_key(|edge| edge.1);
        nfa.states.push(state);
    }
    nfa.starts = nfa.starts.iter().map(|&start| numbers[start]).collect();
    nfa
}
