//! The roles that concern strings.
//!
//! A string's candidate runs from a quote to the next of its kind. A *stop* in between is a byte on
//! which the DFA leaves the string's body, and sends the token to the direct tier.

use lexgen_runtime::__private::Plan;

use super::roles::Roles;
use crate::fast_path::bytes::{self, Ascii, DIGITS, LETTERS, only, set_of};
use crate::fast_path::view::DfaView;

const HEX_DIGITS: Ascii = DIGITS | set_of(b"abcdefABCDEF");
/// The quotes that are tried first.
const USUAL_QUOTES: Ascii = set_of(b"\"'");
/// A body takes all but a few of the 95 printable bytes. With fewer, stops would be common.
const LEAST_BODY_BYTES: u32 = 88;

impl Roles {
    /// A quote opens a body that loops on all but a few bytes, and closes it again.
    pub fn find_strings(&mut self, dfa: &DfaView<'_>) {
        let marks = self.free() & dfa.edges(self.start).live & !(LETTERS | DIGITS | set_of(b".\\"));
        let mut has_hex_escapes = true;
        self.escapes = bytes::ALL;
        for quote in
            bytes::members(marks & USUAL_QUOTES).chain(bytes::members(marks & !USUAL_QUOTES))
        {
            let opened = dfa.next(self.start, quote);
            let body = dfa.next(opened, b'a');
            let inside = dfa.edges(opened).to(body) & dfa.edges(body).loops;
            let is_body = (LETTERS | DIGITS) & !dfa.edges(body).loops == 0
                && inside.count_ones() >= LEAST_BODY_BYTES
                && !bytes::has(inside, quote);
            let resolution = dfa.resolution(dfa.next(body, quote));
            if !is_body || resolution.is_none() || self.quotes.len() == 2 {
                continue;
            }
            for &from in &[opened, body] {
                self.flag(Plan::HIGH_STOPS, dfa.high_target(from) != Some(body));
                let escaping = dfa.next(from, b'\\');
                self.escapes &= dfa.edges(escaping).to(body);
                let mut states = vec![dfa.next(escaping, b'u')];
                (0..4).for_each(|_| states = dfa.step(&states, HEX_DIGITS));
                has_hex_escapes &= states == [body];
            }
            self.stops |= !inside & !only(quote);
            self.proved.insert(&quote, resolution);
            self.flags |= [Plan::QUOTE, Plan::OTHER_QUOTE][self.quotes.len()];
            self.quotes.push(quote);
        }
        let needs_hex = has_hex_escapes && !bytes::has(self.escapes, b'u');
        self.flag(Plan::HEX_ESCAPES, needs_hex);
    }
}
