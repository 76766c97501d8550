//! Picks the part of a graph that is inlined into the user's loop.
//!
//! Inlining gains a fifth: the scanner stays in registers, and the branch that finds a token is also
//! the user's branch on it. But it is paid for in size and build time at every call of `next`. So
//! only the likeliest nodes are inlined, up to a fixed weight. The others give way to a call of the
//! whole graph, which starts the lexeme again.

use std::cmp::Reverse;

use lexgen_runtime::__private::Ending;

use super::graph::{Exit, Node, NodeId, Op};
use super::reduce::reduce;
use crate::util::sets::order;

/// A unit is about 16 bytes of code. With 100, the benchmark's uses lose 4%; with 220 they gain nothing.
const MAX_WEIGHT: usize = 150;
/// Nodes that are less likely than this stay out, even if there is room.
const MAX_RARITY: usize = 16;

/// The likeliest of `nodes`, which are in a graph's order.
pub fn hot_part(nodes: &[Node]) -> Vec<Node> {
    let (entry, rest) = (NodeId::new(nodes.len() - 1), NodeId::new(nodes.len()));
    let mut kept = vec![
        Node {
            op: Op::Mode(Vec::new()),
            targets: vec![rest]
        };
        nodes.len()
    ];
    kept.push(Node {
        op: Op::Exit(Exit::Rest),
        targets: Vec::new(),
    });
    let (mut seen, mut left) = (vec![false; nodes.len()], MAX_WEIGHT);
    // Dijkstra's search, with a list of nodes for each rarity.
    let mut open = vec![Vec::new(); MAX_RARITY];
    open[0].push(entry);
    for rarity in 0..MAX_RARITY {
        while let Some(id) = open[rarity].pop() {
            let node = &nodes[id.index()];
            if std::mem::replace(&mut seen[id.index()], true) || weight(node) > left {
                continue;
            }
            left -= weight(node);
            kept[id.index()] = match node.op {
                // The call also finds the lexeme after a skipped one.
                Op::Exit(Exit::Here(Ending::SKIP)) => Node {
                    op: Op::Begin,
                    targets: vec![rest],
                },
                _ => node.clone(),
            };
            for (arm, &target) in node.targets.iter().enumerate().rev() {
                // A node that ends the lexeme costs no more than the call would.
                let is_free = weight(&nodes[target.index()]) == 0;
                let step = if is_free {
                    0
                } else {
                    arm_rarity(node, arm, &nodes[target.index()])
                };
                open.get_mut(rarity + step)
                    .into_iter()
                    .for_each(|list| list.push(target));
            }
        }
    }
    reduce(&kept, entry)
}

/// Puts the arms of each branch on a byte in order, the likeliest first.
pub fn order_arms(nodes: &mut [Node]) {
    for index in 0..nodes.len() {
        let node = nodes[index].clone();
        let Op::Byte(side, arms) = &node.op else {
            continue;
        };
        let rank = |arm: usize| {
            let rarity = arm_rarity(&node, arm, &nodes[node.targets[arm].index()]);
            (rarity, Reverse(arms[arm].set.ascii.count_ones()))
        };
        let mut order = order(arms.len(), &|one, other| rank(one).cmp(&rank(other)));
        let op = Op::Byte(*side, order.iter().map(|&arm| arms[arm].clone()).collect());
        order.push(arms.len());
        nodes[index] = Node {
            op,
            targets: order.iter().map(|&arm| node.targets[arm]).collect(),
        };
    }
}

fn weight(node: &Node) -> usize {
    match &node.op {
        Op::Begin | Op::Mark(_) | Op::Save => 0,
        Op::Exit(Exit::BackUp | Exit::Error | Exit::ShortError)
        | Op::Rewind(_)
        | Op::Literal { .. } => 2,
        Op::Exit(_) => 0,
        // A long branch is a table.
        Op::Mode(_) | Op::Byte(..) => node.targets.len().min(5) - 1,
        Op::Single { .. } => 3,
        Op::Char(..) | Op::Word(_) => 7 + node.targets.len(),
        Op::Run(run) => 8 + run.ranges.len(),
    }
}

/// A guess at how seldom an arm is taken, on a logarithmic scale.
fn arm_rarity(node: &Node, arm: usize, target: &Node) -> usize {
    let is_before_run = matches!(target.op, Op::Run(_));
    match &node.op {
        Op::Byte(_, arms) if arm < arms.len() && matches!(target.op, Op::Exit(Exit::Error)) => 3,
        Op::Byte(_, arms) if arm < arms.len() => match arms[arm].set.ascii.count_ones() {
            // Letters, blanks or any text.
            26.. => 0,
            _ if arms[arm].set.has(b' ') => 0,
            // Digits, then a quote.
            8.. => 1,
            1.. if is_before_run => 2,
            // The first of an operator, an escape, or a character above ASCII.
            _ => 3,
        },
        Op::Word(_) if arm + 1 < node.targets.len() => 4,
        _ => 0,
    }
}
