//! What the engine does once a rule has matched.

use lexgen_runtime::__private::Tables;

use super::ints::IntsBuf;
use super::numbering::Numbering;
use crate::dfa::{ByteDfa, Head, StateId, StateKind};
use crate::spec::{Action, ModeChange, Spec};
use crate::util::sets::IdSet;

#[derive(Clone)]
pub struct RuleTables {
    pub accepts: IntsBuf,
    pub actions: IntsBuf,
    pub changes: IntsBuf,
    pub heads: IntsBuf,
    pub head_count: usize,
    /// The most walks of a tail that can be under way at once.
    pub split_len: usize,
}

impl RuleTables {
    pub fn of(spec: &Spec, dfa: &ByteDfa, numbering: &Numbering) -> Self {
        let accepting = &numbering.order[numbering.first_accept..numbering.first_assertion];
        let accepts = accepting
            .iter()
            .map(|state| match dfa.kinds[state.index()] {
                StateKind::Accept(rule) => rule.0,
                _ => 0,
            });

        let (mut actions, mut changes) = (Vec::new(), vec![0, 0]);
        for rule in &spec.rules {
            let index = if rule.changes.is_empty() {
                0
            } else {
                changes.len()
            };
            actions.push(2 * index as u32 + u32::from(rule.action == Action::Skip));
            for change in &rule.changes {
                changes.extend(match change {
                    ModeChange::Begin(mode) => [Tables::BEGIN as u32, mode.0],
                    ModeChange::Push(mode) => [Tables::PUSH as u32, mode.0],
                    ModeChange::Pop => [Tables::POP as u32, 0],
                });
            }
            if index != 0 {
                changes.extend_from_slice(&[0, 0]);
            }
        }

        let last_head = dfa.heads.iter().rposition(|head| *head != Head::Whole);
        let head_count = last_head.map_or(0, |rule| rule + 1);
        let (mut heads, mut split_len) = (Vec::new(), 0);
        for head in &dfa.heads[..head_count] {
            heads.extend(match *head {
                Head::Whole => [0, 0, 0],
                Head::First(len) => [Tables::HEAD_FIRST as u32, len, 0],
                Head::AllBut(len) => [Tables::HEAD_ALL_BUT as u32, len, 0],
                Head::Split { head, tail } => {
                    // One walk for each state of the tail, and one that has just begun.
                    split_len = split_len.max(reachable(dfa, tail) + 1);
                    let [head, tail] = [head, tail].map(|state| numbering.number(state));
                    [Tables::HEAD_SPLIT as u32, head, tail]
                }
            });
        }

        Self {
            accepts: IntsBuf::of(&accepts.collect::<Vec<u32>>()),
            actions: IntsBuf::of(&actions),
            changes: IntsBuf::of(&changes),
            heads: IntsBuf::of(&heads),
            head_count,
            split_len,
        }
    }
}

/// The number of states that can be reached from `start`.
fn reachable(dfa: &ByteDfa, start: StateId) -> usize {
    let mut seen = IdSet::of(start);
    let mut open = vec![start];
    while let Some(state) = open.pop() {
        let next = dfa.successors(state).into_iter();
        open.extend(next.filter(|&next| seen.insert(next)));
    }
    seen.len()
}
