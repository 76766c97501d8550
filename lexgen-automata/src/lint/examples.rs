//! Inputs as people read them.
//!
//! A search gives symbols, each of which stands for many characters. A message shows one of each,
//! chosen to be easy to read and type.

use std::fmt::Write;

use crate::alphabet::{Alphabet, Symbol, Unit};
use crate::search::Witness;

/// Stands for bytes that are not UTF-8.
const INVALID: u8 = 0xFF;

/// The most symbols that are quoted, which fill a few lines of a terminal.
const MOST_QUOTED: usize = 200;

const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// A readable member of each symbol.
pub struct Examples {
    members: Vec<Vec<u8>>,
    order: Vec<Symbol>,
    skips_bom: bool,
}

impl Examples {
    /// `skips_bom` says that a scan passes over a leading U+FEFF.
    pub fn new(alphabet: &Alphabet, skips_bom: bool) -> Self {
        let mut members = vec![Vec::new(); alphabet.count()];
        let mut order = Vec::new();
        let mut offer = |value: u32, symbol: Symbol| {
            if members[symbol.index()].is_empty() {
                members[symbol.index()] = match (alphabet.unit, char::from_u32(value)) {
                    (Unit::Char, Some(c)) => c.to_string().into_bytes(),
                    (Unit::Char, None) => vec![INVALID],
                    (Unit::Byte, _) => vec![value as u8],
                };
                order.push(symbol);
            }
        };
        let plain = ['a'..='z', '0'..='9', 'A'..='Z', '!'..='~', ' '..=' '];
        for c in plain.into_iter().flatten().chain(['\n', '\t']) {
            offer(c.into(), alphabet.symbol(c.into()));
        }
        for (first, last, symbol) in alphabet.intervals() {
            // Letters past ASCII start at À. An interval may start with one sign, such as ×.
            let is_name_char = |&code: &u32| char::from_u32(code).is_some_and(char::is_alphabetic);
            if let Some(letter) = (first.max('À'.into())..=last).take(2).find(is_name_char) {
                offer(letter, symbol);
            }
        }
        for (first, _, symbol) in alphabet.intervals() {
            offer(first, symbol);
        }
        offer(u32::MAX, Symbol::new(alphabet.count() - 1));
        Self {
            members,
            order,
            skips_bom,
        }
    }

    /// Every symbol, those with the most readable members first.
    pub fn by_readability(&self) -> &[Symbol] {
        &self.order
    }

    /// The number of bytes in each symbol's member.
    pub fn widths(&self) -> Vec<usize> {
        self.members.iter().map(Vec::len).collect()
    }

    fn bytes(&self, symbols: &[Symbol]) -> Vec<u8> {
        let mut bytes = Vec::new();
        for symbol in symbols {
            bytes.extend_from_slice(&self.members[symbol.index()]);
        }
        bytes
    }

    /// The symbols as a Rust string literal, cut short if they are very many.
    pub fn quote(&self, symbols: &[Symbol]) -> String {
        self.quote_after(&[], symbols)
    }

    /// Quotes the start of an input that goes on with `rest`, unless there is nothing to show.
    /// A scan reads a leading U+FEFF only if there is another for it to skip, so that is added.
    pub fn quote_start(&self, start: &[Symbol], rest: &[Symbol]) -> Option<String> {
        if self.skips_bom && self.bytes(&[start, rest].concat()).starts_with(BOM) {
            return Some(self.quote_after(BOM, start));
        }
        (!start.is_empty()).then(|| self.quote(start))
    }

    fn quote_after(&self, first: &[u8], symbols: &[Symbol]) -> String {
        let (shown, cut) = symbols.split_at(symbols.len().min(MOST_QUOTED));
        let mut quoted = String::from('"');
        for chunk in [first, &self.bytes(shown)].concat().utf8_chunks() {
            let literal = format!("{:?}", chunk.valid());
            quoted.push_str(&literal[1..literal.len() - 1]);
            for byte in chunk.invalid() {
                let _ = write!(quoted, "\\x{byte:02X}");
            }
        }
        quoted.push('"');
        if !cut.is_empty() {
            let _ = write!(quoted, " and {} more", cut.len());
        }
        quoted
    }

    /// Such as `"b" after "a"`.
    pub fn show(&self, witness: &Witness) -> String {
        let text = self.quote(&witness.text);
        match self.quote_start(&witness.before, &witness.text) {
            Some(before) => format!("{text} after {before}"),
            None => text,
        }
    }
}
