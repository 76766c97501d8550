//! Picks the sets of bytes by which the engine segments its input into candidates.
//!
//! The runtime's `segment` module says what shapes of candidate these give. Those shapes rest on
//! one invariant, kept here: no byte has two roles, except that digits may be word bytes and that
//! an operator's byte may be both first and second.

use lexgen_runtime::__private::{Plan, Role};

use super::super::bytes::{self, Ascii, DIGITS, LETTERS, UPPER, only};
use super::mode::{Mode, Resolution};
use super::numbers::{EXPONENT_MARKS, EXPONENT_SIGNS};
use crate::dfa::StateId;
use crate::util::map::Map;
use crate::util::sets::IdSet;

/// NUL pads keys and the last window, and a vector may take any byte above 127 for DEL.
/// So neither has a role that glues.
pub const INERT: Ascii = 1 | only(0x7F);
const BLANKS: Ascii = only(b' ') | only(b'\t') | only(b'\n') | only(b'\r');

#[derive(Default)]
pub struct Roles {
    pub flags: u32,
    pub space: Ascii,
    pub sticky: Ascii,
    /// Whether skipped space can go on into anything else, ASCII or not.
    pub space_goes_on: bool,
    /// The states that skipped space passes through.
    pub space_states: IdSet<StateId>,
    pub word: Ascii,
    pub sigils: Ascii,
    pub firsts: Ascii,
    pub seconds: Ascii,
    pub stops: Ascii,
    pub quotes: Vec<u8>,
    /// The bytes that every kind of string can escape with a backslash.
    pub escapes: Ascii,
    pub sign: Option<u8>,
    /// Where a point decides a number's rule, the resolutions without one and with.
    pub two_numbers: [Option<Resolution>; 2],
    /// The bytes of a line's end and its indentation, where those are one candidate.
    pub indents: Ascii,
    /// Whether any run of operator bytes is a token, as in Haskell.
    pub operator_runs: bool,
    pub openers: Ascii,
    pub opened: Ascii,
    pub lone_opener: Option<u8>,
    /// The one or two bytes that open a line comment.
    pub comment: Vec<u8>,
    /// Bytes that decide a line comment's rule by coming just after its opener.
    pub comment_rules: Vec<(u8, u16)>,
    /// The resolutions of numbers and of strings, by their first byte.
    pub proved: Map<u8, Option<Resolution>>,
    /// Operators and other tokens that are spelled out, of two bytes or more.
    pub literals: Vec<(Vec<u8>, StateId)>,
}

impl Roles {
    pub fn of(mode: &Mode<'_>) -> Self {
        let mut roles = Self::default();
        roles.find_space(mode);
        roles.find_words(mode);
        roles.find_strings(mode);
        roles.find_numbers(mode);
        roles.find_operators(mode);
        roles.find_sign(mode);
        roles.find_indents(mode);
        roles.find_comments(mode);
        roles.find_sigils(mode);
        roles.find_openers(mode);
        roles
    }

    pub fn sets(&self) -> [(Role, Ascii); 8] {
        let (word, sigils) = match self.has(Plan::EXPONENT) {
            true => (EXPONENT_MARKS, EXPONENT_SIGNS),
            false => (self.word, self.sigils),
        };
        [
            (Role::Space, self.space),
            (Role::Word, word),
            (Role::Sigil, sigils),
            (Role::First, self.firsts),
            (Role::Second, self.seconds),
            (Role::Stop, self.stops),
            (Role::Opener, self.openers),
            (Role::Opened, self.opened),
        ]
    }

    pub fn has(&self, flag: u32) -> bool {
        self.flags & flag != 0
    }

    fn digits(&self) -> Ascii {
        if self.has(Plan::NUMBERS) { DIGITS } else { 0 }
    }

    /// The bytes that start candidates of no set shape, which only the hash can resolve.
    pub fn unproved(&self) -> Ascii {
        let crlf = if self.has(Plan::CRLF) { only(b'\r') } else { 0 };
        let firsts = if self.operator_runs { 0 } else { self.firsts };
        firsts | crlf | self.comment.first().map_or(0, |&byte| only(byte))
    }

    /// The bytes that have no role yet.
    pub fn free(&self) -> Ascii {
        let single = self
            .quotes
            .iter()
            .chain(&self.sign)
            .fold(INERT, |set, &byte| set | only(byte));
        !(single
            | self.space
            | self.word
            | self.digits()
            | self.unproved()
            | self.seconds
            | self.indents)
    }

    /// Skipped space is a set from which any string is skipped whole, in one match or several.
    fn find_space(&mut self, mode: &Mode<'_>) {
        let mut space = 0;
        for &(state, on) in &mode.first.targets {
            // A byte that almost anything may follow opens a comment.
            if mode.skips(state)
                && mode.edges.of(state).live.count_ones() < 48
                && on.count_ones() < 48
            {
                space |= on & !INERT;
            }
        }
        while space != 0 {
            match sticky_bytes(mode, space) {
                Ok((sticky, states)) => {
                    (self.space, self.sticky, self.space_states) = (space, sticky, states);
                    self.flags |= Plan::SKIP_SPACE;
                    self.space_goes_on = sticky != 0
                        || self
                            .space_states
                            .iter()
                            .any(|state| mode.edges.of(state).high);
                    return;
                }
                Err(unfit) => space &= !unfit,
            }
        }
        // Space that is a token is segmented as a word is.
        if let Some(state) = mode.fixed_point(mode.first.on(b' '), b' ') {
            let run = mode.edges.of(state).to(state) & !INERT;
            if run & (LETTERS | DIGITS) == 0 {
                self.space = run;
            }
        }
    }

    /// Words are made of the bytes on which the state that most letters settle in loops.
    fn find_words(&mut self, mode: &Mode<'_>) {
        let mut votes: Vec<Ascii> = Vec::new();
        for letter in bytes::members(LETTERS) {
            let start = mode.first.on(letter);
            let state = mode
                .fixed_point(start, letter)
                .or_else(|| mode.fixed_point(start, b'z'));
            votes.extend(state.map(|state| mode.edges.of(state).to(state) & self.free()));
        }
        let count = |set: &&Ascii| votes.iter().filter(|vote| vote == set).count();
        let Some(&word) = votes.iter().max_by_key(count) else {
            return;
        };
        self.word = word;
        self.flags |= Plan::WORDS;

        // Case is folded where most of the keywords' first steps ignore it.
        let (mut caseless, mut cased) = (0, 0);
        for &(state, _) in mode
            .first
            .targets
            .iter()
            .filter(|edge| edge.1 & LETTERS & word != 0)
        {
            for &(_, on) in &mode.edges.of(state).targets {
                if on & LETTERS == on && on.count_ones() <= 2 {
                    let both = on & UPPER != 0 && bytes::lowered(on).count_ones() < on.count_ones();
                    *(if both { &mut caseless } else { &mut cased }) += 1;
                }
            }
        }
        if caseless > cased && word & LETTERS == LETTERS {
            self.flags |= Plan::FOLD;
        }
    }

    fn find_operators(&mut self, mode: &Mode<'_>) {
        let set = self.free() & !only(b' ');
        if let Some(state) = mode.fixed_point(mode.first.on(b'+'), b'+') {
            let run = mode.edges.of(state).to(state);
            if run & !(set & !(BLANKS | LETTERS | DIGITS)) == 0 && run.count_ones() > 4 {
                (self.firsts, self.seconds, self.operator_runs) = (run, run, true);
                self.flags |= Plan::OPERATORS;
                return;
            }
        }
        self.literals = mode.literals(set, set);
        self.literals.retain(|(text, _)| {
            let blanks = text
                .iter()
                .filter(|&&byte| bytes::has(BLANKS, byte))
                .count();
            text.len() > 1 && (blanks == 0 || text == b"\r\n")
        });
        for (text, _) in &self.literals {
            // As an operator, this would glue LF to the first byte of every other.
            if text == b"\r\n" {
                self.flags |= Plan::CRLF;
                continue;
            }
            for pair in text.windows(2) {
                self.firsts |= only(pair[0]);
                self.seconds |= only(pair[1]);
            }
            self.flags |= Plan::OPERATORS;
        }
    }

    /// A line's end that is a token may take the indentation after it, or empty lines.
    fn find_indents(&mut self, mode: &Mode<'_>) {
        let state = mode.first.on(b'\n');
        let kinds = [
            (b' ', Plan::INDENT_BLANKS),
            (b'\t', Plan::INDENT_TABS),
            (b'\n', Plan::EMPTY_LINES),
        ];
        // A blank with a role of its own would be glued to more than the line's end.
        let plain = self.free() & !self.sticky | self.space & !only(b'\n');
        let blanks = kinds.iter().fold(0, |set, kind| set | only(kind.0))
            & mode.edges.of(state).live
            & plain;
        if blanks == 0 || !bytes::has(plain, b'\n') {
            return;
        }
        if let Some((resolution, _)) = mode.resolution_of_run(state, blanks) {
            self.proved.insert(&b'\n', Some(resolution));
            self.indents = blanks | only(b'\n');
            for (_, flag) in kinds.into_iter().filter(|kind| bytes::has(blanks, kind.0)) {
                self.flags |= flag;
            }
        }
    }

    /// A sigil is a byte that a word may follow as part of the same token.
    fn find_sigils(&mut self, mode: &Mode<'_>) {
        if self.word == 0 {
            return;
        }
        // A sigil whose words are only ASCII would leave the others no non-ASCII name characters.
        let wide = mode.edges.of(mode.first.on(b'z')).high;
        for byte in bytes::members(self.free() & mode.first.live & !BLANKS) {
            let name = mode.fixed_point(mode.first.on(byte), b'z');
            if name.is_some_and(|name| {
                mode.edges.of(name).to(name) & !INERT == self.word
                    && (mode.edges.of(name).high || !wide)
            }) {
                self.sigils |= only(byte);
                self.flags |= Plan::SIGILS;
            }
        }
    }
}

/// The other bytes that a match of `space` could go on into and the states that it passes, or else
/// some bytes to take out of `space` because they lead to a state that is not a skip.
fn sticky_bytes(mode: &Mode<'_>, space: Ascii) -> Result<(Ascii, IdSet<StateId>), Ascii> {
    let (mut sticky, mut seen) = (0, IdSet::default());
    // Each edge to follow, with the first bytes that lead to it.
    let mut open: Vec<(StateId, Ascii, Ascii)> = mode
        .first
        .targets
        .iter()
        .map(|edge| (edge.0, edge.1, edge.1))
        .collect();
    while let Some((state, on, first)) = open.pop() {
        if on & space == 0 || !seen.insert(state) {
            continue;
        }
        if !mode.skips(state) {
            // The plain blank is the one most worth keeping.
            let others = (on | first) & space & !only(b' ');
            return Err(if on & others != 0 {
                on & others
            } else if others != 0 {
                others
            } else {
                space
            });
        }
        let edges = mode.edges.of(state);
        sticky |= edges.live & !space;
        open.extend(edges.targets.iter().map(|edge| (edge.0, edge.1, first)));
    }
    Ok((sticky, seen))
}
