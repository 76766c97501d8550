//! A spec's patterns, made ready for followpos.
//!
//! Every class becomes a set of symbols and every assertion an assertion. What followpos cannot
//! express, a boolean operator or a look-ahead, gets a DFA of its own here. Children come
//! before parents in the forest, so these nest without recursion.

mod assertions;
mod classes;
mod embedded;
mod facts;
mod operators;
mod overlap;

pub use assertions::{AssertionInfo, Neighbours, Question, Side};
pub use embedded::{EmbeddedDfa, Label};
pub use facts::{Facts, NEVER};
pub use overlap::Overlap;

use crate::alphabet::{Alphabet, Unit};
use crate::budget::{Budget, Exceeded, Limit};
use crate::dfa::{AssertionId, MAX_LOOKAHEAD_NESTING};
use crate::spec::{Node, NodeId, RuleId, Spec, Trigger};
use crate::util::id::define_id;
use crate::util::intern::Interner;
use crate::util::map::Map;

define_id! {
    /// A set of symbols, in [`Patterns::set`].
    SetId
}

/// Past this many symbols, rows over bytes are narrower than rows over characters.
const MAX_CHAR_SYMBOLS: usize = 256;

pub struct Patterns<'s> {
    pub spec: &'s Spec,
    pub alphabet: Alphabet,
    pub assertions: Vec<AssertionInfo>,
    sets: Interner,
    grafts: Vec<EmbeddedDfa>,
    assertion_keys: Interner,
    /// The assertion that looks ahead for each class that is spelt in bytes, by its graft.
    spelt_assertions: Map<usize, AssertionId>,
    /// These two have an entry for each node of the forest.
    leaves: Vec<Leaf>,
    facts: Vec<Facts>,
    /// Any one character, and any one byte, where they are needed.
    universes: [Leaf; 2],
}

/// What stands for a node that followpos does not look into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leaf {
    /// The node is not a leaf, or no rule uses it.
    None,
    Set(SetId),
    Assertion(AssertionId),
    /// An index for [`Patterns::graft`].
    Embedded(usize),
}

impl<'s> Patterns<'s> {
    /// Prepares the patterns over whichever unit makes the smaller automaton.
    pub fn new(spec: &'s Spec, budget: &mut Budget) -> Result<Self, Exceeded> {
        Self::with_at_most(MAX_CHAR_SYMBOLS, spec, budget)
    }

    /// Prepares the patterns over characters, unless one of them can match a byte above 127.
    pub fn over_chars(spec: &'s Spec, budget: &mut Budget) -> Result<Self, Exceeded> {
        Self::with_at_most(usize::MAX, spec, budget)
    }

    fn with_at_most(symbols: usize, spec: &'s Spec, budget: &mut Budget) -> Result<Self, Exceeded> {
        let used = used_nodes(spec);
        let unit = classes::unit_needed(&spec.forest, &used);
        let mut patterns = classes::translate(spec, &used, unit, budget)?;
        if unit == Unit::Char && patterns.alphabet.count() > symbols {
            patterns = classes::translate(spec, &used, Unit::Byte, budget)?;
        }
        for &(id, rule) in &used {
            patterns.prepare(id, rule, budget)?;
        }
        Ok(patterns)
    }

    fn prepare(&mut self, id: NodeId, rule: RuleId, budget: &mut Budget) -> Result<(), Exceeded> {
        let node = &self.spec.forest[id];
        self.facts[id.index()] = Facts::of(node, self.leaf(id), self);
        match node {
            Node::Assert { assertion, .. } => {
                if self.facts(id).nesting > MAX_LOOKAHEAD_NESTING {
                    return Err(Limit::LookaheadNesting.by(rule));
                }
                let assertion = self.assertion_for(id, assertion, rule, budget)?;
                self.leaves[id.index()] = Leaf::Assertion(assertion);
            }
            Node::Not { .. } | Node::And(..) | Node::Except(..) => {
                let graft = self.apply_operator(node, rule, budget)?;
                self.facts[id.index()] = self.facts(id).of_graft(&graft, self);
                self.leaves[id.index()] = Leaf::Embedded(self.grafts.len());
                self.grafts.push(graft);
            }
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    pub fn leaf(&self, id: NodeId) -> Leaf {
        self.leaves.as_slice()[id.index()]
    }

    #[inline(always)]
    pub fn facts(&self, id: NodeId) -> &Facts {
        &self.facts.as_slice()[id.index()]
    }

    /// The symbols of a set, ascending.
    #[inline(always)]
    pub fn set(&self, id: SetId) -> &[u32] {
        self.sets.get(id.index())
    }

    /// The first of the rules with the most positions.
    pub fn largest(&self, rules: impl IntoIterator<Item = RuleId>) -> RuleId {
        let size = |rule: RuleId| match self.spec.rules[rule.index()].trigger {
            Trigger::Pattern { head, tail } => {
                let tail = tail.map_or(0, |tail| self.facts(tail).size);
                self.facts(head).size.saturating_add(tail)
            }
            Trigger::End => 0,
        };
        let rules = rules.into_iter();
        let largest = rules.max_by_key(|&rule| (size(rule), std::cmp::Reverse(rule)));
        largest.unwrap_or_default()
    }

    /// The DFA for any one character, if symbols are bytes though the source is a `&str`.
    pub fn valid_character(&self) -> Option<&EmbeddedDfa> {
        match self.universes[0] {
            Leaf::Embedded(graft) if !self.spec.options.bytes => Some(self.graft(graft)),
            _ => None,
        }
    }

    pub fn set_count(&self) -> usize {
        self.sets.count()
    }

    pub fn graft(&self, index: usize) -> &EmbeddedDfa {
        &self.grafts[index]
    }
}

/// The nodes that some rule uses, children first, each with the first such rule.
fn used_nodes(spec: &Spec) -> Vec<(NodeId, RuleId)> {
    const UNUSED: u32 = u32::MAX;
    let nodes = spec.forest.nodes();
    let mut users = vec![UNUSED; nodes.len()];
    let users = users.as_mut_slice();
    for (index, rule) in spec.rules.iter().enumerate().rev() {
        if let Trigger::Pattern { head, tail } = rule.trigger {
            users[head.index()] = index as u32;
            users[tail.unwrap_or(head).index()] = index as u32;
        }
    }
    let mut used = Vec::with_capacity(nodes.len());
    for index in (0..nodes.len()).rev() {
        let user = users[index];
        if user != UNUSED {
            used.push((NodeId::new(index), RuleId(user)));
            nodes[index].each_child(|child| users[child.index()] = users[child.index()].min(user));
        }
    }
    used.reverse();
    used
}
