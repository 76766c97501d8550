//! The pass over the forest that gives each node its leaf and its facts.

use std::cmp::Reverse;

use super::assertions::{AssertionInfo, Identity};
use super::classes::{Classes, Leaf};
use super::embedded::{EmbeddedDfa, Label, SetId};
use super::facts::Facts;
use super::neighbours::Neighbours;
use crate::alphabet::{Alphabet, Unit};
use crate::budget::{Budget, Exceeded, Limit};
use crate::spec::{Class, Look, MAX_LOOKAHEAD_NESTING, Node, NodeId, RuleId, Spec, Trigger};
use crate::symbol_dfa::{AssertionId, SymbolDfa};
use crate::util::intern::Interner;
use crate::util::map::Map;

/// Builds the minimal DFA of a boolean operator or a look-ahead in some rule. The node's children
/// are prepared, and its own leaf is still that of its class, if it has one.
pub type BuildDfa = fn(&Patterns, NodeId, RuleId, &mut Budget) -> Result<SymbolDfa, Exceeded>;

/// A spec, with what the later stages need to know of each node of its forest.
pub struct Patterns<'s> {
    pub spec: &'s Spec,
    pub alphabet: Alphabet,
    pub assertions: Vec<AssertionInfo>,
    assertion_ids: Map<Identity, AssertionId>,
    sets: Interner,
    embedded: Vec<EmbeddedDfa>,
    leaves: Vec<Leaf>,
    facts: Vec<Facts>,
    valid_character: Leaf,
}

impl<'s> Patterns<'s> {
    /// Prepares the patterns over characters, unless that takes more than `most_symbols`, or
    /// some pattern speaks of a byte that is not a character.
    pub(crate) fn prepare(
        spec: &'s Spec,
        most_symbols: usize,
        build: BuildDfa,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let used = used_nodes(spec);
        let needs_bytes = used.iter().any(|&(id, _)| match &spec.forest[id] {
            Node::Not { bytes, .. } => *bytes,
            node => matches!(node.class(), Some(Class::Bytes(class)) if !class.is_ascii()),
        });
        let unit = if needs_bytes { Unit::Byte } else { Unit::Char };
        let (mut classes, mut alphabet, mut sets) = Classes::translate(spec, &used, unit, budget)?;
        if !needs_bytes && alphabet.count() > most_symbols {
            (classes, alphabet, sets) = Classes::translate(spec, &used, Unit::Byte, budget)?;
        }
        let mut patterns = Self {
            spec,
            alphabet,
            assertions: Vec::new(),
            assertion_ids: Map::default(),
            sets,
            embedded: classes.embedded,
            facts: vec![Facts::EMPTY; classes.leaves.len()],
            leaves: classes.leaves,
            valid_character: classes.valid_character,
        };

        // `\b` asks for the same spelt class again and again, so its look-ahead is built once.
        let mut before_spelt = vec![None; patterns.embedded.len()];
        for &(id, rule) in &used {
            let (node, mut leaf) = (&spec.forest[id], patterns.leaf(id));
            let mut facts = Facts::of(node, &patterns.facts);
            if facts.nesting > MAX_LOOKAHEAD_NESTING {
                return Err(Limit::LookaheadNesting.by(rule));
            }
            match (node, leaf) {
                (Node::Class(_), Leaf::Embedded(spelt)) => {
                    facts.size = patterns.embedded[spelt].edge_count();
                }
                (Node::Not { .. } | Node::And(..) | Node::Except(..), _) => {
                    let automaton = build(&patterns, id, rule, budget)?;
                    let dfa = EmbeddedDfa::of(&automaton, &mut patterns.sets);
                    facts.complete(&dfa, &patterns.alphabet, &patterns.sets);
                    leaf = Leaf::Embedded(patterns.embedded.len());
                    patterns.embedded.push(dfa);
                }
                (Node::Assert { assertion, .. }, _) => {
                    let mut look_ahead = || {
                        let automaton = build(&patterns, id, rule, budget)?;
                        let info = AssertionInfo::ahead(automaton, &patterns.assertions, rule);
                        Ok(patterns.intern(info))
                    };
                    leaf = Leaf::Assertion(match (assertion, leaf) {
                        (Look::Ahead(_), _) => look_ahead()?,
                        (Look::Before(_), Leaf::Embedded(spelt)) => match before_spelt[spelt] {
                            Some(known) => known,
                            None => *before_spelt[spelt].insert(look_ahead()?),
                        },
                        _ => patterns.intern(patterns.simple_assertion(assertion, leaf, rule)),
                    });
                }
                _ => {}
            }
            (patterns.leaves[id.index()], patterns.facts[id.index()]) = (leaf, facts);
        }
        Ok(patterns)
    }

    /// An assertion that needs no DFA. `class` is the leaf of its class, if it has one.
    fn simple_assertion(&self, look: &Look, class: Leaf, rule: RuleId) -> AssertionInfo {
        let edge = self.alphabet.count();
        let beside = |sure: &[u32]| AssertionInfo::settled(look, Neighbours::of(edge, sure), rule);
        let spelt = match class {
            Leaf::Set(set) => return beside(self.set(set)),
            Leaf::Embedded(spelt) => spelt,
            _ => return beside(&[edge as u32]),
        };
        // A look-behind sees only a character's last byte, which is all of it only in ASCII.
        let dfa = &self.embedded[spelt];
        let (mut ascii, mut last_bytes) = (&[][..], Vec::new());
        for (index, state) in dfa.states.iter().enumerate() {
            for &(label, target) in &state.edges {
                if let (Label::Set(set), true) = (label, dfa.states[target].is_final) {
                    last_bytes.extend_from_slice(self.set(set));
                    if index == dfa.start {
                        ascii = self.set(set);
                    }
                }
            }
        }
        AssertionInfo {
            possible: Neighbours::of(edge, &last_bytes),
            spelt: Some(spelt),
            ..beside(ascii)
        }
    }

    /// Assertions that ask the same thing share an id.
    fn intern(&mut self, info: AssertionInfo) -> AssertionId {
        *self.assertion_ids.get_or_insert_with(&info.identity(), || {
            self.assertions.push(info);
            AssertionId::new(self.assertions.len() - 1)
        })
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

    pub fn set_count(&self) -> usize {
        self.sets.count()
    }

    /// The DFA of a [`Leaf::Embedded`].
    pub fn embedded(&self, index: usize) -> &EmbeddedDfa {
        &self.embedded[index]
    }

    /// The DFA for any one character, if symbols are bytes though the source is a `&str`.
    pub fn valid_character(&self) -> Option<&EmbeddedDfa> {
        match self.valid_character {
            Leaf::Embedded(index) => Some(&self.embedded[index]),
            _ => None,
        }
    }

    /// The first of the rules with the most positions.
    pub fn largest(&self, rules: impl IntoIterator<Item = RuleId>) -> RuleId {
        let size = |rule: RuleId| match self.spec.rules[rule.index()].trigger {
            Trigger::Pattern { head, tail } => {
                let tail = tail.map_or(0, |tail| self.facts(tail).size);
                self.facts(head).size.saturating_add(tail)
            }
            Trigger::End | Trigger::Fallback => 0,
        };
        let largest = rules.into_iter().max_by_key(|&r| (size(r), Reverse(r)));
        largest.unwrap_or_default()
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
