//! Where each node of a reducible graph goes in code that has no `goto`.
//!
//! This is Ramsey's method ("Beyond Relooper", ICFP 2022). A node with one edge into it is written
//! at that edge. One with several is written after a labelled block, which starts at its immediate
//! dominator and which those edges break out of. One that an edge goes back to is a labelled loop.

use crate::fast_path::direct::{Exit, Node, NodeId, Op};

/// By node.
pub struct Structure {
    pub is_loop: Vec<bool>,
    pub is_join: Vec<bool>,
    /// The joins that it immediately dominates, the last to be written first.
    pub joins: Vec<Vec<NodeId>>,
}

impl Structure {
    pub fn of(nodes: &[Node]) -> Self {
        let len = nodes.len();
        let (mut is_loop, mut is_join) = (vec![false; len], vec![false; len]);
        let mut dominators: Vec<Option<usize>> = vec![None; len];
        // From the entry down, each node comes after all that lead forward to it.
        for (source, node) in nodes.iter().enumerate().rev() {
            for target in node.targets.iter().map(|target| target.index()) {
                if target >= source {
                    is_loop[target] = true;
                    continue;
                }
                // An exit that takes a few words is written again at each edge.
                let is_brief = matches!(
                    nodes[target].op,
                    Op::Exit(Exit::Here(_) | Exit::Marked | Exit::BailOut)
                );
                is_join[target] = dominators[target].is_some() && !is_brief;
                let (mut one, mut other) = (source, dominators[target].unwrap_or(source));
                while one != other {
                    let lower = if one < other { &mut one } else { &mut other };
                    *lower = dominators[*lower].unwrap_or(len - 1);
                }
                dominators[target] = Some(one);
            }
        }
        let mut joins = vec![Vec::new(); len];
        for (node, dominator) in dominators.into_iter().enumerate() {
            if let (true, Some(dominator)) = (is_join[node], dominator) {
                joins[dominator].push(NodeId::new(node));
            }
        }
        Self {
            is_loop,
            is_join,
            joins,
        }
    }
}
