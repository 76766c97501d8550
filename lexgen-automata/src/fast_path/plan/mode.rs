//! One mode of the DFA, as planning sees it.

use super::super::bytes::{self, Ascii, EdgeCache, Edges};
use super::super::lookahead::Answered;
use super::super::start::FirstRow;
use crate::dfa::{ByteDfa, Head, StateId, StateKind};
use crate::spec::{Action, Rule, Spec};
use crate::util::sets::IdSet;

/// A candidate is a match of `rule`, and the longest, unless one of `followers` comes next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Resolution {
    pub rule: u16,
    pub followers: Next,
}

/// A set of bytes that has all of those above 127, or none.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Next {
    pub ascii: Ascii,
    pub high: bool,
}

impl Next {
    pub fn holds(self, other: Self) -> bool {
        self.union(other) == self
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            ascii: self.ascii | other.ascii,
            high: self.high | other.high,
        }
    }
}

impl Resolution {
    /// A resolution that serves for two candidates, if they have one rule.
    pub fn both(one: Option<Self>, other: Option<Self>) -> Option<Self> {
        let (one, other) = one
            .zip(other)
            .filter(|(one, other)| one.rule == other.rule)?;
        Some(Self {
            rule: one.rule,
            followers: one.followers.union(other.followers),
        })
    }
}

pub struct Mode<'a> {
    pub spec: &'a Spec,
    pub answered: &'a Answered<'a>,
    /// That of `answered`.
    pub dfa: &'a ByteDfa,
    pub edges: &'a EdgeCache<'a>,
    /// Where the first byte leads.
    pub first: Edges,
    pub first_row: &'a [StateId],
}

impl<'a> Mode<'a> {
    pub fn new(
        spec: &'a Spec,
        answered: &'a Answered<'a>,
        edges: &'a EdgeCache<'a>,
        first: &'a FirstRow,
    ) -> Self {
        Self {
            spec,
            answered,
            dfa: &answered.dfa,
            edges,
            first: edges.of_row(&first.targets),
            first_row: &first.targets,
        }
    }

    /// Whether most bytes start a run of free text, blanks and all, as inside a string.
    pub fn is_mostly_text(&self) -> bool {
        self.first.targets.iter().any(|&(state, on)| {
            let live = self.edges.of(state).live;
            on.count_ones() > 100 && live.count_ones() > 100 && bytes::has(live, b' ')
        })
    }

    /// The rule that `state` accepts, if the match is the token and the mode stays.
    fn plain_rule(&self, state: StateId) -> Option<(usize, &Rule)> {
        let StateKind::Accept(rule) = self.dfa.kinds[state.index()] else {
            return None;
        };
        let (index, rule) = (rule.index(), &self.spec.rules[rule.index()]);
        (rule.changes.is_empty() && self.dfa.heads[index] == Head::Whole).then_some((index, rule))
    }

    /// Whether a match that ends in `state` is passed over with no other effect.
    pub fn skips(&self, state: StateId) -> bool {
        self.plain_rule(state)
            .is_some_and(|(_, rule)| rule.action == Action::Skip)
    }

    /// The resolution of a candidate that leads to `state`.
    pub fn resolution(&self, state: StateId) -> Option<Resolution> {
        let (index, _) = self
            .plain_rule(state)
            .filter(|(_, rule)| rule.action != Action::Skip)?;
        let edges = self.edges.of(state);
        Some(Resolution {
            rule: u16::try_from(index).ok()?,
            followers: Next {
                ascii: edges.live,
                high: edges.high,
            },
        })
    }

    /// The resolution that holds for whatever bytes of `set` are read after `state`, and the states
    /// that they can lead to.
    pub fn resolution_of_run(
        &self,
        state: StateId,
        set: Ascii,
    ) -> Option<(Resolution, IdSet<StateId>)> {
        let mut resolution = self.resolution(state)?;
        let (mut seen, mut open) = (IdSet::of(state), vec![state]);
        while let Some(state) = open.pop() {
            resolution = Resolution::both(Some(resolution), self.resolution(state))?;
            let edges = self.edges.of(state);
            if edges.live & set != set {
                return None;
            }
            let next = edges.targets.iter().filter(|edge| edge.1 & set != 0);
            open.extend(next.map(|edge| edge.0).filter(|&next| seen.insert(next)));
        }
        resolution.followers.ascii &= !set;
        Some((resolution, seen))
    }

    /// Where the bytes of `set` lead from `states`.
    pub fn step(&self, states: &IdSet<StateId>, set: Ascii) -> IdSet<StateId> {
        let mut next = IdSet::default();
        for state in states.iter() {
            for byte in bytes::members(set) {
                next.insert(self.dfa.next(state, byte));
            }
        }
        next
    }

    /// The state that reading `byte` again and again from `state` settles in, if it accepts.
    pub fn fixed_point(&self, mut state: StateId, byte: u8) -> Option<StateId> {
        for _ in 0..32 {
            let next = self.dfa.next(state, byte);
            if next == state {
                return self.resolution(state).map(|_| state);
            }
            state = next;
        }
        None
    }

    /// The tokens of up to 8 bytes from `set` that are spelled out in the spec, as operators
    /// are, with the states that they lead to.
    pub fn literals(&self, first_bytes: Ascii, set: Ascii) -> Vec<(Vec<u8>, StateId)> {
        const MOST_VISITS: usize = 4096;
        let starts = bytes::members(first_bytes & self.first.live);
        let mut queue: Vec<(Vec<u8>, StateId)> = starts
            .map(|byte| (vec![byte], self.first.on(byte)))
            .collect();
        let mut next = 0;
        while next < queue.len().min(MOST_VISITS) {
            let (text, state) = queue[next].clone();
            next += 1;
            let edges = self.edges.of(state);
            if text.len() == 8 || edges.to(state) != 0 {
                continue;
            }
            // An edge on many bytes is a class, and not a step of a literal.
            for &(target, on) in edges.targets.iter().filter(|edge| edge.1.count_ones() <= 4) {
                queue.extend(
                    bytes::members(on & set).map(|byte| ([&text[..], &[byte]].concat(), target)),
                );
            }
        }
        // What most bytes could lengthen is the start of a comment or the like.
        queue.retain(|&(_, state)| {
            self.resolution(state).is_some() && self.edges.of(state).live.count_ones() < 100
        });
        queue
    }
}
