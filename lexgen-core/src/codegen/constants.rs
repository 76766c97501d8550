//! Collects the constants that the tables and the direct tier refer to, each declared once.
//!
//! Their names start with `LEXGEN_`. In the text here, `@` starts a path into the runtime.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::fast_path::direct::{ByteSet, RunSet};

/// Each set of bytes is one bit of a table of `u8`.
const SETS_PER_TABLE: usize = 8;

#[derive(Default)]
pub struct Constants {
    items: String,
    /// The name of each constant, by its type and value.
    names: BTreeMap<String, String>,
    sets: Vec<ByteSet>,
}

impl Constants {
    /// The name of a reference to `bytes`.
    pub fn bytes(&mut self, name: &str, bytes: &[u8]) -> String {
        self.declare(name, array(bytes))
    }

    /// The name of a reference to the runtime's struct `kind`.
    pub fn value(&mut self, kind: &str, fields: &str) -> String {
        let definition = format!("&@{kind}<'static> = &@{kind} {{ {fields} }}");
        self.declare(kind, definition)
    }

    /// The name of a reference to a `Run`.
    pub fn run(&mut self, run: &RunSet) -> String {
        let (table, bit) = self.set(run.members);
        let fields = format!(
            "ranges: &{:?}, letters: {}, are_stops: {}, \
             pair: ::core::option::Option::{:?}, table: {table}, bit: {bit}",
            run.ranges, run.letters, run.are_stops, run.pair,
        );
        self.value("Run", &fields)
    }

    fn declare(&mut self, name: &str, definition: String) -> String {
        let name = format!("LEXGEN_{}_{}", name.to_uppercase(), self.names.len());
        let name = self.names.entry(definition).or_insert_with_key(|it| {
            let _ = writeln!(self.items, "const {name}: {it};");
            name
        });
        name.clone()
    }

    /// The name of a table, and the bit that the members of `set` have in it.
    pub fn set(&mut self, set: ByteSet) -> (String, u8) {
        let known = self.sets.iter().position(|&known| known == set);
        let index = known.unwrap_or(self.sets.len());
        self.sets.extend(known.is_none().then_some(set));
        let (table, bit) = (index / SETS_PER_TABLE, index % SETS_PER_TABLE);
        (format!("LEXGEN_SETS_{table}"), 1 << bit)
    }

    /// The declarations of them all.
    pub fn finish(mut self) -> String {
        for (number, sets) in self.sets.chunks(SETS_PER_TABLE).enumerate() {
            let mut table = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                for byte in set.members() {
                    table[usize::from(byte)] |= 1 << bit;
                }
            }
            let _ = writeln!(self.items, "const LEXGEN_SETS_{number}: {};", array(&table));
        }
        self.items
    }
}

/// The type and the value of a reference to `bytes`.
fn array(bytes: &[u8]) -> String {
    let (len, literal) = (bytes.len(), byte_string(bytes));
    format!("&[::core::primitive::u8; {len}] = {literal}")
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
