//! From a pattern's syntax tree to a term, for derivatives and for printing.

use std::collections::HashMap;

use super::prepared::Prepared;
use crate::alphabet::Unit;
use crate::prepare::Leaf;
use crate::spec::{Node, NodeId};
use crate::theory::error::Result;
use crate::theory::page::Page;
use crate::theory::term::{TermId, Terms, arden};

/// The terms of the nodes lowered so far. A definition is lowered once, however often it is used.
type Lowered = HashMap<NodeId, TermId>;

impl Prepared<'_> {
    /// The term for `top`, whose repeats are taken as greedy.
    pub fn lower(&self, top: NodeId, terms: &mut Terms, done: &mut Lowered) -> Result<TermId> {
        let patterns = &self.patterns;
        let mut pending = vec![(top, false)];
        while let Some((id, ready)) = pending.pop() {
            let (node, mut children) = (&patterns.spec.forest[id], Vec::new());
            if !matches!(node, Node::Assert { .. }) {
                node.each_child(|child| children.push(child));
            }
            if done.contains_key(&id) {
                continue;
            } else if !ready {
                pending.push((id, true));
                pending.extend(children.iter().rev().map(|&child| (child, false)));
                continue;
            }
            let parts: Vec<_> = children.iter().map(|child| done[child]).collect();
            // ¬ and ∩ know nothing of preference, nor of which bytes make a character.
            let algebraic = patterns.alphabet.unit == Unit::Char
                && !children.iter().any(|&child| patterns.facts(child).lazy);
            let term = match (patterns.leaf(id), node) {
                (Leaf::Set(set), _) => terms.set(self.set(set).clone()),
                (Leaf::Assertion(asked), &Node::Assert { holds, .. }) => terms.assert(asked, holds),
                (_, Node::Not { .. }) if algebraic => terms.not(parts[0]),
                (_, Node::And(..)) if algebraic => terms.and(&parts),
                (_, Node::Except(..)) if algebraic => {
                    let outside = terms.not(parts[1]);
                    terms.and(&[parts[0], outside])
                }
                (Leaf::Embedded(dfa), _) => arden(&self.embedded(dfa), terms, &Page::default())?,
                (_, Node::Alt(_)) => terms.alt(&parts),
                (_, &Node::Repeat { min, max, .. }) => terms.repeat(parts[0], min, max),
                _ => terms.concat(&parts),
            };
            done.insert(id, term);
        }
        terms.check()?;
        Ok(done[&top])
    }
}
