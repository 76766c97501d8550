//! Makes a graph reducible: every loop gets one entry.
//!
//! The graph is unrolled from its entry, and an edge back into the path closes a loop. A node's copy
//! is shared wherever all the loops that it goes back to are open, so only what lies on a loop with
//! several entries is copied twice.

use super::graph::{Exit, Node, NodeId, Op};

/// The most nodes on a path, which bounds the recursion here and the nesting of the Rust written.
const MAX_DEPTH: usize = 120;
/// The most copies. Past either limit, a node bails out.
const MAX_NODES: usize = 2000;

struct Copy {
    node: Node,
    /// The copies outside it that it leads back to.
    loops: Vec<NodeId>,
    /// Its place in the result, once its targets have theirs.
    number: Option<NodeId>,
}

struct Reducer<'a> {
    nodes: &'a [Node],
    copies: Vec<Copy>,
    /// By node.
    copies_of: Vec<Vec<NodeId>>,
    finished: Vec<NodeId>,
}

/// The nodes that `entry` leads to, in the order that `Graph` describes.
pub fn reduce(nodes: &[Node], entry: NodeId) -> Vec<Node> {
    let bail_out = Node {
        op: Op::Exit(Exit::BailOut),
        targets: Vec::new(),
    };
    let mut reducer = Reducer {
        nodes,
        copies: vec![Copy {
            node: bail_out,
            loops: Vec::new(),
            number: Some(NodeId(0)),
        }],
        copies_of: vec![Vec::new(); nodes.len()],
        finished: vec![NodeId(0)],
    };
    let entry = reducer.copy(entry, 0);
    let Reducer {
        copies,
        mut finished,
        ..
    } = reducer;
    finished.truncate(copies[entry.index()].number.unwrap_or_default().index() + 1);
    let renumbered = finished.iter().map(|copy| {
        let mut node = copies[copy.index()].node.clone();
        for target in &mut node.targets {
            *target = copies[target.index()].number.unwrap_or_default();
        }
        node
    });
    renumbered.collect()
}

impl Reducer<'_> {
    fn copy(&mut self, mut node: NodeId, depth: usize) -> NodeId {
        while matches!(&self.nodes[node.index()].op, Op::Mode(arms) if arms.is_empty()) {
            node = self.nodes[node.index()].targets[0];
        }
        let is_open = |copy: &NodeId| self.copies[copy.index()].number.is_none();
        let serves =
            |copy: &&NodeId| is_open(copy) || self.copies[copy.index()].loops.iter().all(is_open);
        if let Some(&copy) = self.copies_of[node.index()].iter().rfind(serves) {
            return copy;
        }
        let mut new = self.nodes[node.index()].clone();
        if depth > MAX_DEPTH
            || self.copies.len() > MAX_NODES
            || matches!(new.op, Op::Exit(Exit::BailOut))
        {
            return NodeId(0);
        }
        let id = NodeId::new(self.copies.len());
        let mut targets = std::mem::take(&mut new.targets);
        self.copies.push(Copy {
            node: new,
            loops: Vec::new(),
            number: None,
        });
        self.copies_of[node.index()].push(id);
        let mut loops = Vec::new();
        for target in &mut targets {
            *target = self.copy(*target, depth + 1);
            let reached = &self.copies[target.index()];
            let heads = if reached.number.is_none() {
                &[*target][..]
            } else {
                &reached.loops
            };
            for head in heads {
                if *head != id && !loops.contains(head) {
                    loops.push(*head);
                }
            }
        }
        let copy = &mut self.copies[id.index()];
        (copy.node.targets, copy.loops) = (targets, loops);
        copy.number = Some(NodeId::new(self.finished.len()));
        self.finished.push(id);
        id
    }
}
