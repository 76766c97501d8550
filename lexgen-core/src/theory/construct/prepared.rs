//! What all three constructions start from: the compiler's own view of the patterns.

use crate::budget::{Budget, Exceeded};
use crate::dfa::linked::rule_roots;
use crate::followpos::{Goal, Root, Source};
use crate::prepare::{self, Patterns, SetId};
use crate::spec::{Limits, NodeId, RuleId};
use crate::theory::Rules;
use crate::theory::automaton::{Automaton, Label, Nfa};
use crate::theory::budget::refusal;
use crate::theory::chars::{CharSet, members};
use crate::theory::error::{Error, Result};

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
        let patterns = Patterns::over_chars(spec, &mut Budget::new(&spec.limits))
            .map_err(|exceeded| refuse(rules, exceeded))?;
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
                paid.map_err(|limit| refuse(rules, limit.by(root.rule)))?;
            }
        }
        let symbols = members(&patterns.alphabet);
        let set = |id| {
            let members = patterns.set(SetId::new(id)).iter();
            CharSet::new(members.flat_map(|&symbol| symbols[symbol as usize].ranges()))
        };
        let sets = (0..patterns.set_count()).map(set).collect();
        Ok(Self {
            rules,
            patterns,
            roots,
            modes,
            ranks,
            sets,
        })
    }

    pub fn limits(&self) -> &'a Limits {
        &self.rules.spec.limits
    }

    pub fn refuse(&self, exceeded: Exceeded) -> Error {
        refuse(self.rules, exceeded)
    }

    pub fn set(&self, id: SetId) -> &CharSet {
        &self.sets[id.index()]
    }

    /// The head of a root, and its trailing context if it has any.
    pub fn parts(&self, root: &Root) -> Vec<NodeId> {
        parts(root)
    }

    pub fn is_lazy(&self, root: &Root) -> bool {
        parts(root)
            .iter()
            .any(|&part| self.patterns.facts(part).lazy)
    }

    /// Whether the root's head could match ε, which a token's may not.
    pub fn must_exclude_empty(&self, root: &Root) -> bool {
        root.goal == Goal::Accept && self.patterns.facts(parts(root)[0]).shortest == 0
    }

    /// The minimal DFA of one root, by followpos.
    pub fn automaton(&self, root: Root) -> Result<Automaton> {
        let table = self
            .patterns
            .automaton(root, &mut Budget::new(self.limits()));
        let table = table.map_err(|exceeded| self.refuse(exceeded))?;
        Ok(Automaton::import(&table, &self.patterns.alphabet))
    }

    /// The DFA for every string that a part of `rule` could match.
    pub fn part_automaton(&self, part: NodeId, rule: RuleId) -> Result<Automaton> {
        self.automaton(Root::part(Source::Language(part), Goal::Found, rule))
    }

    /// The automaton that stands for a boolean operator, or for a class spelt in bytes.
    pub fn graft(&self, index: usize) -> Nfa {
        let (graft, mut nfa) = (self.patterns.graft(index), Nfa::default());
        for state in &graft.states {
            let from = nfa.add();
            if state.is_final {
                nfa.accept(from);
            }
            for &(label, to) in &state.edges {
                match label {
                    prepare::Label::Set(set) => nfa.read(from, self.set(set).clone(), to),
                    prepare::Label::Assert { assertion, holds } => {
                        nfa.link(from, Label::Test(assertion, holds), to)
                    }
                }
            }
        }
        nfa.starts.push(graft.start);
        nfa
    }
}

fn parts(root: &Root) -> Vec<NodeId> {
    match root.source {
        Source::Pattern { head, tail } => [head].into_iter().chain(tail).collect(),
        _ => unreachable!("a rule's root is a pattern"),
    }
}

fn refuse(rules: &Rules, exceeded: Exceeded) -> Error {
    match rules.pattern {
        Some(_) => refusal(
            "the pattern's automaton",
            exceeded.limit,
            &rules.spec.limits,
        ),
        None => Error::located(vec![exceeded.diagnostic(&rules.spec)]),
    }
}
