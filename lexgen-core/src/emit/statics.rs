//! The constants that emitted code refers to.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::fast_path::direct::ByteSet;

/// Collects items. Their names start with `LEXGEN_`.
pub struct Writer<'a> {
    /// The path of the runtime's `__private` module.
    pub private: &'a str,
    items: String,
    /// The name of each constant, by what follows that in its declaration.
    known: BTreeMap<String, String>,
    /// Sets of bytes, eight of which share a table.
    sets: Vec<ByteSet>,
}

impl<'a> Writer<'a> {
    pub fn new(private: &'a str) -> Self {
        Self {
            private,
            items: String::new(),
            known: BTreeMap::new(),
            sets: Vec::new(),
        }
    }

    /// The name of a reference to `bytes`.
    pub fn bytes(&mut self, name: &str, bytes: &[u8]) -> String {
        self.declare(name, array(bytes))
    }

    /// The name of a reference to one of the runtime's structs.
    pub fn constant(&mut self, kind: &str, fields: &str) -> String {
        let private = self.private;
        self.declare(
            kind,
            format!("&{private}::{kind}<'static> = &{private}::{kind} {{ {fields} }}"),
        )
    }

    fn declare(&mut self, name: &str, rest: String) -> String {
        let name = format!("LEXGEN_{}_{}", name.to_uppercase(), self.known.len());
        let name = self.known.entry(rest).or_insert_with_key(|rest| {
            let _ = writeln!(self.items, "const {name}: {rest};");
            name
        });
        name.clone()
    }

    /// The name of a table, and the bit that the members of `set` have in it.
    pub fn set(&mut self, set: ByteSet) -> (String, u8) {
        let index = self
            .sets
            .iter()
            .position(|&known| known == set)
            .unwrap_or_else(|| {
                self.sets.push(set);
                self.sets.len() - 1
            });
        (format!("LEXGEN_SETS_{}", index / 8), 1 << (index % 8))
    }

    /// All the items.
    pub fn finish(mut self) -> String {
        for (number, sets) in self.sets.chunks(8).enumerate() {
            let mut table = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.members()
                    .for_each(|byte| table[usize::from(byte)] |= 1 << bit);
            }
            let _ = writeln!(self.items, "const LEXGEN_SETS_{number}: {};", array(&table));
        }
        self.items
    }
}

/// The type and the value of a reference to `bytes`.
fn array(bytes: &[u8]) -> String {
    format!(
        "&[::core::primitive::u8; {}] = {}",
        bytes.len(),
        byte_string(bytes)
    )
}

/// A byte-string literal, which rustc reads far faster than an array, in lines that fit an editor.
fn byte_string(bytes: &[u8]) -> String {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    const BYTES_PER_LINE: usize = 24;
    let mut text = vec![0; 4 * bytes.len() + 2 * bytes.len().div_ceil(BYTES_PER_LINE)];
    // Plain indexing, since the derive runs this unoptimised on every byte of the tables.
    let (out, mut at, mut index) = (&mut text[..], 0, 0);
    while index < bytes.len() {
        if index % BYTES_PER_LINE == 0 {
            (out[at], out[at + 1]) = (b'\\', b'\n');
            at += 2;
        }
        let byte = bytes[index] as usize;
        (out[at], out[at + 1]) = (b'\\', b'x');
        (out[at + 2], out[at + 3]) = (HEX[byte >> 4], HEX[byte & 15]);
        at += 4;
        index += 1;
    }
    format!("b\"{}\"", String::from_utf8_lossy(&text))
}
