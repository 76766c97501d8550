//! The roles that concern comments.
//!
//! The masks can find one kind of line comment. At any other comment they would go on to segment
//! prose as if it were code, so the bytes that open one tell the engine to stop.

use lexgen_runtime::__private::Plan;

use super::roles::{INERT, Roles};
use crate::dfa::StateId;
use crate::fast_path::bytes::{self, Ascii, ByteSet, DIGITS, LETTERS, only, set_of};
use crate::fast_path::view::DfaView;

const LINE_ENDS: Ascii = set_of(b"\r\n");
/// The rest of a line comment has a state or two. This bounds the work on one that has more.
const MAX_BODY_STATES: usize = 8;
/// A byte that opens free text before more kinds of mark than this would stop the engine too often.
const MAX_OPENED: u32 = 4;

impl Roles {
    /// A line comment is one or two marks and the rest of the line. Where it cannot be proved
    /// skipped it is still one candidate, which the next byte or a walk then resolves.
    pub fn find_line_comments(&mut self, dfa: &DfaView<'_>) {
        // A line's end must be free to start a candidate.
        if (self.word | self.firsts | set_of(&self.quotes)) & LINE_ENDS != 0 {
            return;
        }
        let marks = self.free() | self.firsts | self.seconds;
        let marks = marks & !(LETTERS | DIGITS | LINE_ENDS | only(b'.'));
        let runs_to_line_end = |state: StateId| {
            let inside = dfa.edges(dfa.next(state, b'a')).loops | only(b'\r');
            inside == !only(b'\n') && dfa.edges(state).live | LINE_ENDS == bytes::ALL
        };
        let mut openers = Vec::new();
        let firsts = marks & dfa.edges(self.start).live & !set_of(self.sign.as_slice());
        for first in bytes::members(firsts) {
            let state = dfa.next(self.start, first);
            if runs_to_line_end(state) {
                openers.push((vec![first], state));
            } else {
                let seconds = bytes::members(marks & dfa.edges(state).live);
                let pairs = seconds.map(|second| (vec![first, second], dfa.next(state, second)));
                openers.extend(pairs.filter(|pair| runs_to_line_end(pair.1)));
            }
        }
        // Of several kinds, a skipped one gains most.
        let skipped = (openers.iter()).find(|(opener, state)| self.is_skipped(dfa, opener, *state));
        let Some((opener, state)) = skipped.or(openers.first()) else {
            return;
        };
        let body = dfa.next(*state, b'a');
        self.flags |= Plan::COMMENT;
        self.flag(Plan::COMMENT_PAIR, opener.len() == 2);
        self.flag(Plan::COMMENT_CR, dfa.next(body, b'\r') != body);
        self.flag(Plan::SKIP_COMMENTS, skipped.is_some());
        if skipped.is_none() && !bytes::has(self.sticky, opener[0]) {
            self.find_comment_rules(dfa, *state, LINE_ENDS & !dfa.edges(body).loops);
        }
        self.comment = opener.clone();
    }

    /// Finds the bytes from `state` after which the rest of any line is a token of a known rule.
    fn find_comment_rules(&mut self, dfa: &DfaView<'_>, state: StateId, line_ends: Ascii) {
        let edges = dfa.edges(state);
        let mut add =
            |on, rule| (self.comment_rules).extend(bytes::members(on).map(|byte| (byte, rule)));
        if let Some(empty) = dfa.resolution(state) {
            add(line_ends & !edges.live, empty.rule);
        }
        let takes_all = |&state: &StateId| dfa.high_target(state) == Some(dfa.next(state, b'a'));
        for &(next, on) in &edges.targets {
            if let Some((resolution, states)) = dfa.run_of(&[next], !line_ends)
                && resolution.followers.ascii == 0
                && states.len() <= MAX_BODY_STATES
                && states.iter().all(takes_all)
            {
                add(on & !line_ends, resolution.rule);
            }
        }
    }

    /// Whether `opener`, which leads to `state`, and the rest of any line are passed over, and
    /// scanning then goes on as it would from the line's end.
    fn is_skipped(&self, dfa: &DfaView<'_>, opener: &[u8], state: StateId) -> bool {
        let ends_well = |byte: u8| match dfa.next(state, byte) {
            next if next == state => byte == b'\r',
            StateId::DEAD => dfa.skips(state),
            // The skip may take the line's end with it, if that would be skipped anyway.
            next => {
                let is_space = self.has(Plan::SKIP_SPACE) && bytes::has(self.space, byte);
                let is_last = dfa.followers(next) == ByteSet::NONE;
                is_space && dfa.skips(next) && (is_last || self.space_states.contains(&next))
            }
        };
        // Space before the opener may go on into it, but only to become the same line comment.
        let follows_space = |&space: &StateId| {
            let joined = (opener.iter()).fold(space, |state, &byte| dfa.next(state, byte));
            joined == state || dfa.next(space, opener[0]) == StateId::DEAD
        };
        dfa.next(state, b'a') == state
            && dfa.high_target(state) == Some(state)
            && bytes::members(LINE_ENDS).all(ends_well)
            && self.space_states.iter().all(follows_space)
    }

    /// An opener is one or two marks after which nearly anything may come, as in a comment.
    /// It only tells the engine to stop segmenting, so any choice is safe.
    pub fn find_openers(&mut self, dfa: &DfaView<'_>) {
        let marks = !(INERT | self.space | self.word | LETTERS | DIGITS);
        for byte in bytes::members(marks & dfa.edges(self.start).live) {
            let (state, mut seconds) = (dfa.next(self.start, byte), 0);
            if self.comment == [byte] {
                continue;
            } else if self.quotes.contains(&byte) {
                // Two quotes may be the start of three.
                let third = dfa.next(dfa.next(state, byte), byte);
                if dfa.takes_any_text(third) && third != state {
                    seconds = only(byte);
                }
            } else if !dfa.takes_any_text(state) {
                for &(next, on) in &dfa.edges(state).targets {
                    let is_open = on & marks != 0 && dfa.takes_any_text(next);
                    seconds |= if is_open { on & marks } else { 0 };
                }
                if self.comment.first() == Some(&byte) {
                    seconds &= !set_of(&self.comment[1..]);
                }
            } else {
                // There is room for one opener of one byte, and a skipped comment keeps it.
                let is_taken =
                    (self.lone_opener).is_some_and(|old| dfa.skips(dfa.next(self.start, old)));
                if !is_taken && !bytes::has(self.sigils, byte) {
                    self.lone_opener = Some(byte);
                    self.flags |= Plan::LONE_OPENER;
                }
            }
            if (1..=MAX_OPENED).contains(&seconds.count_ones()) {
                self.openers |= only(byte);
                self.opened |= seconds;
                self.flags |= Plan::OPENERS;
            }
        }
    }
}
