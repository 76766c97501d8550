//! The DFA as the faster tiers see it: with a one-byte look-ahead in place of most assertions.
//!
//! Both tiers look at the byte after a token anyway. Most assertions, such as `\b`, `$` and
//! `(?!\.)`, ask only about that byte and the one before. An edge into such a test is led to a new
//! state, which accepts what the test would at the end of input. A next byte that would make it
//! accept anything else is *in doubt*, and leads back to the test, unless a longer match is then
//! certain. So `if\b` becomes a keyword like any other.

use std::borrow::Cow;

use super::bytes::ByteSet;
use crate::dfa::{Assertion, ByteDfa, StateId, StateKind};
use crate::spec::Class;
use crate::util::intern::Interner;
use crate::util::map::Map;

/// Tests past this many new states are left to the general walk.
const MAX_ADDED_STATES: usize = 16_384;

/// A DFA with its near tests answered. The old states keep their numbers.
pub struct Answered<'a> {
    pub dfa: Cow<'a, ByteDfa>,
    first_new: usize,
    /// For each new state, the test that it stands for and the bytes that are in doubt.
    doubts: Vec<(StateId, ByteSet)>,
}

impl<'a> Answered<'a> {
    pub fn of(dfa: &'a ByteDfa) -> Self {
        let mut doubts = Vec::new();
        Self {
            dfa: match dfa.assertions.is_empty() {
                true => Cow::Borrowed(dfa),
                false => Cow::Owned(answer(dfa, &mut doubts)),
            },
            first_new: dfa.state_count(),
            doubts,
        }
    }

    /// The bytes before which `state` is of no use, and the test to ask instead.
    pub fn doubt(&self, state: StateId) -> (StateId, ByteSet) {
        let new = state.index().checked_sub(self.first_new);
        new.map_or_else(Default::default, |new| self.doubts[new])
    }
}

fn answer(dfa: &ByteDfa, doubts: &mut Vec<(StateId, ByteSet)>) -> ByteDfa {
    let mut one_byte = OneByte::new(dfa);
    let mut transitions = Vec::new();
    for state in 0..dfa.state_count() {
        for class in 0..one_byte.members.len() {
            transitions.push(one_byte.target(StateId::new(state), class));
        }
    }
    let mut kinds = dfa.kinds.clone();
    // Each edge on which the new state is wrong about the accept, with the test that it stands for.
    let mut doubtful = Vec::new();
    while let Some(&test) = one_byte.tests.get(kinds.len() - dfa.state_count()) {
        let outcomes = one_byte.outcomes.get(kinds.len() - dfa.state_count());
        let outcomes: Vec<StateId> = outcomes.iter().map(|&state| StateId(state)).collect();
        let kind = dfa.kinds[outcomes[one_byte.members.len()].index()];
        for (class, &outcome) in outcomes[..one_byte.members.len()].iter().enumerate() {
            if dfa.kinds[outcome.index()] != kind {
                doubtful.push((transitions.len(), class, test));
            }
            transitions.push(one_byte.target(outcome, class));
        }
        kinds.push(kind);
        doubts.push((test, ByteSet::default()));
    }
    let sets = ByteSet::of_classes(&one_byte.classes);
    for (edge, class, test) in doubtful {
        let target = transitions[edge];
        if matches!(kinds[target.index()], StateKind::Accept(_)) {
            continue;
        }
        let doubt = &mut doubts[edge / one_byte.members.len() - dfa.state_count()].1;
        *doubt = *doubt | sets[class];
        // The block tier takes a character above ASCII whole or not at all, so it needs these
        // edges.
        if target == StateId::DEAD || one_byte.members[class].is_ascii() {
            transitions[edge] = test;
        }
    }
    ByteDfa {
        classes: one_byte.classes,
        class_count: one_byte.members.len(),
        transitions,
        kinds,
        starts: dfa.starts.clone(),
        assertions: dfa.assertions.clone(),
        heads: dfa.heads.clone(),
    }
}

struct OneByte<'a> {
    dfa: &'a ByteDfa,
    /// The DFA's classes, split where an assertion tells their bytes apart.
    classes: [u8; 256],
    /// A byte of each class.
    members: Vec<u8>,
    /// For each class, each assertion's answer beside a byte of it.
    answers: Vec<Vec<Option<bool>>>,
    /// For each class, the first that no look-behind tells from it.
    behind: Vec<usize>,
    /// Where an edge into a test leads, by the class behind.
    known: Map<(StateId, usize), StateId>,
    /// For each new state, what its test comes to before each class and then at the end of input.
    outcomes: Interner,
    tests: Vec<StateId>,
}

impl<'a> OneByte<'a> {
    fn new(dfa: &'a ByteDfa) -> Self {
        let (mut classes, mut members, mut answers) = ([0; 256], Vec::new(), Vec::new());
        let (mut distinct, mut behind, mut firsts) = (Map::default(), Vec::new(), Map::default());
        for byte in 0..=u8::MAX {
            let (mut own, mut backward) = (Vec::new(), Vec::new());
            for assertion in &dfa.assertions {
                let answer = beside(dfa, assertion, byte);
                own.push(answer);
                backward.push(answer.filter(|_| matches!(assertion, Assertion::After(_))));
            }
            let key = (dfa.classes[usize::from(byte)], byte.is_ascii(), own);
            classes[usize::from(byte)] = *distinct.get_or_insert_with(&key, || {
                behind.push(*firsts.get_or_insert_with(&backward, || members.len()));
                answers.push(key.2.clone());
                members.push(byte);
                (members.len() - 1) as u8
            });
        }
        Self {
            dfa,
            classes,
            members,
            answers,
            behind,
            known: Map::default(),
            outcomes: Interner::default(),
            tests: Vec::new(),
        }
    }

    /// Where a byte of `class` leads from one of the DFA's own states.
    fn target(&mut self, state: StateId, class: usize) -> StateId {
        let test = self.dfa.next(state, self.members[class]);
        if !is_test(self.dfa, test) {
            return test;
        }
        let key = (test, self.behind[class]);
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let mut target = test;
        let at_end = self.outcome(test, class, None);
        if !is_test(self.dfa, at_end) && self.tests.len() < MAX_ADDED_STATES {
            let mut outcomes = Vec::new();
            for next in 0..self.members.len() {
                outcomes.push(self.outcome(test, class, Some(next)).0);
            }
            outcomes.push(at_end.0);
            let (number, is_new) = self.outcomes.intern(&outcomes);
            if is_new {
                self.tests.push(test);
            }
            target = StateId::new(self.dfa.state_count() + number);
        }
        self.known.insert(&key, target);
        target
    }

    /// Follows tests between bytes of two classes, up to one that they do not answer.
    fn outcome(&self, mut state: StateId, last: usize, next: Option<usize>) -> StateId {
        while let StateKind::Test { assertion, yes, no } = self.dfa.kinds[state.index()] {
            let answer = match (&self.dfa.assertions[assertion.index()], next) {
                (Assertion::AtStart | Assertion::After(_), _) => {
                    self.answers[last][assertion.index()]
                }
                (_, Some(next)) => self.answers[next][assertion.index()],
                (Assertion::AtEnd, None) => Some(true),
                (Assertion::Before(_), None) => Some(false),
                (&Assertion::Ahead(start), None) => is_found(self.dfa, start),
            };
            let Some(holds) = answer else { break };
            state = if holds { yes } else { no };
        }
        state
    }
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
        Assertion::After(class) | Assertion::Before(class) => has(class, byte),
        &Assertion::Ahead(start) if is_found(dfa, start)? => Some(true),
        &Assertion::Ahead(start) => match dfa.next(start, byte) {
            StateId::DEAD => Some(false),
            next => is_found(dfa, next).filter(|&found| found),
        },
    }
}

/// Whether the class has `byte`, or any character that it is a part of.
pub fn has(class: &Class, byte: u8) -> Option<bool> {
    match class {
        Class::Bytes(set) => Some(set.iter().any(|r| (r.start()..=r.end()).contains(&byte))),
        Class::Chars(set) if byte.is_ascii() => {
            let mut near = set.iter().take_while(|r| r.start() <= char::from(byte));
            Some(near.any(|r| r.end() >= char::from(byte)))
        }
        Class::Chars(set) => set.is_ascii().then_some(false),
    }
}
