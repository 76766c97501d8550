//! What can be known of a pattern without expanding it.

use std::collections::VecDeque;

use super::{EmbeddedDfa, Label, Leaf, Patterns};
use crate::alphabet::Unit;
use crate::spec::{Class, Look, Node};

/// The length of the shortest match of a pattern that has none.
pub const NEVER: usize = usize::MAX;

/// Assertions count as if they could come out either way.
#[derive(Clone, Copy)]
pub struct Facts {
    /// Leaves, once definitions and counted repeats are expanded.
    pub size: usize,
    /// Characters in the shortest match.
    pub shortest: usize,
    /// Bytes in every match, if that is known to be one number.
    pub width: Option<u32>,
    /// Whether a lazy repeat decides what the pattern matches.
    pub lazy: bool,
    /// Whether its matches may be of any length.
    pub loops: bool,
    /// How deep its look-aheads nest.
    pub nesting: usize,
    /// Whether it can match a byte above 127 that is not part of a character.
    raw: bool,
}

impl Facts {
    pub(super) const EMPTY: Self = Self {
        size: 1,
        shortest: 0,
        width: Some(0),
        lazy: false,
        loops: false,
        nesting: 0,
        raw: false,
    };

    /// A node's facts, from its children's. An operator's need [`Self::of_graft`] as well.
    pub(super) fn of(node: &Node, leaf: Leaf, patterns: &Patterns) -> Self {
        let mut facts = Self::EMPTY;
        let mut size = 0usize;
        node.each_child(|child| {
            let child = patterns.facts(child);
            size = size.saturating_add(child.size);
            facts.lazy |= child.lazy;
            facts.loops |= child.loops;
            facts.raw |= child.raw;
            facts.nesting = facts.nesting.max(child.nesting);
        });
        facts.size = size.max(1);
        match node {
            Node::Empty => {}
            Node::Class(class) => {
                let (least, most) = match class {
                    Class::Chars(class) => (class.minimum_len(), class.maximum_len()),
                    Class::Bytes(class) => (class.minimum_len(), class.maximum_len()),
                };
                facts.shortest = if least.is_some() { 1 } else { NEVER };
                facts.width = least.filter(|_| least == most).map(|n| n as u32);
                facts.raw = matches!(class, Class::Bytes(class) if !class.is_ascii());
                if let Leaf::Embedded(graft) = leaf {
                    facts.size = patterns.graft(graft).edge_count();
                }
            }
            Node::Concat(children) => {
                for child in children.iter().map(|&child| patterns.facts(child)) {
                    facts.shortest = facts.shortest.saturating_add(child.shortest);
                    let widths = facts.width.zip(child.width);
                    facts.width = widths.and_then(|(a, b)| a.checked_add(b));
                }
            }
            Node::Alt(children) => {
                let children = || children.iter().map(|&child| patterns.facts(child));
                facts.shortest = children().map(|c| c.shortest).min().unwrap_or(NEVER);
                let width = children().next().and_then(|child| child.width);
                facts.width = width.filter(|_| children().all(|child| child.width == width));
            }
            &Node::Repeat {
                body,
                min,
                max,
                lazy,
            } => {
                let body = patterns.facts(body);
                let copies = max.unwrap_or(min.max(1));
                facts.size = body.size.saturating_mul(copies as usize).max(1);
                facts.shortest = body.shortest.saturating_mul(min as usize);
                let fixed = body.width.filter(|&width| max == Some(min) || width == 0);
                facts.width = fixed.and_then(|width| width.checked_mul(min));
                facts.lazy |= lazy;
                facts.loops |= max.is_none();
            }
            Node::Assert { assertion, .. } => {
                let nesting = facts.nesting + usize::from(matches!(assertion, Look::Ahead(_)));
                facts = Self::EMPTY;
                facts.nesting = nesting;
            }
            Node::Not { bytes, .. } => {
                facts.width = None;
                facts.loops = true;
                facts.raw = *bytes;
            }
            Node::And(left, right) => {
                facts.width = patterns.facts(*left).width.or(patterns.facts(*right).width);
            }
            Node::Except(left, _) => facts.width = patterns.facts(*left).width,
            Node::Named { body, .. } => facts = *patterns.facts(*body),
        }
        facts
    }

    /// Completes an operator's facts from its DFA.
    pub(super) fn of_graft(mut self, graft: &EmbeddedDfa, patterns: &Patterns) -> Self {
        self.size = graft.edge_count().max(1);
        self.lazy = false;
        self.shortest = NEVER;

        // Where characters are spelt in bytes, only their first bytes count.
        let alphabet = &patterns.alphabet;
        let spelt = alphabet.unit == Unit::Byte && !self.raw;
        let continuations: Vec<u32> = (0x80..0xC0)
            .filter(|_| spelt)
            .map(|byte| alphabet.symbol(byte).0)
            .collect();
        let mut done = vec![false; graft.states.len()];
        let mut queue = VecDeque::from([(graft.start, 0)]);
        while let Some((state, length)) = queue.pop_front() {
            if graft.states[state].is_final {
                self.shortest = length;
                break;
            }
            if std::mem::replace(&mut done[state], true) {
                continue;
            }
            for &(label, target) in &graft.states[state].edges {
                match label {
                    Label::Set(set) if !continuations.contains(&patterns.set(set)[0]) => {
                        queue.push_back((target, length + 1));
                    }
                    _ => queue.push_front((target, length)),
                }
            }
        }
        self
    }
}
