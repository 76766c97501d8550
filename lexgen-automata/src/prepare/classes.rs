//! From classes of characters or bytes to sets of symbols.

use super::embedded::{EmbeddedDfa, EmbeddedState, Label};
use super::{Facts, Leaf, Patterns, SetId};
use crate::alphabet::utf8::{FIRST_CONTINUATION, FIRST_LEAD, NONE, Trie};
use crate::alphabet::{AFTER_SURROGATES, Alphabet, SURROGATES, Unit};
use crate::budget::{Budget, Exceeded, Limit};
use crate::spec::{Class, Forest, Look, Node, NodeId, RuleId, Spec};
use crate::util::intern::Interner;

const ASCII_END: u32 = 0x80;

/// Characters, unless some pattern speaks of a byte that is not one.
pub fn unit_needed(forest: &Forest, used: &[(NodeId, RuleId)]) -> Unit {
    let needs_bytes = |&(id, _): &(NodeId, RuleId)| match &forest[id] {
        Node::Not { bytes, .. } => *bytes,
        node => matches!(class_of(node), Some(Class::Bytes(class)) if !class.is_ascii()),
    };
    if used.iter().any(needs_bytes) {
        Unit::Byte
    } else {
        Unit::Char
    }
}

fn class_of(node: &Node) -> Option<&Class> {
    match node {
        Node::Class(class)
        | Node::Assert {
            assertion: Look::After(class) | Look::Before(class),
            ..
        } => Some(class),
        _ => None,
    }
}

/// Finds the alphabet, and the leaf for each node that has a class.
pub fn translate<'s>(
    spec: &'s Spec,
    used: &[(NodeId, RuleId)],
    unit: Unit,
    budget: &mut Budget,
) -> Result<Patterns<'s>, Exceeded> {
    let mut classes = Classes {
        unit,
        bounds: Interner::default(),
        users: Vec::new(),
        spelt: Interner::default(),
        grafts: Vec::new(),
    };
    let node_count = spec.forest.nodes().len();
    let mut leaves = vec![Leaf::None; node_count];
    let mut universes = [Leaf::None; 2];
    let mut bounds = Vec::new();
    for &(id, rule) in used {
        let node = &spec.forest[id];
        let (leaf, chars) = if let Some(class) = class_of(node) {
            write_bounds(class, &mut bounds);
            (&mut leaves[id.index()], matches!(class, Class::Chars(_)))
        } else if let Node::Not { bytes, .. } = *node {
            bounds = vec![0, if bytes { Unit::Byte } else { Unit::Char }.end()];
            (&mut universes[usize::from(bytes)], !bytes)
        } else {
            continue;
        };
        *leaf = classes
            .leaf(&bounds, chars, budget)
            .map_err(|limit| limit.by(rule))?;
        classes.users.resize(classes.bounds.count(), rule);
    }

    if let (Unit::Byte, false, Some(&(_, rule))) = (unit, spec.options.bytes, used.first()) {
        let any = classes.leaf(&[0, Unit::Char.end()], true, budget);
        universes[0] = any.map_err(|limit| limit.by(rule))?;
        classes.users.resize(classes.bounds.count(), rule);
    }

    let (mut alphabet, sets) = Alphabet::new(unit, &classes.bounds, budget)
        .map_err(|(limit, class)| limit.by(classes.users[class]))?;
    if spec.options.bytes && unit == Unit::Char {
        alphabet.add_invalid();
    }
    Ok(Patterns {
        spec,
        alphabet,
        assertions: Vec::new(),
        sets,
        grafts: classes.grafts,
        assertion_keys: Interner::default(),
        spelt_assertions: Default::default(),
        leaves,
        facts: vec![Facts::EMPTY; node_count],
        universes,
    })
}

/// Writes a class as its starts and exclusive ends. Equal classes give equal lists.
pub fn write_bounds(class: &Class, bounds: &mut Vec<u32>) {
    bounds.clear();
    match class {
        Class::Chars(class) => {
            for range in class.ranges() {
                push_range(bounds, range.start() as u32, range.end() as u32 + 1);
            }
        }
        Class::Bytes(class) => {
            for range in class.ranges() {
                push_range(bounds, range.start() as u32, range.end() as u32 + 1);
            }
        }
    }
}

fn push_range(bounds: &mut Vec<u32>, start: u32, end: u32) {
    let start = match start {
        AFTER_SURROGATES => SURROGATES,
        _ => start,
    };
    match bounds.as_mut_slice() {
        [.., last] if *last == start => *last = end,
        _ => {
            bounds.push(start);
            bounds.push(end);
        }
    }
}

struct Classes {
    unit: Unit,
    /// The distinct classes, in the alphabet's unit, and the first rule to use each.
    bounds: Interner,
    users: Vec<RuleId>,
    /// The classes of characters that are spelt out in bytes, and the graft for each.
    spelt: Interner,
    grafts: Vec<EmbeddedDfa>,
}

impl Classes {
    fn leaf(&mut self, bounds: &[u32], chars: bool, budget: &mut Budget) -> Result<Leaf, Limit> {
        let is_ascii = !matches!(bounds, [.., end] if *end > ASCII_END);
        if self.unit == Unit::Char || !chars || is_ascii {
            return Ok(Leaf::Set(SetId::new(self.bounds.intern(bounds).0)));
        }
        let (number, new) = self.spelt.intern(bounds);
        if new {
            let graft = self.spell(bounds);
            budget.store(graft.states.len() * 32)?;
            self.grafts.push(graft);
        }
        Ok(Leaf::Embedded(number))
    }

    /// The DFA over bytes for one character of a class.
    fn spell(&mut self, bounds: &[u32]) -> EmbeddedDfa {
        let starts = [&[0], bounds].concat();
        let values: Vec<u32> = (0..starts.len())
            .map(|index| [NONE, 0][index % 2])
            .collect();
        let trie = Trie::new(&starts, &values);

        // State 0 is the end, a trie node's state is its number plus one, and the start is last.
        let after = |node: u32| node.saturating_add(1);
        let mut states = vec![EmbeddedState {
            is_final: true,
            edges: Vec::new(),
        }];
        for node in 0..trie.node_count() {
            let (entries, last) = trie.node(node);
            let mut targets = [NONE; 256];
            for (index, &entry) in entries.iter().enumerate() {
                targets[FIRST_CONTINUATION + index] = if last { entry } else { after(entry) };
            }
            states.push(self.state(&targets));
        }
        let mut targets = [NONE; 256];
        for range in bounds.chunks(2) {
            for byte in range[0]..range[1].min(ASCII_END) {
                targets[byte as usize] = 0;
            }
        }
        for (index, &node) in trie.leads.iter().enumerate() {
            targets[FIRST_LEAD + index] = after(node);
        }
        states.push(self.state(&targets));
        EmbeddedDfa {
            start: states.len() - 1,
            states,
        }
    }

    /// A state with one edge for each distinct target of the bytes.
    fn state(&mut self, targets: &[u32; 256]) -> EmbeddedState {
        let mut edges: Vec<(u32, Vec<u32>)> = Vec::new();
        for byte in 0..256 {
            let target = targets[byte as usize];
            if target == NONE {
                continue;
            }
            match edges.iter_mut().find(|edge| edge.0 == target) {
                Some(edge) => push_range(&mut edge.1, byte, byte + 1),
                None => edges.push((target, vec![byte, byte + 1])),
            }
        }
        let edges = edges.iter().map(|(target, bounds)| {
            let set = SetId::new(self.bounds.intern(bounds).0);
            (Label::Set(set), *target as usize)
        });
        EmbeddedState {
            is_final: false,
            edges: edges.collect(),
        }
    }
}
