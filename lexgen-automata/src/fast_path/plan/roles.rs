//! The sets of bytes by which the engine segments its input into candidates.
//!
//! The runtime's `segment` module says what shapes of candidate these give. Those shapes rest on
//! one invariant, which each step keeps by choosing among the `free` bytes: no byte has two roles,
//! except that digits may be word bytes and that an operator's byte may be both first and second.

use lexgen_runtime::__private::Plan;

use super::resolution::{Resolution, Resolved};
use crate::dfa::StateId;
use crate::fast_path::bytes::{Ascii, DIGITS, only, set_of};
use crate::util::map::Map;

/// NUL pads keys and the last window, and a vector may take any byte above 127 for DEL.
/// So neither has a role that glues.
pub const INERT: Ascii = set_of(b"\0\x7F");

/// One mode's roles. The runtime's `Role` and `Plan` describe those that have no comment here.
#[derive(Default)]
pub struct Roles {
    /// The state that reads the mode's first byte.
    pub start: StateId,
    pub flags: u32,
    pub space: Ascii,
    /// The other bytes that skipped space can go on into, so that no token need start at one.
    pub sticky: Ascii,
    /// Whether skipped space can go on into anything else, ASCII or not.
    pub space_goes_on: bool,
    /// The states that skipped space passes through.
    pub space_states: Vec<StateId>,
    pub word: Ascii,
    pub sigils: Ascii,
    pub firsts: Ascii,
    pub seconds: Ascii,
    pub stops: Ascii,
    /// Up to two kinds of quote.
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
    /// The resolutions of numbers, strings and line ends, by their first byte.
    pub proved: Map<u8, Option<Resolution>>,
    /// Operators and other tokens that are spelled out, of two bytes or more.
    pub literals: Vec<Resolved>,
}

impl Roles {
    pub fn has(&self, flag: u32) -> bool {
        self.flags & flag != 0
    }

    /// Sets `flag` if it `holds`.
    pub fn flag(&mut self, flag: u32, holds: bool) {
        self.flags |= if holds { flag } else { 0 };
    }

    /// The bytes that start candidates of no set shape, which only the hash can resolve.
    pub fn unproved(&self) -> Ascii {
        let crlf = if self.has(Plan::CRLF) { only(b'\r') } else { 0 };
        let firsts = if self.operator_runs { 0 } else { self.firsts };
        firsts | crlf | self.comment.first().map_or(0, |&byte| only(byte))
    }

    /// The bytes that have no role yet.
    pub fn free(&self) -> Ascii {
        let digits = if self.has(Plan::NUMBERS) { DIGITS } else { 0 };
        let singles = INERT | set_of(&self.quotes) | set_of(self.sign.as_slice());
        !(singles | digits | self.space | self.word | self.unproved() | self.seconds | self.indents)
    }
}
