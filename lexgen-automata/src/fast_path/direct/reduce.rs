//! Makes a graph reducible: every loop gets one entry.
//!
//! The graph is unrolled from its entry, and an edge back into the path closes a loop. A node's
//! copy is shared wherever all the loops that it goes back to are open, so only what lies on a loop
//! with several entries is copied twice.

use super::graph::{Exit, Node, NodeId, Op};

/// The most nodes on a path, which bounds the recursion here and the nesting of the Rust written.
const MAX_DEPTH: usize = 120;
/// The most copies, which could else grow exponentially. Past either limit, a node bails out.
const MAX_NODES: usize = 2000;

#[derive(Default)]
struct Copy {
    /// The copies outside it that it leads back to.
    loops: Vec<usize>,
    /// Its place in the result. It has none while it is *open*: on the path that is being unrolled.
    place: Option<NodeId>,
}

struct Reducer<'a> {
    nodes: &'a [Node],
    /// The first is the one node that bails out.
    copies: Vec<Copy>,
    /// By node.
    copies_of: Vec<Vec<usize>>,
    /// The result so far: each node's step, and the copies that it leads to.
    finished: Vec<(&'a Op, Vec<usize>)>,
}

/// The nodes that `entry` leads to, in the order that `Graph` describes.
pub fn reduce(nodes: &[Node], entry: NodeId) -> Vec<Node> {
    let mut reducer = Reducer {
        nodes,
        copies: vec![Copy::default()],
        copies_of: vec![Vec::new(); nodes.len()],
        finished: vec![(&Op::Exit(Exit::BailOut), Vec::new())],
    };
    reducer.copies[0].place = Some(NodeId(0));
    reducer.copy(entry, 0);
    let place = |&copy: &usize| reducer.copies[copy].place.unwrap_or_default();
    let finished = reducer.finished.iter().map(|&(op, ref targets)| Node {
        op: op.clone(),
        targets: targets.iter().map(place).collect(),
    });
    finished.collect()
}

impl Reducer<'_> {
    /// The copy that serves for `node` on the present path.
    fn copy(&mut self, mut node: NodeId, depth: usize) -> usize {
        let (nodes, copies) = (self.nodes, &self.copies);
        while matches!(&nodes[node.index()].op, Op::Mode(arms) if arms.is_empty()) {
            node = nodes[node.index()].targets[0];
        }
        let is_open = |&copy: &usize| copies[copy].place.is_none();
        let serves = |copy: &&usize| is_open(copy) || copies[**copy].loops.iter().all(is_open);
        if let Some(&copy) = self.copies_of[node.index()].iter().rfind(serves) {
            return copy;
        }
        let (Node { op, targets }, new) = (&nodes[node.index()], copies.len());
        if depth > MAX_DEPTH || new > MAX_NODES || matches!(op, Op::Exit(Exit::BailOut)) {
            return 0;
        }
        self.copies.push(Copy::default());
        self.copies_of[node.index()].push(new);
        let (mut reached, mut loops) = (Vec::new(), Vec::new());
        for &target in targets {
            let target = self.copy(target, depth + 1);
            let heads = match &self.copies[target] {
                Copy { place: None, .. } => &[target][..],
                Copy { loops, .. } => loops,
            };
            for head in heads {
                if *head != new && !loops.contains(head) {
                    loops.push(*head);
                }
            }
            reached.push(target);
        }
        let place = Some(NodeId::new(self.finished.len()));
        self.copies[new] = Copy { loops, place };
        self.finished.push((op, reached));
        new
    }
}
