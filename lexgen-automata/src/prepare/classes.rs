//! From classes of characters or bytes to sets of symbols.
//!
//! Usually the alphabet divides up characters, and a class is one set of symbols. Where it
//! divides up bytes, a class with characters above ASCII is *spelt*: it becomes a small DFA
//! that reads one of them in UTF-8.

use super::embedded::{EmbeddedDfa, EmbeddedState, SetId, edges_of};
use crate::alphabet::utf8::{FIRST_CONTINUATION, FIRST_LEAD, NONE, Trie};
use crate::alphabet::{AFTER_SURROGATES, Alphabet, SURROGATES, Unit};
use crate::budget::{Budget, Exceeded};
use crate::spec::{Class, Node, NodeId, RuleId, Spec};
use crate::symbol_dfa::{AssertionId, StateId};
use crate::util::intern::Interner;

const ASCII_END: u32 = 0x80;
/// What a state of a spelt class costs to make, in members of sets stored.
const SPELT_STATE_COST: usize = 32;

/// What stands for a node that followpos does not look into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leaf {
    /// The node is not a leaf, or no rule uses it.
    None,
    Set(SetId),
    Assertion(AssertionId),
    /// An index for `Patterns::embedded`.
    Embedded(usize),
}

/// The classes of a spec, in one unit.
pub(super) struct Classes {
    unit: Unit,
    /// The leaf of each node's class. A complement's class is any character, or any byte.
    pub leaves: Vec<Leaf>,
    /// Any one character, if symbols are bytes though the source is a `&str`.
    pub valid_character: Leaf,
    /// The distinct classes, as starts and exclusive ends, and the first rule to use each.
    bounds: Interner,
    users: Vec<RuleId>,
    /// The classes that are spelt, and the DFA of each.
    spelt: Interner,
    pub embedded: Vec<EmbeddedDfa>,
}

impl Classes {
    /// Finds the classes of the `used` nodes, their alphabet, and the symbols of each set.
    pub fn translate(
        spec: &Spec,
        used: &[(NodeId, RuleId)],
        unit: Unit,
        budget: &mut Budget,
    ) -> Result<(Self, Alphabet, Interner), Exceeded> {
        let mut classes = Self {
            unit,
            leaves: vec![Leaf::None; spec.forest.nodes().len()],
            valid_character: Leaf::None,
            bounds: Interner::default(),
            users: Vec::new(),
            spelt: Interner::default(),
            embedded: Vec::new(),
        };
        for &(id, rule) in used {
            let mut bounds = Vec::new();
            let class_unit = match (&spec.forest[id], spec.forest[id].class()) {
                (_, Some(Class::Chars(class))) => {
                    for range in class.ranges() {
                        push_range(&mut bounds, range.start() as u32, range.end() as u32);
                    }
                    Unit::Char
                }
                (_, Some(Class::Bytes(class))) => {
                    for range in class.ranges() {
                        push_range(&mut bounds, range.start().into(), range.end().into());
                    }
                    Unit::Byte
                }
                (&Node::Not { bytes, .. }, _) => {
                    let unit = if bytes { Unit::Byte } else { Unit::Char };
                    bounds = vec![0, unit.end()];
                    unit
                }
                _ => continue,
            };
            classes.leaves[id.index()] = classes.leaf(&bounds, class_unit, rule, budget)?;
        }
        if let (Unit::Byte, false, Some(&(_, rule))) = (unit, spec.options.bytes, used.first()) {
            classes.valid_character =
                classes.leaf(&[0, Unit::Char.end()], Unit::Char, rule, budget)?;
        }

        let (mut alphabet, sets) = Alphabet::new(unit, &classes.bounds, budget)
            .map_err(|(limit, class)| limit.by(classes.users[class]))?;
        if spec.options.bytes && unit == Unit::Char {
            alphabet.add_invalid();
        }
        Ok((classes, alphabet, sets))
    }

    fn leaf(
        &mut self,
        bounds: &[u32],
        unit: Unit,
        rule: RuleId,
        budget: &mut Budget,
    ) -> Result<Leaf, Exceeded> {
        let is_ascii = !matches!(bounds, [.., end] if *end > ASCII_END);
        if unit == self.unit || is_ascii {
            return Ok(Leaf::Set(self.set(bounds, rule)));
        }
        let (number, new) = self.spelt.intern(bounds);
        if new {
            let dfa = self.spell(bounds, rule);
            let cost = SPELT_STATE_COST * dfa.states.len();
            budget.store(cost).map_err(|limit| limit.by(rule))?;
            self.embedded.push(dfa);
        }
        Ok(Leaf::Embedded(number))
    }

    fn set(&mut self, bounds: &[u32], rule: RuleId) -> SetId {
        let (number, new) = self.bounds.intern(bounds);
        if new {
            self.users.push(rule);
        }
        SetId::new(number)
    }

    /// The DFA over bytes for one character of a class. State 0 is the end, a trie node's
    /// state is its number plus one, and the start is last.
    fn spell(&mut self, bounds: &[u32], rule: RuleId) -> EmbeddedDfa {
        const END: u32 = 0;
        let starts = [&[0], bounds].concat();
        let values = Vec::from_iter((0..starts.len()).map(|index| [NONE, END][index % 2]));
        let trie = Trie::new(&starts, &values);

        let (mut states, mut columns) = (Vec::new(), vec![Vec::new(); trie.node_count() + 1]);
        let mut add_state = |row: &[StateId], is_final| {
            let edges = edges_of(row, StateId(NONE), &mut columns, &mut |bytes| {
                let mut bounds = Vec::new();
                for &byte in bytes {
                    push_range(&mut bounds, byte, byte);
                }
                self.set(&bounds, rule)
            });
            states.push(EmbeddedState { is_final, edges });
        };
        let row_of = |first_byte: usize, entries: &[u32], are_values: bool| {
            let target = |&entry: &u32| StateId(entry.saturating_add(u32::from(!are_values)));
            let mut row = vec![StateId(NONE); first_byte];
            row.extend(entries.iter().map(target));
            row
        };
        add_state(&[], true);
        for node in 0..trie.node_count() {
            let (entries, are_values) = trie.node(node);
            add_state(&row_of(FIRST_CONTINUATION, entries, are_values), false);
        }
        let mut first_row = row_of(FIRST_LEAD, &trie.leads, false);
        for range in bounds.chunks(2) {
            for byte in range[0]..range[1].min(ASCII_END) {
                first_row[byte as usize] = StateId(END);
            }
        }
        add_state(&first_row, false);
        let start = states.len() - 1;
        EmbeddedDfa { states, start }
    }
}

/// Adds `first..=last` to a list of bounds, so that equal classes give equal lists.
fn push_range(bounds: &mut Vec<u32>, first: u32, last: u32) {
    let start = match first {
        AFTER_SURROGATES => SURROGATES,
        _ => first,
    };
    match bounds.as_mut_slice() {
        [.., end] if *end == start => *end = last + 1,
        _ => bounds.extend_from_slice(&[start, last + 1]),
    }
}
