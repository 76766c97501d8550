//! Which modes of two lexers to compare, beside the initial ones.
//!
//! A mode that the rules lead to is compared on the way from the initial mode, whatever it
//! is called. That leaves those which only code can enter.

use super::bisimulation::in_step;
use super::lift::Lexer;
use crate::dfa::StateKind;
use crate::search::Graph;
use crate::spec::{ModeChange, ModeId};

pub struct Pairing {
    pub pairs: Vec<[ModeId; 2]>,
    /// For each lexer, the modes that only code can enter and that the other lacks.
    pub alone: [Vec<ModeId>; 2],
}

/// Pairs by name, then by behaviour, then in order.
pub fn pair_up(lexers: &[Lexer; 2]) -> Pairing {
    let [old, new] = lexers.each_ref().map(|lexer| &lexer.spec.modes);
    let [mut left, mut right] = lexers.each_ref().map(not_entered_by_rules);
    let mut pairs = Vec::new();
    for (a, mode) in old.iter().enumerate().skip(1) {
        let namesake = new.iter().position(|other| other.name == mode.name);
        let pair = namesake.map(|b| [a, b].map(ModeId::new));
        pairs.extend(pair.filter(|[a, b]| left.contains(a) || right.contains(b)));
    }
    left.retain(|&mode| pairs.iter().all(|pair| pair[0] != mode));
    right.retain(|&mode| pairs.iter().all(|pair| pair[1] != mode));
    left.retain(|&a| {
        let twin = right.iter().position(|&b| in_step(lexers, [a, b]));
        twin.map(|at| right.remove(at)).is_none()
    });
    let both = left.len().min(right.len());
    let in_order = left.drain(..both).zip(right.drain(..both));
    pairs.extend(in_order.map(<[_; 2]>::from));
    let alone = [left, right];
    Pairing { pairs, alone }
}

fn not_entered_by_rules(lexer: &Lexer) -> Vec<ModeId> {
    let dfa = &lexer.scanner.search.dfa;
    // The nodes are the states and then the modes. A mode leads to its start.
    let (mut graph, first_mode) = (Graph::whole(dfa), dfa.state_count());
    dfa.starts
        .iter()
        .for_each(|start| graph.add_node(start.index()));
    let accepted = dfa.kinds.iter().map(|kind| match *kind {
        StateKind::Accept(rule) => Some(rule),
        _ => None,
    });
    let rules = accepted.chain(lexer.scanner.fallbacks.iter().copied());
    for (node, rule) in rules.enumerate() {
        let Some(rule) = rule else { continue };
        for change in &lexer.spec.rules[rule.index()].changes {
            if let ModeChange::Begin(mode) | ModeChange::Push(mode) = change {
                graph.add(node, first_mode + mode.index());
            }
        }
    }
    let reached = graph.reachable(vec![first_mode]);
    let left_out = (0..dfa.starts.len()).filter(|mode| !reached[first_mode + mode]);
    left_out.map(ModeId::new).collect()
}
