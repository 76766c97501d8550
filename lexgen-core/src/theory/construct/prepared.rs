//! What all three constructions start from: the compiler's own view of the patterns, with its sets
//! of symbols turned back into sets of characters.

use crate::budget::{Budget, Exceeded};
use crate::followpos::rule_roots;
use crate::followpos::{Goal, Root, Source};
use crate::prepare::{self, Patterns, SetId};
use crate::spec::{Limits, NodeId};
use crate::theory::automaton::{Automaton, Label, Nfa};
use crate::theory::budget::refusal;
use crate::theory::chars::{CharSet, members};
use crate::theory::error::{Error, Result};
use crate::theory::rules::Rules;

pub struct Prepared<'a> {
    pub rules: &'a Rules,
    pub patterns: Patterns<'a>,
    /// One for each rule that has a pattern.
    pub roots: Vec<Root>,
    /// For each mode, the roots that are active in it.
    pub modes: Vec<Vec<usize>>,
    /// For each rule, its place in the order that settles ties.
    pub ranks: Vec<u32>,
    sets: Vec<CharSet>,
}

impl<'a> Prepared<'a> {
    pub fn new(rules: &'a Rules) -> Result<Self> {
        let spec = &rules.spec;
        let patterns = Patterns::over_chars(spec, &mut Budget::new(&spec.limits));
        let patterns = patterns.map_err(|exceeded| rules.refuse(exceeded))?;
        let mut roots = rule_roots(&patterns);
        let mut modes = vec![Vec::new(); spec.modes.len()];
        let mut ranks = vec![0; spec.rules.len()];
        let mut budget = Budget::new(&spec.limits);
        for (at, root) in roots.iter_mut().enumerate() {
            // Unlike a token, a member of a language may be empty.
            if rules.pattern.is_some() {
                root.goal = Goal::Found;
            }
            ranks[root.rule.index()] = root.rank;
            for mode in &spec.rules[root.rule.index()].modes {
                modes[mode.index()].push(at);
            }
            for part in parts(root) {
                let paid = budget.add_positions(patterns.facts(part).size);
                paid.map_err(|limit| rules.refuse(limit.by(root.rule)))?;
            }
        }
        let symbols = members(&patterns.alphabet);
        let set = |id| {
            let members = patterns.set(SetId::new(id)).iter();
            CharSet::new(members.flat_map(|&symbol| symbols[symbol as usize].ranges()))
        };
        Ok(Self {
            sets: (0..patterns.set_count()).map(set).collect(),
            rules,
            patterns,
            roots,
            modes,
            ranks,
        })
    }

    pub fn limits(&self) -> &'a Limits {
        &self.rules.spec.limits
    }

    pub fn set(&self, id: SetId) -> &CharSet {
        &self.sets[id.index()]
    }

    pub fn is_lazy(&self, root: &Root) -> bool {
        (parts(root).iter()).any(|&part| self.patterns.facts(part).lazy)
    }

    /// Whether the root's head could match ε, which its token may not.
    pub fn must_exclude_empty(&self, root: &Root) -> bool {
        let is_nullable = self.patterns.facts(parts(root)[0]).shortest == 0;
        root.goal == Goal::Accept && is_nullable && !self.rules.spec.allows_empty_head(root.rule)
    }

    /// The minimal DFA of one root, by followpos.
    pub fn automaton(&self, root: Root) -> Result<Automaton> {
        let budget = &mut Budget::new(self.limits());
        let table = self.patterns.automaton(root, budget);
        let table = table.map_err(|exceeded| self.rules.refuse(exceeded))?;
        Ok(Automaton::import(&table, &self.patterns.alphabet))
    }

    /// The automaton that stands for a boolean operator, or for a class spelt in bytes.
    pub fn embedded(&self, index: usize) -> Nfa {
        let (dfa, mut nfa) = (self.patterns.embedded(index), Nfa::default());
        for state in &dfa.states {
            let from = nfa.add();
            if state.is_final {
                nfa.accept(from);
            }
            for &(label, to) in &state.edges {
                let label = match label {
                    prepare::Label::Set(set) => nfa.label(self.set(set).clone()),
                    prepare::Label::Assert { assertion, holds } => Label::Test(assertion, holds),
                };
                nfa.link(from, label, to);
            }
        }
        nfa.starts.push(dfa.start);
        nfa
    }
}

/// The head of a rule's root, and its trailing context if it has any.
pub fn parts(root: &Root) -> Vec<NodeId> {
    match root.source {
        Source::Pattern { head, tail } => [head].into_iter().chain(tail).collect(),
        _ => unreachable!("a rule's root is a pattern"),
    }
}

impl Rules {
    /// The error for a limit that the compiler ran into. Only a spec has a rule to blame.
    pub(in crate::theory) fn refuse(&self, exceeded: Exceeded) -> Error {
        match self.pattern {
            Some(_) => refusal("the pattern's automaton", exceeded.limit, &self.spec.limits),
            None => Error::located(vec![exceeded.diagnostic(&self.spec)]),
        }
    }
}
