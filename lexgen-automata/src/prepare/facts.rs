//! What can be known of a pattern without copying out its definitions and counted repeats.
//!
//! A node's facts follow from its children's, so a pattern that doubles sixty times is measured
//! in sixty steps, and refused before any position is made.

use std::collections::VecDeque;

use super::embedded::{EmbeddedDfa, Label};
use crate::alphabet::utf8::{FIRST_CONTINUATION, FIRST_LEAD};
use crate::alphabet::{Alphabet, Unit};
use crate::spec::{Class, Look, Node, NodeId};
use crate::util::intern::Interner;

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

    /// A node's facts, from its children's. An operator's need [`Self::complete`] as well.
    pub(super) fn of(node: &Node, known: &[Self]) -> Self {
        let of = |id: &NodeId| &known[id.index()];
        let mut facts = Self::EMPTY;
        let mut size = 0usize;
        node.each_child(|child| {
            let child = of(&child);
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
            }
            Node::Concat(children) => {
                for child in children.iter().map(of) {
                    facts.shortest = facts.shortest.saturating_add(child.shortest);
                    let widths = facts.width.zip(child.width);
                    facts.width = widths.and_then(|(a, b)| a.checked_add(b));
                }
            }
            Node::Alt(children) => {
                let children = || children.iter().map(of);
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
                let body = of(&body);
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
            Node::And(left, right) => facts.width = of(left).width.or(of(right).width),
            Node::Except(left, _) => facts.width = of(left).width,
            Node::Named { body, .. } | Node::Group { body, .. } => facts = *of(body),
        }
        facts
    }

    /// Completes an operator's facts from its DFA, by a search for the shortest match.
    pub(super) fn complete(&mut self, dfa: &EmbeddedDfa, alphabet: &Alphabet, sets: &Interner) {
        self.size = dfa.edge_count().max(1);
        self.lazy = false;
        self.shortest = NEVER;

        // Where characters are spelt in bytes, only their first bytes count.
        let spelt = alphabet.unit == Unit::Byte && !self.raw;
        let continuations: Vec<u32> = (FIRST_CONTINUATION..FIRST_LEAD)
            .filter(|_| spelt)
            .map(|byte| alphabet.symbol(byte as u32).0)
            .collect();
        let mut done = vec![false; dfa.states.len()];
        let mut queue = VecDeque::from([(dfa.start, 0)]);
        while let Some((state, length)) = queue.pop_front() {
            if dfa.states[state].is_final {
                self.shortest = length;
                break;
            }
            if std::mem::replace(&mut done[state], true) {
                continue;
            }
            for &(label, target) in &dfa.states[state].edges {
                match label {
                    Label::Set(set) if !continuations.contains(&sets.get(set.index())[0]) => {
                        queue.push_back((target, length + 1));
                    }
                    _ => queue.push_front((target, length)),
                }
            }
        }
    }
}
