//! Picks the part of a graph that is inlined into the user's loop.
//!
//! Inlining gains a fifth: the scanner stays in registers, and the branch that finds a token is
//! also the user's branch on it. But it is paid for in size and build time at every call of `next`.
//! So only the likeliest nodes are inlined, up to a fixed weight. The others give way to a call of
//! the whole graph, which starts the lexeme again.

use std::cmp::Reverse;

use lexgen_runtime::__private::Ending;

use super::graph::{Exit, Node, NodeId, Op};
use super::reduce::reduce;
use crate::util::sets::order;

/// With 100, the benchmark's uses lose 4%; with 220 they gain nothing.
const MAX_WEIGHT: usize = 150;
/// Nodes whose paths add up to this rarity stay out, even if there is room.
const MAX_RARITY: usize = 16;

/// A guess at how seldom an arm is taken. The scale is logarithmic, so rarities add along a path.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rarity {
    /// Letters, blanks, any text, or the way on where no arm is taken.
    Text,
    Digits,
    /// A few bytes that a run follows.
    Quote,
    /// The first byte of an operator, an escape, a character above ASCII, or an error.
    Mark,
    /// One certain word.
    Keyword,
}

/// The likeliest of `nodes`, which are in a graph's order.
pub fn hot_part(nodes: &[Node]) -> Vec<Node> {
    let (entry, rest) = (NodeId::new(nodes.len() - 1), NodeId::new(nodes.len()));
    let mut kept = vec![Node::jump(rest); nodes.len()];
    kept.push(Node::new(Op::Exit(Exit::Rest), &[]));
    let (mut seen, mut left) = (vec![false; nodes.len()], MAX_WEIGHT);
    // Dijkstra's search, with a list of nodes for each rarity.
    let mut open = vec![Vec::new(); MAX_RARITY];
    open[0].push(entry);
    for so_far in 0..MAX_RARITY {
        while let Some(id) = open[so_far].pop() {
            let node = &nodes[id.index()];
            if std::mem::replace(&mut seen[id.index()], true) || weight(node) > left {
                continue;
            }
            left -= weight(node);
            kept[id.index()] = match node.op {
                // The call also finds the lexeme after a skipped one.
                Op::Exit(Exit::Here(Ending::SKIP)) => Node::new(Op::Begin, &[rest]),
                _ => node.clone(),
            };
            for (arm, &target) in node.targets.iter().enumerate().rev() {
                let step = match weight(&nodes[target.index()]) {
                    // A node that ends the lexeme costs no more than the call would.
                    0 => 0,
                    _ => rarity(nodes, node, arm) as usize,
                };
                if let Some(list) = open.get_mut(so_far + step) {
                    list.push(target);
                }
            }
        }
    }
    // What can only fail or start again, as the first half of a long token can, is wasted work.
    let mut succeeds = vec![false; kept.len()];
    for index in 0..nodes.len() {
        succeeds[index] = can_succeed(&kept[index], index, &succeeds);
    }
    for (node, succeeds) in kept.iter_mut().zip(succeeds) {
        if !succeeds && matches!(node.op, Op::Run(_)) {
            *node = Node::jump(rest);
        }
    }
    reduce(&kept, entry)
}

/// Whether the node at `index` may give a match or go round a loop, given that of those before it.
fn can_succeed(node: &Node, index: usize, known: &[bool]) -> bool {
    match node.op {
        Op::Exit(Exit::Error | Exit::ShortError | Exit::BailOut | Exit::Rest) => false,
        Op::Exit(_) | Op::Single { .. } | Op::Begin => true,
        _ => node
            .targets
            .iter()
            .any(|it| known[it.index()] || (index..known.len() - 1).contains(&it.index())),
    }
}

/// Puts the arms of each branch on a byte in order, the likeliest first.
pub fn order_arms(nodes: &mut [Node]) {
    for index in 0..nodes.len() {
        let node = &nodes[index];
        if let Op::Byte(side, arms) = &node.op {
            let size = |arm: usize| arms[arm].set.ascii.count_ones();
            let rank = |arm: usize| (rarity(nodes, node, arm), Reverse(size(arm)));
            let mut order = order(arms.len(), &|one, other| rank(one).cmp(&rank(other)));
            let op = Op::Byte(*side, order.iter().map(|&arm| arms[arm].clone()).collect());
            order.push(arms.len());
            let targets = order.iter().map(|&arm| node.targets[arm]).collect();
            nodes[index] = Node { op, targets };
        }
    }
}

/// The size of a node's machine code, in units of about 16 bytes.
fn weight(node: &Node) -> usize {
    match &node.op {
        Op::Exit(Exit::BackUp | Exit::Error | Exit::ShortError) => 2,
        Op::Begin | Op::Mark(_) | Op::Save | Op::Exit(_) => 0,
        Op::Rewind(_) | Op::Literal { .. } => 2,
        // A long branch is a table.
        Op::Mode(_) | Op::Byte(..) => node.targets.len().min(5) - 1,
        Op::Single { .. } => 3,
        Op::Char(..) | Op::Word(_) => 7 + node.targets.len(),
        Op::Run(run) => 8 + run.ranges.len(),
    }
}

fn rarity(nodes: &[Node], node: &Node, arm: usize) -> Rarity {
    /// An arm with so many bytes could hold an alphabet, or the octal digits.
    const LETTERS: u32 = 26;
    const DIGITS: u32 = 8;
    let set = match &node.op {
        Op::Byte(_, arms) if arm < arms.len() => arms[arm].set,
        Op::Word(_) if arm + 1 < node.targets.len() => return Rarity::Keyword,
        _ => return Rarity::Text,
    };
    match (set.ascii.count_ones(), &nodes[node.targets[arm].index()].op) {
        (_, Op::Exit(Exit::Error)) => Rarity::Mark,
        (size, _) if size >= LETTERS || set.has(b' ') => Rarity::Text,
        (DIGITS.., _) => Rarity::Digits,
        (1.., Op::Run(_)) => Rarity::Quote,
        _ => Rarity::Mark,
    }
}
