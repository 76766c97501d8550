//! The arrays that say what states and rules mean: accepts, assertions, modes, actions and heads.
//!
//! Each function gives the numbers of the fields of `Tables` that it is named for.

use lexgen_runtime::__private::{Ending, Tables};

use super::numbering::Numbering;
use crate::dfa::{Assertion, ByteDfa, Head, StateId, StateKind};
use crate::fast_path::{direct, reach};
use crate::spec::{Action, Class, MAX_LOOKAHEAD_NESTING, ModeChange, RuleId, Spec, Trigger};

const _: () = assert!(MAX_LOOKAHEAD_NESTING <= Tables::MAX_NESTING as usize);

pub fn accepts(dfa: &ByteDfa, numbering: &Numbering) -> Vec<u32> {
    let rule = |state: &StateId| match dfa.kinds[state.index()] {
        StateKind::Accept(rule) => rule.0,
        _ => 0,
    };
    let accepting = &numbering.order[numbering.first_accept..numbering.first_assertion];
    accepting.iter().map(rule).collect()
}

/// `assertions` and `ranges`.
pub fn assertions<'a>(dfa: &'a ByteDfa, numbering: &Numbering) -> (Vec<u32>, Vec<u32>) {
    // Each set is written once: `\b` asks about the same large one on both sides.
    let (mut known, mut ranges) = (Vec::new(), Vec::new());
    let mut set = |class: &'a Class| {
        if let Some(&(_, index)) = known.iter().find(|(known, _)| *known == class) {
            return index;
        }
        let (index, mut pairs) = (ranges.len() as u32, Vec::<[u32; 2]>::new());
        match class {
            Class::Chars(set) => {
                pairs.extend(set.iter().map(|r| [r.start().into(), r.end().into()]))
            }
            Class::Bytes(set) => {
                pairs.extend(set.iter().map(|r| [r.start().into(), r.end().into()]))
            }
        }
        ranges.push(pairs.len() as u32);
        ranges.extend(pairs.as_flattened());
        known.push((class, index));
        index
    };
    let questions = dfa.assertions.iter().map(|assertion| match assertion {
        Assertion::AtStart => (Tables::AT_START, 0),
        Assertion::AtEnd => (Tables::AT_END, 0),
        Assertion::After(class @ Class::Bytes(_)) => (Tables::AFTER_BYTE, set(class)),
        Assertion::After(class @ Class::Chars(_)) => (Tables::AFTER_CHAR, set(class)),
        Assertion::Before(class @ Class::Bytes(_)) => (Tables::BEFORE_BYTE, set(class)),
        Assertion::Before(class @ Class::Chars(_)) => (Tables::BEFORE_CHAR, set(class)),
        Assertion::Ahead(start) => (Tables::AHEAD, numbering.number(*start)),
    });
    let (questions, mut tests) = (questions.collect::<Vec<_>>(), Vec::new());
    for state in &numbering.order[numbering.first_assertion..] {
        if let StateKind::Test { assertion, yes, no } = dfa.kinds[state.index()] {
            let (kind, operand) = questions[assertion.index()];
            let (yes, no) = (numbering.number(yes), numbering.number(no));
            tests.extend([kind as u32, operand, yes, no]);
        }
    }
    (tests, ranges)
}

/// `plans` has each mode with a plan, and the offset of that.
pub fn modes(spec: &Spec, dfa: &ByteDfa, numbering: &Numbering, plans: &[(u16, u32)]) -> Vec<u32> {
    let fields = |&start: &StateId| [numbering.number(start), 0, 0];
    let mut modes: Vec<[u32; 3]> = dfa.starts.iter().map(fields).collect();
    // Of a mode's rules for the end of input, the first is written last and stands.
    for (index, rule) in spec.rules.iter().enumerate().rev() {
        for mode in rule.modes.iter().filter(|_| rule.trigger == Trigger::End) {
            modes[mode.index()][1] = index as u32 + 1;
        }
    }
    for &(mode, offset) in plans {
        modes[usize::from(mode)][2] = offset + 1;
    }
    modes.into_flattened()
}

/// It is empty if no mode has one.
pub fn fallbacks(spec: &Spec) -> Vec<u32> {
    let rules = spec.fallbacks();
    let ending = |rule| direct::ending_of(spec, rule).unwrap_or(Ending::BAIL_OUT).0;
    let fields = |rule: &Option<RuleId>| rule.map_or([0, 0], |rule| [rule.0 + 1, ending(rule)]);
    match rules.iter().any(Option::is_some) {
        true => rules.iter().flat_map(fields).collect(),
        false => Vec::new(),
    }
}

/// `actions` and `changes`.
pub fn actions(spec: &Spec) -> (Vec<u32>, Vec<u32>) {
    const END_OF_LIST: [u32; 2] = [0, 0];
    let (mut actions, mut changes) = (Vec::new(), END_OF_LIST.to_vec());
    for rule in &spec.rules {
        let mut action = u32::from(rule.action == Action::Skip);
        if !rule.changes.is_empty() {
            action += 2 * changes.len() as u32;
            for change in &rule.changes {
                changes.extend(match change {
                    ModeChange::Begin(mode) => [Tables::BEGIN as u32, mode.0],
                    ModeChange::Push(mode) => [Tables::PUSH as u32, mode.0],
                    ModeChange::Pop => [Tables::POP as u32, 0],
                });
            }
            changes.extend(END_OF_LIST);
        }
        actions.push(action);
    }
    (actions, changes)
}

/// The `heads` of the first `count` rules, and the words of scratch memory that they need.
pub fn heads(dfa: &ByteDfa, numbering: &Numbering, count: usize) -> (Vec<u32>, usize) {
    let (mut heads, mut scratch_len) = (Vec::new(), 0);
    for head in &dfa.heads[..count] {
        heads.extend(match *head {
            Head::Whole => [0, 0, 0],
            Head::First(len) => [Tables::HEAD_FIRST as u32, len, 0],
            Head::AllBut(len) => [Tables::HEAD_ALL_BUT as u32, len, 0],
            Head::Split { head, tail } => {
                // A walk takes two words. There is one for each state of the tail, and a new one.
                let states = reach(&[tail], &mut |state| Some(dfa.successors(state)));
                scratch_len = scratch_len.max(2 * (states.unwrap_or_default().len() + 1));
                let (head, tail) = (numbering.number(head), numbering.number(tail));
                [Tables::HEAD_SPLIT as u32, head, tail]
            }
        });
    }
    (heads, scratch_len)
}
