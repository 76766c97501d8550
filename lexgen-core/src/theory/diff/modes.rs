//! Which modes of two lexers to compare, beside the initial ones.
//!
//! A mode that the rules lead to is compared on the way from the initial mode, whatever it
//! is called. That leaves those which only code can enter.

use super::bisimulation::in_step;
use super::lift::{Lexer, Pair};
use crate::dfa::{StateId, StateKind};
use crate::spec::{ModeChange, ModeId};

pub struct Pairing {
    pub pairs: Vec<[ModeId; 2]>,
    /// For each lexer, the modes that only code can enter and that the other lacks.
    pub alone: [Vec<ModeId>; 2],
}

/// Pairs by name, then by behaviour, then in order.
pub fn pair_up(pair: &Pair<'_>) -> Pairing {
    let [old, new] = pair.lexers.each_ref().map(|lexer| &lexer.spec.modes);
    let entered = pair.lexers.each_ref().map(entered_by_rules);
    let mut pairs = Vec::new();
    let mut alone = entered.each_ref().map(|entered| {
        Vec::from_iter(
            (0..entered.len())
                .filter(|&mode| !entered[mode])
                .map(ModeId::new),
        )
    });
    for (a, mode) in old.iter().enumerate().skip(1) {
        let namesake = new.iter().position(|other| other.name == mode.name);
        if let Some(b) = namesake.filter(|&b| !(entered[0][a] && entered[1][b])) {
            pairs.push([a, b].map(ModeId::new));
        }
    }
    for side in [0, 1] {
        alone[side].retain(|mode| pairs.iter().all(|pair| pair[side] != *mode));
    }
    let [left, right] = &mut alone;
    left.retain(|&a| {
        let twin = right.iter().position(|&b| in_step(pair, [a, b]));
        twin.map(|at| right.remove(at)).is_none()
    });
    let both = left.len().min(right.len());
    pairs.extend(
        left.drain(..both)
            .zip(right.drain(..both))
            .map(<[_; 2]>::from),
    );
    Pairing { pairs, alone }
}

fn entered_by_rules(lexer: &Lexer<'_>) -> Vec<bool> {
    let automaton = &lexer.guarded.automaton;
    let mut entered = vec![false; lexer.spec.modes.len()];
    let mut seen = vec![false; automaton.state_count()];
    entered[0] = true;
    let mut pending: Vec<StateId> = vec![automaton.starts[0]];
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut seen[state.index()], true) {
            continue;
        }
        pending.extend(automaton.successors(state).filter(|to| !seen[to.index()]));
        let StateKind::Accept(rule) = automaton.kind(state) else {
            continue;
        };
        for change in &lexer.spec.rules[rule.index()].changes {
            if let ModeChange::Begin(mode) | ModeChange::Push(mode) = change {
                entered[mode.index()] = true;
                pending.push(automaton.starts[mode.index()]);
            }
        }
    }
    entered
}
