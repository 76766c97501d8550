//! The roles that concern numbers.
//!
//! A number's candidate is digits, with perhaps a sign, a point between two digits and an exponent.
//! Each of those parts is allowed only if every number that has it can be given a resolution.

use lexgen_runtime::__private::Plan;

use super::resolution::Resolution;
use super::roles::Roles;
use crate::dfa::StateId;
use crate::fast_path::bytes::{self, Ascii, DIGITS, only, set_of};
use crate::fast_path::view::DfaView;

pub const EXPONENT_MARKS: Ascii = set_of(b"eE");
pub const EXPONENT_SIGNS: Ascii = set_of(b"+-");

/// The resolutions of some numbers: those without a point, and those with.
type Pair = [Option<Resolution>; 2];

impl Roles {
    pub fn find_numbers(&mut self, dfa: &DfaView<'_>) {
        let (start, in_words) = (self.start, self.word & DIGITS);
        let starts_run = |digit, set| dfa.run_of(&[dfa.next(start, digit)], set).is_some();
        // Where a digit starts a word, the word is the likelier token.
        let is_word = in_words != 0 && (in_words != DIGITS || starts_run(b'9', self.word));
        if (self.space | self.sticky) & DIGITS != 0 || !starts_run(b'9', DIGITS) || is_word {
            return;
        }
        self.flags |= Plan::NUMBERS;
        self.flag(Plan::LONE_ZERO, !starts_run(b'0', DIGITS));
        // Data may be full of exponents. In source code they are too rare to earn two roles.
        let marks = EXPONENT_MARKS | EXPONENT_SIGNS | only(b'.');
        if !self.has(Plan::WORDS) && self.free() & marks == marks {
            self.flags |= Plan::EXPONENT;
            if join(&self.pairs(dfa, start)).contains(&None) {
                self.flags &= !Plan::EXPONENT;
            }
        }
        let pairs = self.pairs(dfa, start);
        if let [Some(whole), Some(pointed)] = join(&pairs)
            && bytes::has(self.free(), b'.')
        {
            self.flags |= Plan::FRACTION;
            if whole.rule != pointed.rule {
                self.flags |= Plan::TWO_NUMBERS;
                self.two_numbers = [Some(whole), Some(pointed)];
            }
        }
        for (digit, pair) in bytes::members(DIGITS).zip(pairs) {
            self.proved.insert(&digit, self.resolution_of(pair));
        }
    }

    /// A sign is a byte that any number may follow as part of the same token.
    pub fn find_sign(&mut self, dfa: &DfaView<'_>) {
        if !self.has(Plan::NUMBERS) || !bytes::has(self.free() & !self.sticky, b'-') {
            return;
        }
        let pair = join(&self.pairs(dfa, dfa.next(self.start, b'-')));
        match (self.has(Plan::TWO_NUMBERS), join(&[pair, self.two_numbers])) {
            (true, both @ [Some(_), Some(_)]) => self.two_numbers = both,
            (false, _) if self.resolution_of(pair).is_some() => {}
            _ => return,
        }
        self.sign = Some(b'-');
        self.proved.insert(&b'-', self.resolution_of(pair));
        self.flags |= Plan::SIGN;
    }

    /// The resolution of every candidate that the pair covers.
    fn resolution_of(&self, [whole, pointed]: Pair) -> Option<Resolution> {
        match self.has(Plan::FRACTION) {
            true => Resolution::both(whole, pointed),
            false => whole,
        }
    }

    /// For each digit, the resolutions of the numbers that start with it from `start`.
    fn pairs(&self, dfa: &DfaView<'_>, start: StateId) -> Vec<Pair> {
        let pair = |digit: u8| {
            let is_alone = digit == b'0' && self.has(Plan::LONE_ZERO);
            let more = if is_alone { 0 } else { DIGITS };
            let (whole, ends) = dfa.run_of(&[dfa.next(start, digit)], more)?;
            Some([Some(whole), self.pointed(dfa, ends)])
        };
        let pairs = bytes::members(DIGITS).map(pair);
        pairs.map(Option::unwrap_or_default).collect()
    }

    /// The resolution of the numbers with a point or an exponent whose whole parts lead to `ends`.
    fn pointed(&self, dfa: &DfaView<'_>, ends: Vec<StateId>) -> Option<Resolution> {
        let digits_after = |states: &[StateId]| dfa.run_of(&dfa.step(states, DIGITS), DIGITS);
        let (fraction, fraction_ends) = digits_after(&dfa.step(&ends, only(b'.')))?;
        if !self.has(Plan::EXPONENT) {
            return Some(fraction);
        }
        let mut marked = dfa.step(&[ends, fraction_ends].concat(), EXPONENT_MARKS);
        marked.extend(dfa.step(&marked, EXPONENT_SIGNS));
        Resolution::both(Some(fraction), Some(digits_after(&marked)?.0))
    }
}

/// The pair that serves for all of `pairs`.
fn join(pairs: &[Pair]) -> Pair {
    let both = |one: Pair, other: Pair| [0, 1].map(|half| Resolution::both(one[half], other[half]));
    pairs.iter().copied().reduce(both).unwrap_or_default()
}
