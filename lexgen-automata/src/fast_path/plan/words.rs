//! The roles that concern words and operators.

use lexgen_runtime::__private::Plan;

use super::roles::{INERT, Roles};
use crate::fast_path::bytes::{self, Ascii, DIGITS, LETTERS, only, set_of};
use crate::fast_path::view::DfaView;

const BLANKS: Ascii = set_of(b" \t\n\r");
/// A loop on fewer marks than this is one token, such as a row of dashes, and not all operators.
const LEAST_OPERATOR_BYTES: u32 = 5;

impl Roles {
    /// Words are made of the bytes on which the state that most letters settle in loops.
    pub fn find_words(&mut self, dfa: &DfaView<'_>) {
        let (free, mut votes) = (self.free(), Vec::new());
        for letter in bytes::members(LETTERS) {
            let settle = |byte| dfa.looping_token(dfa.next(self.start, letter), byte);
            let name = settle(letter).or_else(|| settle(b'z'));
            votes.extend(name.map(|name| dfa.edges(name).loops & free));
        }
        let count = |set: &&Ascii| votes.iter().filter(|vote| vote == set).count();
        let Some(&word) = votes.iter().max_by_key(count) else {
            return;
        };
        self.word = word;
        self.flags |= Plan::WORDS;

        // Case is folded where most of the keywords' first steps ignore it.
        let (mut steps, mut caseless) = (0, 0);
        let firsts = dfa.edges(self.start).targets.iter();
        for &(state, _) in firsts.filter(|edge| edge.1 & LETTERS & word != 0) {
            for &(_, on) in &dfa.edges(state).targets {
                if on & LETTERS == on && on.count_ones() <= 2 {
                    steps += 1;
                    caseless += on.count_ones() - bytes::lowered(on).count_ones();
                }
            }
        }
        let is_caseless = 2 * caseless > steps && word & LETTERS == LETTERS;
        self.flag(Plan::FOLD, is_caseless);
    }

    /// A sigil is a byte that a word may follow as part of the same token, as in `$name`.
    pub fn find_sigils(&mut self, dfa: &DfaView<'_>) {
        // A sigil whose words are only ASCII would leave the others no non-ASCII name characters.
        let is_unicode = dfa.edges(dfa.next(self.start, b'z')).high;
        for byte in bytes::members(self.free() & dfa.edges(self.start).live & !BLANKS) {
            if self.word != 0
                && let Some(name) = dfa.looping_token(dfa.next(self.start, byte), b'z')
                && dfa.edges(name).loops & !INERT == self.word
                && (dfa.edges(name).high || !is_unicode)
            {
                self.sigils |= only(byte);
                self.flags |= Plan::SIGILS;
            }
        }
    }

    /// Operators are any run of certain marks, or else the literals that are made of free bytes.
    pub fn find_operators(&mut self, dfa: &DfaView<'_>) {
        let free = self.free() & !only(b' ');
        let state = dfa.looping_token(dfa.next(self.start, b'+'), b'+');
        let run = state.map_or(0, |state| dfa.edges(state).loops);
        let marks = free & !(BLANKS | LETTERS | DIGITS);
        if run & !marks == 0 && run.count_ones() >= LEAST_OPERATOR_BYTES {
            (self.firsts, self.seconds, self.operator_runs) = (run, run, true);
            return self.flags |= Plan::OPERATORS;
        }
        for (text, resolution) in dfa.literals(self.start, free, free) {
            if text == b"\r\n" {
                // As an operator, this would glue LF to the first byte of every other.
                self.flags |= Plan::CRLF;
            } else if text.len() > 1 && set_of(&text) & BLANKS == 0 {
                self.firsts |= set_of(&text[..text.len() - 1]);
                self.seconds |= set_of(&text[1..]);
                self.flags |= Plan::OPERATORS;
            } else {
                continue;
            }
            self.literals.push((text, resolution));
        }
    }
}
