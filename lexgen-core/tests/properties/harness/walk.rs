//! Runs a [`ByteDfa`] as its documentation says, which tells the compiler's faults from the engine's.

use lexgen_core::dfa::{Assertion, ByteDfa, Head, StateId, StateKind};
use lexgen_core::spec::Class;

use crate::model::first_char;
use crate::oracle::Attempt;

pub struct Walker<'a> {
    pub dfa: &'a ByteDfa,
    pub text: &'a [u8],
}

impl Walker<'_> {
    pub fn attempt(&self, start: usize, mode: usize) -> Attempt {
        let (mut accept, mut read) = (None, start);
        for (at, kind) in self.path(self.dfa.starts[mode], start) {
            read = at;
            match kind {
                StateKind::Accept(rule) if at > start => accept = Some((rule.index(), at)),
                _ => {}
            }
        }
        let Some((rule, reach)) = accept else {
            return Attempt::Fail { read };
        };
        let end = match self.dfa.heads[rule] {
            Head::Whole => reach,
            Head::First(length) => start + length as usize,
            Head::AllBut(length) => reach - length as usize,
            Head::Split { head, tail } => {
                let heads = self.finds(head, start).take_while(|&end| end <= reach);
                let splits = heads.filter(|&at| self.finds(tail, at).any(|end| end == reach));
                splits.last().expect("no split of head and tail")
            }
        };
        Attempt::Match { rule, end }
    }

    /// Each place that the walk reaches, with the kind of its state once tests are answered.
    fn path(&self, state: StateId, start: usize) -> impl Iterator<Item = (usize, StateKind)> {
        let enter = |state, at| (state != StateId::DEAD).then(|| (at, self.settle(state, at)));
        let step = move |&(at, state): &(usize, StateId)| {
            enter(self.dfa.next(state, *self.text.get(at)?), at + 1)
        };
        let states = std::iter::successors(enter(state, start), step);
        states.map(|(at, state)| (at, self.dfa.kinds[state.index()]))
    }

    fn finds(&self, state: StateId, start: usize) -> impl Iterator<Item = usize> {
        let path = self.path(state, start);
        path.filter_map(|(at, kind)| (kind == StateKind::Found).then_some(at))
    }

    fn settle(&self, mut state: StateId, at: usize) -> StateId {
        while let StateKind::Test { assertion, yes, no } = self.dfa.kinds[state.index()] {
            let (before, after) = self.text.split_at(at);
            let holds = match &self.dfa.assertions[assertion.index()] {
                Assertion::AtStart => before.is_empty(),
                Assertion::AtEnd => after.is_empty(),
                Assertion::Before(class) => member_length(class, after).is_some(),
                Assertion::After(class) => {
                    (1..=at.min(4)).any(|n| member_length(class, &before[at - n..]) == Some(n))
                }
                Assertion::Ahead(state) => self.finds(*state, at).next().is_some(),
            };
            state = if holds { yes } else { no };
        }
        state
    }
}

/// The length of the member of `class` that `text` starts with.
fn member_length(class: &Class, text: &[u8]) -> Option<usize> {
    match class {
        Class::Chars(class) => {
            let c = first_char(text)?;
            let found = class.iter().any(|r| (r.start()..=r.end()).contains(&c));
            found.then_some(c.len_utf8())
        }
        Class::Bytes(class) => {
            let byte = text.first()?;
            let found = class.iter().any(|r| (r.start()..=r.end()).contains(byte));
            found.then_some(1)
        }
    }
}
