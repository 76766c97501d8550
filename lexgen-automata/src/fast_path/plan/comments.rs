//! The roles that concern comments.

use lexgen_runtime::__private::Plan;

use super::super::bytes::{self, DIGITS, LETTERS, only};
use super::super::runs::high_bytes_return;
use super::mode::Mode;
use super::roles::{INERT, Roles};
use crate::dfa::StateId;

const LF: u8 = b'\n';
const CR: u8 = b'\r';

impl Roles {
    /// A line comment is one or two marks and the rest of the line. Where it cannot be proved
    /// skipped it is still one candidate, which the next byte or a walk then resolves.
    pub fn find_comments(&mut self, mode: &Mode<'_>) {
        let marks = (self.free() | self.firsts | self.seconds)
            & !(LETTERS | DIGITS | only(LF) | only(CR) | only(b'.'));
        // A line's end must be free to start a candidate.
        if (self.word | self.firsts) & (only(LF) | only(CR)) != 0
            || self.quotes.contains(&LF)
            || self.quotes.contains(&CR)
        {
            return;
        }
        let runs_to_line_end = |state: StateId| {
            let body = mode.dfa.next(state, b'a');
            let inside = mode.edges.of(body).to(body) | only(CR);
            inside == !only(LF) && mode.edges.of(state).live | only(CR) | only(LF) == bytes::ALL
        };
        let mut openers: Vec<(Vec<u8>, StateId)> = Vec::new();
        let signs = self.sign.map_or(0, only);
        for first in bytes::members(marks & mode.first.live & !signs) {
            let state = mode.first.on(first);
            if runs_to_line_end(state) {
                openers.push((vec![first], state));
            } else {
                let seconds = bytes::members(marks & mode.edges.of(state).live);
                let pairs =
                    seconds.map(|second| (vec![first, second], mode.dfa.next(state, second)));
                openers.extend(pairs.filter(|pair| runs_to_line_end(pair.1)));
            }
        }
        // Of several kinds, a skipped one gains most.
        let Some((opener, state)) = openers
            .into_iter()
            .min_by_key(|(opener, state)| !self.skips_comments(mode, opener, *state))
        else {
            return;
        };
        let body = mode.dfa.next(state, b'a');
        for &(holds, flag) in &[
            (true, Plan::COMMENT),
            (opener.len() == 2, Plan::COMMENT_PAIR),
            (mode.dfa.next(body, CR) != body, Plan::COMMENT_CR),
            (
                self.skips_comments(mode, &opener, state),
                Plan::SKIP_COMMENTS,
            ),
        ] {
            self.flags |= if holds { flag } else { 0 };
        }
        if !self.has(Plan::SKIP_COMMENTS) && !bytes::has(self.sticky, opener[0]) {
            self.comment_rules = self.rules_after(mode, state);
        }
        self.comment = opener;
    }

    /// The bytes after which, from `state`, the rest of any line is one token of a known rule.
    fn rules_after(&self, mode: &Mode<'_>, state: StateId) -> Vec<(u8, u16)> {
        let line_ends = only(LF)
            | if self.has(Plan::COMMENT_CR) {
                only(CR)
            } else {
                0
            };
        let edges = mode.edges.of(state);
        let mut rules = Vec::new();
        if let Some(empty) = mode.resolution(state) {
            rules.extend(bytes::members(line_ends & !edges.live).map(|byte| (byte, empty.rule)));
        }
        for &(next, on) in &edges.targets {
            let Some((resolution, states)) = mode.resolution_of_run(next, !line_ends) else {
                continue;
            };
            let takes_all = |state: StateId| {
                high_bytes_return(
                    mode.dfa,
                    state,
                    mode.dfa.next(state, b'a'),
                    !mode.spec.options.bytes,
                )
            };
            if resolution.followers.ascii == 0 && states.len() <= 8 && states.iter().all(takes_all)
            {
                rules.extend(bytes::members(on & !line_ends).map(|byte| (byte, resolution.rule)));
            }
        }
        rules
    }

    /// Whether `opener`, which leads to `state`, and the rest of any line are passed over, and
    /// scanning then goes on as it would from the line's end.
    fn skips_comments(&self, mode: &Mode<'_>, opener: &[u8], state: StateId) -> bool {
        let dfa = mode.dfa;
        // The skip may take the line's end with it, if that would be skipped anyway.
        let ends_well = |byte: u8| match dfa.next(state, byte) {
            next if next == state => byte == CR,
            StateId::DEAD => mode.skips(state),
            next => {
                let edges = mode.edges.of(next);
                let is_space = self.has(Plan::SKIP_SPACE) && bytes::has(self.space, byte);
                is_space
                    && mode.skips(next)
                    && (self.space_states.contains(next) || (edges.live == 0 && !edges.high))
            }
        };
        // Space before the opener may go on into it, but only to become the same line comment.
        let follows_space = |space: StateId| {
            let joined = opener
                .iter()
                .fold(space, |state, &byte| dfa.next(state, byte));
            joined == state || dfa.next(space, opener[0]) == StateId::DEAD
        };
        dfa.next(state, b'a') == state
            && high_bytes_return(dfa, state, state, !mode.spec.options.bytes)
            && [LF, CR].into_iter().all(ends_well)
            && self.space_states.iter().all(follows_space)
    }

    /// An opener is one or two marks after which nearly anything may come, as in a comment.
    /// It only tells the engine to stop segmenting, so any choice is safe.
    pub fn find_openers(&mut self, mode: &Mode<'_>) {
        let marks = !(INERT | self.space | self.word | LETTERS | DIGITS);
        let is_open = |state: StateId| mode.edges.of(state).live.count_ones() >= 100;
        for byte in bytes::members(marks & mode.first.live) {
            let state = mode.first.on(byte);
            let mut seconds = 0;
            if self.comment == [byte] {
                continue;
            }
            if self.quotes.contains(&byte) {
                // Two quotes may be the start of three.
                let third = mode.dfa.next(mode.dfa.next(state, byte), byte);
                if is_open(third) && third != state {
                    seconds = only(byte);
                }
            } else if !is_open(state) {
                let open = mode
                    .edges
                    .of(state)
                    .targets
                    .iter()
                    .filter(|edge| is_open(edge.0));
                seconds = open.fold(0, |set, edge| set | edge.1) & marks;
                if let [first, second] = self.comment[..]
                    && first == byte
                {
                    seconds &= !only(second);
                }
            } else if !bytes::has(self.sigils, byte)
                && !self
                    .lone_opener
                    .is_some_and(|other| mode.skips(mode.first.on(other)))
            {
                self.lone_opener = Some(byte);
                self.flags |= Plan::LONE_OPENER;
            }
            if (1..=4).contains(&seconds.count_ones()) {
                self.openers |= only(byte);
                self.opened |= seconds;
                self.flags |= Plan::OPENERS;
            }
        }
    }
}
