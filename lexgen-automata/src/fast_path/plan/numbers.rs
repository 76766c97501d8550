//! The roles that concern numbers.

use lexgen_runtime::__private::Plan;

use super::super::bytes::{self, Ascii, DIGITS};
use super::mode::{Mode, Resolution};
use super::roles::Roles;
use crate::dfa::StateId;
use crate::util::sets::IdSet;

pub const EXPONENT_MARKS: Ascii = bytes::set_of(b"eE");
pub const EXPONENT_SIGNS: Ascii = bytes::set_of(b"+-");

/// The resolutions of some numbers: those without a point, and those with.
type Pair = [Option<Resolution>; 2];

impl Roles {
    pub fn find_numbers(&mut self, mode: &Mode<'_>) {
        let digit_words = self.word & DIGITS;
        let nine = mode.first.on(b'9');
        if (self.space | self.sticky) & DIGITS != 0
            || (digit_words != 0 && digit_words != DIGITS)
            || mode.resolution_of_run(nine, DIGITS).is_none()
            // Where a digit starts a word, the word is the likelier token.
            || (digit_words != 0 && mode.resolution_of_run(nine, self.word).is_some())
        {
            return;
        }
        self.flags |= Plan::NUMBERS;
        if mode
            .resolution_of_run(mode.first.on(b'0'), DIGITS)
            .is_none()
        {
            self.flags |= Plan::LONE_ZERO;
        }
        // Data may be full of exponents. In source code they are too rare to earn two roles.
        let marks = EXPONENT_MARKS | EXPONENT_SIGNS | bytes::only(b'.');
        if !self.has(Plan::WORDS) && self.free() & marks == marks {
            self.flags |= Plan::EXPONENT;
            if join(self.pairs(mode)).contains(&None) {
                self.flags &= !Plan::EXPONENT;
            }
        }
        let pairs = self.pairs(mode);
        if let [Some(whole), Some(pointed)] = join(pairs.clone())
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

    /// The resolutions of the numbers that start with each digit.
    fn pairs(&self, mode: &Mode<'_>) -> Vec<Pair> {
        let pair = |digit| self.number(mode, mode.first.on(digit), digit);
        (b'0'..=b'9').map(pair).collect()
    }

    /// A sign is a byte that any number may follow as part of the same token.
    pub fn find_sign(&mut self, mode: &Mode<'_>) {
        if !self.has(Plan::NUMBERS) || !bytes::has(self.free() & !self.sticky, b'-') {
            return;
        }
        let signed = mode.first.on(b'-');
        let pair = join(
            bytes::members(DIGITS)
                .map(|digit| self.number(mode, mode.dfa.next(signed, digit), digit)),
        );
        if self.has(Plan::TWO_NUMBERS) {
            match join([pair, self.two_numbers]) {
                both @ [Some(_), Some(_)] => self.two_numbers = both,
                _ => return,
            }
        } else if self.resolution_of(pair).is_none() {
            return;
        }
        self.sign = Some(b'-');
        self.proved.insert(&b'-', self.resolution_of(pair));
        self.flags |= Plan::SIGN;
    }

    /// The resolution of every candidate that the pair covers.
    fn resolution_of(&self, [whole, pointed]: Pair) -> Option<Resolution> {
        if self.has(Plan::FRACTION) {
            Resolution::both(whole, pointed)
        } else {
            whole
        }
    }

    /// The resolutions of the numbers whose first digit, `digit`, leads to `state`.
    fn number(&self, mode: &Mode<'_>, state: StateId, digit: u8) -> Pair {
        let found = if digit == b'0' && self.has(Plan::LONE_ZERO) {
            mode.resolution(state)
                .map(|resolution| (resolution, IdSet::of(state)))
        } else {
            mode.resolution_of_run(state, DIGITS)
        };
        let Some((whole, states)) = found else {
            return [None; 2];
        };
        let mut pointed = run_of_digits(mode, &mode.step(&states, bytes::only(b'.')));
        if self.has(Plan::EXPONENT)
            && let Some((resolution, mut mantissas)) = pointed
        {
            mantissas.add_all(&states);
            let mut marked = mode.step(&mantissas, EXPONENT_MARKS);
            marked.add_all(&mode.step(&marked, EXPONENT_SIGNS));
            let raised = run_of_digits(mode, &marked).map(|found| found.0);
            pointed =
                Resolution::both(Some(resolution), raised).map(|resolution| (resolution, marked));
        }
        [Some(whole), pointed.map(|found| found.0)]
    }
}

/// The resolution after one or more digits from any of `states`, and the states that those lead to.
fn run_of_digits(mode: &Mode<'_>, states: &IdSet<StateId>) -> Option<(Resolution, IdSet<StateId>)> {
    let (mut resolution, mut passed) = (None, IdSet::default());
    for first in mode.step(states, DIGITS).iter() {
        let (own, states) = mode.resolution_of_run(first, DIGITS)?;
        resolution = Some(Resolution::both(resolution.or(Some(own)), Some(own))?);
        passed.add_all(&states);
    }
    Some((resolution?, passed))
}

/// The pair that serves for all of `pairs`.
fn join(pairs: impl IntoIterator<Item = Pair>) -> Pair {
    let both = |one: Pair, other: Pair| [0, 1].map(|half| Resolution::both(one[half], other[half]));
    pairs.into_iter().reduce(both).unwrap_or_default()
}
