//! Makes greedy the lazy repeats that end a rule.
//!
//! logos treats every repeat as greedy, and asks for a lazy one where it sees `.*`. So `//.*?`
//! stands in many lexers, and means the rest of the line. A lazy repeat that nothing need follow
//! would always take its least, which nobody means: it stays greedy. Any other is lazy.

use crate::spec::{Forest, Node, NodeId, Spec, Trigger};

/// What is known of a node.
#[derive(Clone, Copy)]
struct Facts {
    /// It matches the empty string wherever it stands.
    optional: bool,
    /// The node to use at the end of a rule.
    last: NodeId,
}

pub fn make_last_repeats_greedy(spec: &mut Spec) {
    let forest = &mut spec.forest;
    let is_lazy = |node: &Node| matches!(node, Node::Repeat { lazy: true, .. });
    if !forest.nodes().iter().any(is_lazy) {
        return;
    }
    let mut facts = Vec::new();
    for id in (0..forest.nodes().len()).map(NodeId::new) {
        facts.push(facts_of(id, forest, &facts));
    }
    for rule in &mut spec.rules {
        if let Trigger::Pattern { head, .. } = &mut rule.trigger {
            *head = facts[head.index()].last;
        }
    }
}

/// The facts of a node, given those of its children, which come before it in the forest.
fn facts_of(id: NodeId, forest: &mut Forest, facts: &[Facts]) -> Facts {
    let put_last = |child: &mut NodeId| {
        let Facts { optional, last } = facts[child.index()];
        *child = last;
        optional
    };
    let mut node = forest[id].clone();
    let optional = match &mut node {
        Node::Empty => true,
        Node::Named { body, .. } | Node::Group { body, .. } => put_last(body),
        Node::Concat(parts) => parts.iter_mut().rev().all(put_last),
        Node::Alt(choices) => choices.iter_mut().map(put_last).max().unwrap_or(false),
        Node::Repeat {
            body, min, lazy, ..
        } => {
            *lazy = false;
            match *min {
                0 | 1 => put_last(body) || *min == 0,
                _ => facts[body.index()].optional,
            }
        }
        _ => false,
    };
    let is_same = node == forest[id];
    let last = if is_same { id } else { forest.add(node) };
    Facts { optional, last }
}
