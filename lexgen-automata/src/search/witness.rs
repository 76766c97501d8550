//! Inputs as people read them.

use std::fmt::Write;

use crate::alphabet::{Alphabet, Symbol, Unit};

/// An input that proves something about the token at its start.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Witness {
    /// What must stand before it, if a look-behind cares.
    pub before: Vec<Symbol>,
    /// All the rest of the input.
    pub text: Vec<Symbol>,
}

/// A readable member of each symbol.
#[derive(Clone)]
pub struct Examples {
    members: Vec<Vec<u8>>,
    order: Vec<Symbol>,
}

/// Stands for bytes that are not UTF-8.
const INVALID: u8 = 0xFF;

impl Examples {
    pub fn new(alphabet: &Alphabet) -> Self {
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
            let is_letter = |&code: &u32| char::from_u32(code).is_some_and(char::is_alphabetic);
            if let Some(letter) = (first.max(0xC0)..=last).take(2).find(is_letter) {
                offer(letter, symbol);
            }
        }
        for (first, _, symbol) in alphabet.intervals() {
            offer(first, symbol);
        }
        offer(u32::MAX, Symbol::new(alphabet.count() - 1));
        Self { members, order }
    }

    /// Every symbol, those with the most readable members first.
    pub fn by_readability(&self) -> &[Symbol] {
        &self.order
    }

    /// Whether the symbol is shown as U+FEFF.
    pub fn is_bom(&self, symbol: Symbol) -> bool {
        self.members[symbol.index()] == "\u{FEFF}".as_bytes()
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
        const MOST: usize = 200;
        let mut quoted = String::from('"');
        for chunk in self
            .bytes(&symbols[..symbols.len().min(MOST)])
            .utf8_chunks()
        {
            let literal = format!("{:?}", chunk.valid());
            quoted.push_str(&literal[1..literal.len() - 1]);
            for byte in chunk.invalid() {
                let _ = write!(quoted, "\\x{byte:02X}");
            }
        }
        quoted.push('"');
        if symbols.len() > MOST {
            let _ = write!(quoted, " and {} more", symbols.len() - MOST);
        }
        quoted
    }

    /// Such as `"b" after "a"`.
    pub fn show(&self, witness: &Witness) -> String {
        let text = self.quote(&witness.text);
        match witness.before.as_slice() {
            [] => text,
            before => format!("{text} after {}", self.quote(before)),
        }
    }
}
