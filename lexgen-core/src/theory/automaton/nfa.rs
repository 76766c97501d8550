//! Nondeterministic automata, with ε-moves.
//!
//! Thompson's construction, grammars and automaton files all yield one, and pictures are drawn from
//! one. States may have names, so that the working can be shown in the user's own terms.

use super::dfa::Automaton;
use crate::dfa::{AssertionId, StateId, StateKind};
use crate::spec::RuleId;
use crate::theory::chars::{CharSet, Labels};
use crate::theory::intern::Interner;

/// What an edge reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Empty,
    /// A character of this member of [`Nfa::sets`].
    Set(usize),
    /// An ε-move that is open where the assertion comes out this way.
    Test(AssertionId, bool),
}

#[derive(Clone, Default)]
pub struct State {
    pub edges: Vec<(Label, usize)>,
    pub accepts: Option<RuleId>,
    /// Unset, the state goes by its number.
    pub name: Option<String>,
}

#[derive(Clone, Default)]
pub struct Nfa {
    pub states: Vec<State>,
    /// One for each mode.
    pub starts: Vec<usize>,
    pub sets: Interner<CharSet>,
}

impl Nfa {
    /// `automaton` without its dead state, so that its state n is state n - 1 here.
    pub fn of(automaton: &Automaton, name: impl Fn(StateId) -> String) -> Self {
        let mut nfa = Self::default();
        for id in automaton.live_states() {
            let state = nfa.add_named(name(id));
            for (set, to) in automaton.edges(id) {
                nfa.read(state, set, to.index() - 1);
            }
            match automaton.kind(id) {
                StateKind::Plain => {}
                StateKind::Accept(rule) => nfa.states[state].accepts = Some(rule),
                StateKind::Found => nfa.accept(state),
                StateKind::Test { assertion, yes, no } => {
                    for (holds, to) in [(true, yes), (false, no)] {
                        if to != StateId::DEAD {
                            nfa.link(state, Label::Test(assertion, holds), to.index() - 1);
                        }
                    }
                }
            }
        }
        for &start in &automaton.starts {
            let start = match start.index().checked_sub(1) {
                Some(live) => live,
                None => nfa.add_named(name(StateId::new(nfa.len() + 1))),
            };
            nfa.starts.push(start);
        }
        nfa
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    pub fn add(&mut self) -> usize {
        self.states.push(State::default());
        self.len() - 1
    }

    pub fn add_named(&mut self, name: String) -> usize {
        let state = self.add();
        self.states[state].name = Some(name);
        state
    }

    /// Adds a state called `name`, with primes if another has that name.
    pub fn add_unique(&mut self, name: &str) -> usize {
        let mut name = name.to_owned();
        while self.states.iter().any(|s| s.name.as_ref() == Some(&name)) {
            name.push('\'');
        }
        self.add_named(name)
    }

    pub fn name(&self, state: usize) -> String {
        let name = self.states[state].name.clone();
        name.unwrap_or_else(|| state.to_string())
    }

    /// Makes `state` accepting, in an automaton for a single language.
    pub fn accept(&mut self, state: usize) {
        self.states[state].accepts = Some(RuleId(0));
    }

    pub fn accepting(&self) -> Vec<usize> {
        let accepts = |&state: &usize| self.states[state].accepts.is_some();
        (0..self.len()).filter(accepts).collect()
    }

    pub fn link(&mut self, from: usize, label: Label, to: usize) {
        self.states[from].edges.push((label, to));
    }

    pub fn read(&mut self, from: usize, set: CharSet, to: usize) {
        let label = self.label(set);
        self.link(from, label, to);
    }

    pub fn label(&mut self, set: CharSet) -> Label {
        Label::Set(self.sets.intern(set))
    }

    pub fn show(&self, label: Label, labels: &Labels) -> String {
        match label {
            Label::Empty => "ε".into(),
            Label::Set(set) => labels.set(&self.sets[set]),
            Label::Test(assertion, holds) => labels.assertion(assertion, holds),
        }
    }

    /// Every edge, as its source, label and target.
    pub fn edges(&self) -> impl Iterator<Item = (usize, Label, usize)> + '_ {
        let states = self.states.iter().enumerate();
        states.flat_map(|(from, state)| state.edges.iter().map(move |&(l, to)| (from, l, to)))
    }

    /// Copies in `other`, to be entered from `from` and left for `to` where it accepts.
    pub fn embed(&mut self, other: &Nfa, from: usize, to: usize) {
        let base = self.len();
        self.states.resize(base + other.len(), State::default());
        let sets: Vec<_> = other.sets.iter().map(|s| self.label(s.clone())).collect();
        for (source, label, target) in other.edges() {
            let label = match label {
                Label::Set(set) => sets[set],
                other => other,
            };
            self.link(base + source, label, base + target);
        }
        self.link(from, Label::Empty, base + other.starts[0]);
        for state in other.accepting() {
            self.link(base + state, Label::Empty, to);
        }
    }

    /// The automaton for the mirror image of a single language. States keep their numbers.
    pub fn reversed(&self) -> Self {
        let mut mirror = self.clone();
        for state in &mut mirror.states {
            state.edges.clear();
            state.accepts = None;
        }
        for (from, label, to) in self.edges() {
            mirror.link(to, label, from);
        }
        mirror.accept(self.starts[0]);
        mirror.start_from(&self.accepting());
        mirror
    }

    /// Makes all of `states` start states, through a new one unless there is just one.
    pub fn start_from(&mut self, states: &[usize]) {
        self.starts = match states {
            &[only] => vec![only],
            _ => {
                let start = self.add_unique("S");
                self.states[start].edges = states.iter().map(|&to| (Label::Empty, to)).collect();
                vec![start]
            }
        };
    }
}
