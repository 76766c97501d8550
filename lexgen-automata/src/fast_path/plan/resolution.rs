//! Resolutions, and how the DFA proves one for a candidate or for a run of bytes.

use crate::dfa::StateId;
use crate::fast_path::bytes::{self, Ascii, ByteSet};
use crate::fast_path::view::{DfaView, reach};
use crate::spec::Action;

/// A state that about so many ASCII bytes lead on from takes any text, as in a comment. That is
/// more than the 95 printable ones, which no class of names or operators passes.
pub const ANY_TEXT: u32 = 100;
/// The longest literal. Up to here a candidate's key is all of its text.
pub const MAX_LITERAL: usize = 8;
/// An edge on more bytes than this is a class, and not a step of a literal.
const MAX_STEP_BYTES: u32 = 4;
/// Bounds the search for literals.
const MAX_VISITS: usize = 4096;

/// A candidate is a match of `rule`, and the longest, unless one of `followers` comes next.
/// Where an `Option` of this is `None`, the candidate is in doubt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Resolution {
    pub rule: u16,
    /// It has all of the bytes above ASCII, or none.
    pub followers: ByteSet,
}

impl Resolution {
    /// A resolution that serves for two candidates, if they have one rule.
    pub fn both(one: Option<Self>, other: Option<Self>) -> Option<Self> {
        let (one, other) = (one?, other?);
        let (rule, followers) = (one.rule, one.followers | other.followers);
        (rule == other.rule).then_some(Self { rule, followers })
    }
}

impl DfaView<'_> {
    /// The resolution of a candidate that leads to `state`. Only a token that leaves the mode as it
    /// is can have one.
    pub fn resolution(&self, state: StateId) -> Option<Resolution> {
        let (rule, action) = self.plain_match(state)?;
        let (rule, followers) = (u16::try_from(rule.0).ok()?, self.followers(state));
        (action != Action::Skip).then_some(Resolution { rule, followers })
    }

    /// The resolution of a candidate that leads to one of `states`, and that no byte of `set` can
    /// follow because it would have been a part of it.
    pub fn resolution_before(&self, states: &[StateId], set: Ascii) -> Option<Resolution> {
        let resolutions = states.iter().map(|&state| self.resolution(state));
        let mut resolution = resolutions.reduce(Resolution::both)??;
        resolution.followers.ascii &= !set;
        Some(resolution)
    }

    /// The resolution that holds for whatever bytes of `set` are read after one of `states`, and
    /// all the states that such a run can end in.
    pub fn run_of(&self, states: &[StateId], set: Ascii) -> Option<(Resolution, Vec<StateId>)> {
        let rule = self.whole_rule(*states.first()?)?;
        let ends = reach(states, &mut |state| {
            let edges = self.edges(state);
            let taken = edges.targets.iter().filter(|edge| edge.1 & set != 0);
            let is_alike = self.whole_rule(state) == Some(rule) && set & !edges.live == 0;
            is_alike.then(|| taken.map(|edge| edge.0).collect())
        })?;
        Some((self.resolution_before(&ends, set)?, ends))
    }

    /// The state that reading `byte` again and again comes to loop in, if it has a resolution.
    pub fn looping_token(&self, state: StateId, byte: u8) -> Option<StateId> {
        let settled = self.settle(state, byte);
        settled.filter(|&state| self.resolution(state).is_some())
    }

    /// Whether nearly any byte leads on from `state`.
    pub fn takes_any_text(&self, state: StateId) -> bool {
        self.edges(state).live.count_ones() >= ANY_TEXT
    }

    /// The tokens that are spelled out in the spec, as operators are, with their resolutions. Each
    /// is one of `firsts` and then bytes of `rest`.
    pub fn literals(&self, start: StateId, firsts: Ascii, rest: Ascii) -> Vec<Resolved> {
        let firsts = bytes::members(firsts & self.edges(start).live);
        let mut queue = Vec::from_iter(firsts.map(|byte| (vec![byte], self.next(start, byte))));
        for next in 0..MAX_VISITS {
            let Some((text, state)) = queue.get(next).cloned() else {
                break;
            };
            let edges = self.edges(state);
            for &(to, on) in &edges.targets {
                if text.len() < MAX_LITERAL && edges.loops == 0 && on.count_ones() <= MAX_STEP_BYTES
                {
                    let longer = |byte| ([&text[..], &[byte]].concat(), to);
                    queue.extend(bytes::members(on & rest).map(longer));
                }
            }
        }
        let tokens = queue.into_iter().filter_map(|(text, state)| {
            let resolution = self.resolution(state)?;
            (!self.takes_any_text(state)).then_some((text, Some(resolution)))
        });
        tokens.collect()
    }
}

/// A candidate's text, and its resolution.
pub type Resolved = (Vec<u8>, Option<Resolution>);
