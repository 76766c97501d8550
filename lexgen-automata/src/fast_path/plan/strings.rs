//! The roles that concern strings.

use lexgen_runtime::__private::Plan;

use super::super::bytes::{self, Ascii, DIGITS, LETTERS, only};
use super::super::runs::{high_bytes_return, loops_on};
use super::mode::Mode;
use super::roles::Roles;
use crate::dfa::StateId;
use crate::util::sets::IdSet;

const HEX_DIGITS: Ascii = DIGITS | bytes::set_of(b"abcdefABCDEF");

impl Roles {
    /// A quote opens a body that loops on all but a few bytes, and closes it again.
    pub fn find_strings(&mut self, mode: &Mode<'_>) {
        let candidates =
            self.free() & mode.first.live & !(LETTERS | DIGITS | bytes::set_of(b".\\"));
        let usual = only(b'"') | only(b'\'');
        let mut has_hex_escapes = true;
        self.escapes = bytes::ALL;
        for quote in bytes::members(candidates & usual).chain(bytes::members(candidates & !usual)) {
            let opened = mode.first.on(quote);
            let body = mode.dfa.next(opened, b'a');
            if body == StateId::DEAD || !loops_on(mode.edges, body, LETTERS | DIGITS) {
                continue;
            }
            let inside = mode.edges.of(opened).to(body) & mode.edges.of(body).to(body);
            let resolution = mode.resolution(mode.dfa.next(body, quote));
            if resolution.is_none() || inside.count_ones() < 88 || bytes::has(inside, quote) {
                continue;
            }
            for &from in &[opened, body] {
                if !high_bytes_return(mode.dfa, from, body, !mode.spec.options.bytes) {
                    self.flags |= Plan::HIGH_STOPS;
                }
                let escaping = mode.dfa.next(from, b'\\');
                self.escapes &= mode.edges.of(escaping).to(body);
                has_hex_escapes &= four_hex_digits_lead(mode, mode.dfa.next(escaping, b'u'), body);
            }
            self.stops |= !inside & !only(quote);
            self.proved.insert(&quote, resolution);
            self.quotes.push(quote);
            if self.quotes.len() == 2 {
                self.flags |= Plan::OTHER_QUOTE;
                break;
            }
            self.flags |= Plan::QUOTE;
        }
        if has_hex_escapes && !bytes::has(self.escapes, b'u') {
            self.flags |= Plan::HEX_ESCAPES;
        }
    }
}

/// Whether any four hexadecimal digits lead from `from` to `to`.
fn four_hex_digits_lead(mode: &Mode<'_>, from: StateId, to: StateId) -> bool {
    let mut states = IdSet::of(from);
    for _ in 0..4 {
        states = mode.step(&states, HEX_DIGITS);
    }
    states.len() == 1 && states.contains(to)
}
