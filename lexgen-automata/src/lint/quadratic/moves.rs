//! What the scanner can do at a token's two ends.
//!
//! A run reads each symbol once. It guesses where each token ends, and takes on what makes
//! the guess right: that the longer attempt fails, or that the trailing context is there.

use super::Model;
use super::tails::Tail;
use crate::dfa::{StateId, StateKind};
use crate::lint::modes::entered_by_code;
use crate::search::{Promise, Want};
use crate::spec::{Action, ModeChange, ModeId, RuleId, Spec, Unmatched};
use crate::util::map::Map;
use crate::util::sets::IdSet;
use crate::util::sets::ascending;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reading {
    /// The run is between tokens, where the input can end.
    Nothing,
    Token,
    /// The first symbol of an error, which is taken whatever it is.
    Unmatched,
    /// More of an error, for as long as the walk lives.
    Error,
    /// The head of a rule with trailing context.
    Head(RuleId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Run {
    pub mode: ModeId,
    pub reading: Reading,
    /// The walk from the start of the mode, and that of the head if one is being read.
    pub walks: [StateId; 2],
}

/// A run's next state, and what it takes on by going there.
pub struct Move {
    pub to: Run,
    pub promise: Option<Promise>,
    pub tail: Option<Tail>,
}

impl Run {
    pub fn between_tokens(mode: ModeId) -> Self {
        Self {
            mode,
            reading: Reading::Nothing,
            walks: [StateId::DEAD; 2],
        }
    }

    fn promising(self, promise: Option<Promise>) -> Move {
        Move {
            to: self,
            promise,
            tail: None,
        }
    }
}

pub struct Moves<'a> {
    pub spec: &'a Spec,
    pub model: &'a Model,
    pub entered: &'a [bool],
    /// The final kinds that each state met can come to.
    pub finals: Map<StateId, Vec<StateKind>>,
}

impl Moves<'_> {
    /// What can start between tokens.
    pub fn beginnings(&self, mode: ModeId) -> Vec<Move> {
        let start = self.model.machine.automaton.starts[mode.index()];
        let run = |reading, head| Run {
            mode,
            reading,
            walks: [start, head],
        };
        let mut moves = vec![
            run(Reading::Token, StateId::DEAD).promising(None),
            run(Reading::Unmatched, StateId::DEAD).promising(Some(Promise::fails(start))),
        ];
        for &(rule, head, _) in &self.model.parts {
            if self.spec.rules[rule.index()].modes.contains(&mode) {
                moves.push(run(Reading::Head(rule), head).promising(None));
            }
        }
        moves
    }

    /// What a run that has just read a symbol can do.
    pub fn sequels(&mut self, mut run: Run) -> Vec<Move> {
        let [whole, head] = run.walks;
        let mut moves = Vec::new();
        match run.reading {
            Reading::Unmatched | Reading::Error => {
                let done = Run::between_tokens(run.mode);
                if whole == StateId::DEAD && run.reading == Reading::Error {
                    return moves;
                }
                if whole == StateId::DEAD || self.spec.options.unmatched != Unmatched::AllRead {
                    return vec![done.promising(None)];
                }
                run.reading = Reading::Error;
                moves.push(done.promising(Some(Promise::new(whole, Want::FailsNow, RuleId(0)))));
            }
            _ if whole == StateId::DEAD => return moves,
            Reading::Head(_) if head == StateId::DEAD => return moves,
            Reading::Head(_) if self.finals(head).is_empty() => {}
            Reading::Head(rule) => {
                let tail = Tail {
                    rule,
                    whole,
                    head,
                    tail: self.model.tail(rule).unwrap_or(StateId::DEAD),
                    restart: StateId::DEAD,
                    rivals: Vec::new(),
                };
                moves.extend(self.after(rule, run.mode).map(|to| Move {
                    to,
                    promise: Some(Promise::new(head, Want::FindsNow, rule)),
                    tail: Some(tail.clone()),
                }));
            }
            Reading::Token => {
                for kind in self.finals(whole) {
                    match kind {
                        StateKind::Accept(rule) if self.model.tail(rule).is_none() => {
                            let wins = Some(Promise::new(whole, Want::WinsNow, rule));
                            moves.extend(self.after(rule, run.mode).map(|to| to.promising(wins)));
                        }
                        _ => {}
                    }
                }
            }
            Reading::Nothing => {}
        }
        moves.push(run.promising(None));
        moves
    }

    /// The final kinds that a state's tests can come to.
    fn finals(&mut self, state: StateId) -> Vec<StateKind> {
        let find = || {
            let (mut kinds, mut states) = (Vec::new(), vec![state]);
            let mut seen = IdSet::default();
            while let Some(state) = states.pop() {
                match self.model.machine.automaton.kind(state) {
                    StateKind::Test { yes, no, .. } if seen.insert(state) => {
                        states.extend_from_slice(&[yes, no])
                    }
                    kind if kind.is_final() && !kinds.contains(&kind) => kinds.push(kind),
                    _ => {}
                }
            }
            kinds
        };
        self.finals.get_or_insert_with(&state, find).clone()
    }

    /// Where a rule leaves the run. The stack is not followed, so a pop can lead to any mode.
    fn after(&self, rule: RuleId, mode: ModeId) -> impl Iterator<Item = Run> + use<> {
        let rule = &self.spec.rules[rule.index()];
        let mut modes = match rule.changes.last() {
            None => vec![mode],
            Some(&(ModeChange::Begin(mode) | ModeChange::Push(mode))) => vec![mode],
            Some(ModeChange::Pop) => {
                let modes = (0..self.entered.len()).map(ModeId::new);
                modes.filter(|mode| self.entered[mode.index()]).collect()
            }
        };
        if let Action::Code { .. } = rule.action {
            modes.push(ModeId(0));
            modes.extend(entered_by_code(self.spec));
            modes = ascending(&modes);
        }
        modes.into_iter().map(Run::between_tokens)
    }
}
