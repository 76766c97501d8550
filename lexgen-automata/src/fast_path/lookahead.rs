//! Puts a one-byte look-ahead in the place of most assertions.
//!
//! Both tiers look at the byte after a token anyway. Most assertions, such as `\b`, `$` and
//! `(?!\.)`, ask only about that byte and the one before. An edge into such a *near test* is led to
//! a new state, which accepts what the test would at the end of input. A next byte that would make
//! it accept anything else is *in doubt*, and leads back to the test, unless a longer match is then
//! certain. So `if\b` becomes a keyword like any other.

use std::borrow::Cow;

use super::bytes::ByteSet;
use crate::dfa::{Assertion, ByteDfa, StateId, StateKind};
use crate::spec::Class;
use crate::util::map::Map;

/// Bounds the work here. Tests past this many new states stay as they are.
const MAX_ADDED_STATES: usize = 16_384;

/// The bytes before which a state is of no use, and the test to ask instead.
#[derive(Clone, Copy)]
pub struct Doubt {
    pub test: StateId,
    pub bytes: ByteSet,
}

impl Doubt {
    pub const NONE: Self = Self {
        test: StateId::DEAD,
        bytes: ByteSet::NONE,
    };
}

/// The DFA with its near tests answered, and each state's doubt if there is any test. The old
/// states keep their numbers.
pub fn answer_near_tests(dfa: &ByteDfa) -> (Cow<'_, ByteDfa>, Vec<Doubt>) {
    if dfa.assertions.is_empty() {
        return (Cow::Borrowed(dfa), Vec::new());
    }
    let (classes, columns) = split_classes(dfa);
    let mut answerer = Answerer {
        dfa,
        columns: &columns,
        kinds: dfa.kinds.clone(),
        added: Vec::new(),
        by_test: Map::default(),
        by_outcomes: Map::default(),
    };
    let (mut transitions, mut doubts) = (Vec::new(), vec![Doubt::NONE; dfa.state_count()]);
    for state in 0..dfa.state_count() {
        for column in &columns {
            transitions.push(answerer.target(StateId::new(state), column));
        }
    }
    while doubts.len() < answerer.kinds.len() {
        let (test, outcomes) = answerer.added[doubts.len() - dfa.state_count()].clone();
        let (kind, mut bytes) = (answerer.kinds[doubts.len()], ByteSet::NONE);
        for (column, &outcome) in columns.iter().zip(&outcomes) {
            let mut target = answerer.target(outcome, column);
            let is_longer = matches!(answerer.kinds[target.index()], StateKind::Accept(_));
            if dfa.kinds[outcome.index()] != kind && !is_longer {
                bytes = bytes | column.bytes;
                // The block tier takes a character above ASCII whole or not at all, so it needs
                // the edges into one.
                if target == StateId::DEAD || column.byte.is_ascii() {
                    target = test;
                }
            }
            transitions.push(target);
        }
        doubts.push(Doubt { test, bytes });
    }
    let answered = ByteDfa {
        classes,
        class_count: columns.len(),
        transitions,
        kinds: answerer.kinds,
        ..dfa.clone()
    };
    (Cow::Owned(answered), doubts)
}

/// A class of bytes that neither the DFA nor an assertion tells apart.
struct Column {
    bytes: ByteSet,
    /// One of them.
    byte: u8,
    /// Each assertion's answer beside such a byte.
    answers: Vec<Option<bool>>,
    /// The first column that no look-behind tells from this one.
    behind: usize,
}

fn split_classes(dfa: &ByteDfa) -> ([u8; 256], Vec<Column>) {
    let (mut classes, mut columns) = ([0; 256], Vec::new());
    let (mut distinct, mut distinct_behind) = (Map::default(), Map::default());
    for byte in 0..=u8::MAX {
        let (mut answers, mut backward) = (Vec::new(), Vec::new());
        for assertion in &dfa.assertions {
            let answer = beside(dfa, assertion, byte);
            answers.push(answer);
            backward.push(answer.filter(|_| matches!(assertion, Assertion::After(_))));
        }
        let key = (dfa.classes[usize::from(byte)], byte.is_ascii(), answers);
        let class = *distinct.get_or_insert_with(&key, || {
            columns.push(Column {
                bytes: ByteSet::NONE,
                byte,
                answers: key.2.clone(),
                behind: *distinct_behind.get_or_insert_with(&backward, || columns.len()),
            });
            columns.len() - 1
        });
        columns[class].bytes.insert(byte);
        classes[usize::from(byte)] = class as u8;
    }
    (classes, columns)
}

/// Makes the new states as edges come to need them.
struct Answerer<'a> {
    dfa: &'a ByteDfa,
    columns: &'a [Column],
    /// Of the old states and the new.
    kinds: Vec<StateKind>,
    /// For each new state, its test, and what that comes to before each column and at the end.
    added: Vec<(StateId, Vec<StateId>)>,
    /// The state that stands for a test, by the column behind it and by its outcomes.
    by_test: Map<(StateId, usize), StateId>,
    by_outcomes: Map<[StateId], StateId>,
}

impl Answerer<'_> {
    /// Where a byte of `column` leads from one of the old states.
    fn target(&mut self, state: StateId, column: &Column) -> StateId {
        let (dfa, test) = (self.dfa, self.dfa.next(state, column.byte));
        if !is_test(dfa, test) {
            return test;
        }
        *self.by_test.get_or_insert_with(&(test, column.behind), || {
            let at_end = outcome(dfa, test, column, None);
            if is_test(dfa, at_end) || self.added.len() == MAX_ADDED_STATES {
                return test;
            }
            let before = |next| outcome(dfa, test, column, Some(next));
            let mut outcomes: Vec<StateId> = self.columns.iter().map(before).collect();
            outcomes.push(at_end);
            *self.by_outcomes.get_or_insert_with(&outcomes, || {
                self.added.push((test, outcomes.clone()));
                self.kinds.push(dfa.kinds[at_end.index()]);
                StateId::new(self.kinds.len() - 1)
            })
        })
    }
}

/// Follows tests between two bytes, or after the last, up to one that those do not answer.
fn outcome(dfa: &ByteDfa, mut state: StateId, last: &Column, next: Option<&Column>) -> StateId {
    while let StateKind::Test { assertion, yes, no } = dfa.kinds[state.index()] {
        let answer = match (&dfa.assertions[assertion.index()], next) {
            (Assertion::AtStart | Assertion::After(_), _) => last.answers[assertion.index()],
            (_, Some(next)) => next.answers[assertion.index()],
            (Assertion::AtEnd, None) => Some(true),
            (Assertion::Before(_), None) => Some(false),
            (&Assertion::Ahead(start), None) => is_found(dfa, start),
        };
        let Some(holds) = answer else { break };
        state = if holds { yes } else { no };
    }
    state
}

fn is_test(dfa: &ByteDfa, state: StateId) -> bool {
    matches!(dfa.kinds[state.index()], StateKind::Test { .. })
}

/// Whether a look-ahead has matched in `state`, unless a test decides that.
fn is_found(dfa: &ByteDfa, state: StateId) -> Option<bool> {
    (!is_test(dfa, state)).then(|| dfa.kinds[state.index()] == StateKind::Found)
}

/// The assertion's answer where `byte` stands on the side that it looks to, if that is enough.
pub fn beside(dfa: &ByteDfa, assertion: &Assertion, byte: u8) -> Option<bool> {
    match assertion {
        Assertion::AtStart | Assertion::AtEnd => Some(false),
        Assertion::After(class) | Assertion::Before(class) => match class {
            Class::Bytes(set) => Some(set.iter().any(|r| (r.start()..=r.end()).contains(&byte))),
            Class::Chars(set) if byte.is_ascii() => {
                let mut near = set.iter().take_while(|r| r.start() <= char::from(byte));
                Some(near.any(|r| r.end() >= char::from(byte)))
            }
            Class::Chars(set) => set.is_ascii().then_some(false),
        },
        &Assertion::Ahead(start) if is_found(dfa, start)? => Some(true),
        &Assertion::Ahead(start) => match dfa.next(start, byte) {
            StateId::DEAD => Some(false),
            next => is_found(dfa, next).filter(|&found| found),
        },
    }
}
