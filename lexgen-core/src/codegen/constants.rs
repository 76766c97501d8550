//! Collects the constants that the tables and the direct tier refer to, each declared once.
//!
//! Their names start with `LEXGEN_`. In the text here, `@` starts a path into the runtime.

use std::collections::BTreeMap;
use std::fmt::Write;

use lexgen_runtime::__private::Ints;

use super::pack::pack;
use crate::fast_path::direct::{ByteSet, RunSet};

/// Each set of bytes is one bit of a table of `u8`.
const SETS_PER_TABLE: usize = 8;
/// So many bytes fit on the line that uses them.
const MOST_UNNAMED: usize = 12;

/// How tables are written.
#[derive(Clone, Copy)]
pub enum Spelling {
    /// The quickest to write, for text that no one reads.
    Hex,
    Brief,
    /// Packed for the runtime's `unpack`, up to so many bytes, and then brief.
    Packed(usize),
}

impl Spelling {
    /// rustc interprets `unpack`, at some microseconds a byte. This many take it less time than a
    /// copy of the engine would.
    pub const PACKED: Self = Self::Packed(32 << 10);
}

pub struct Constants {
    items: String,
    /// The name of each constant, by its type and value.
    names: BTreeMap<String, String>,
    sets: Vec<ByteSet>,
    spelling: Spelling,
}

impl Constants {
    pub fn new(spelling: Spelling) -> Self {
        Self {
            items: String::new(),
            names: BTreeMap::new(),
            sets: Vec::new(),
            spelling,
        }
    }

    /// A reference to `bytes`: the name of a constant, unless they are few.
    pub fn bytes(&mut self, name: &str, bytes: &[u8]) -> String {
        if bytes.len() <= MOST_UNNAMED {
            return hex(bytes);
        }
        let array = self.array(bytes);
        self.declare(name, array)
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

    /// An expression for the end of a run from `$at` in `$text`. `Run::end` says what `hot` is.
    pub fn end_of_run(&mut self, run: &RunSet, hot: bool) -> String {
        match run.pays() {
            true => format!("{}.end($text, $at, {hot})", self.run(run)),
            false => format!("{}.end_by_bytes($text, $at)", self.run(run)),
        }
    }

    /// A condition that holds if `byte` is in `set`.
    pub fn in_set(&mut self, byte: &str, set: ByteSet) -> String {
        match set.ranges()[..] {
            [[first, last]] if first == last => format!("{byte} == {first}"),
            [[first @ 1..=u8::MAX, u8::MAX]] => format!("{byte} >= {first}"),
            [[0, u8::MAX]] => "true".into(),
            [[first, last]] => in_ranges(byte, &[[first.into(), last.into()]]),
            _ => {
                let (table, bit) = self.set(set);
                format!("{table}[{byte} as ::core::primitive::usize] & {bit} != 0")
            }
        }
    }

    /// An `Ints`.
    pub fn ints(&mut self, name: &str, ints: Ints<'_>) -> String {
        let bytes = self.bytes(name, ints.bytes);
        format!("@Ints {{ bytes: {bytes}, width: {} }}", ints.width)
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
        let sets = std::mem::take(&mut self.sets);
        for (number, sets) in sets.chunks(SETS_PER_TABLE).enumerate() {
            let mut table = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                for byte in set.members() {
                    table[usize::from(byte)] |= 1 << bit;
                }
            }
            let array = self.array(&table);
            let _ = writeln!(self.items, "const LEXGEN_SETS_{number}: {array};");
        }
        self.items
    }

    /// The type and the value of a reference to `bytes`.
    fn array(&mut self, bytes: &[u8]) -> String {
        let value = match &mut self.spelling {
            Spelling::Hex => hex(bytes),
            Spelling::Packed(left) if bytes.len() <= *left => {
                *left -= bytes.len();
                format!("&@unpack({})", brief(pack(bytes).as_bytes()))
            }
            _ => brief(bytes),
        };
        format!("&[::core::primitive::u8; {}] = {value}", bytes.len())
    }
}

/// A byte-string literal, which rustc reads far faster than an array, with an escape for each byte.
fn hex(bytes: &[u8]) -> String {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    let mut text = b"\\x00".repeat(bytes.len());
    // Plain indexing, since the derive runs this unoptimised on every byte of the tables.
    let (out, mut index) = (&mut text[..], 0);
    while index < bytes.len() {
        let byte = bytes[index] as usize;
        (out[4 * index + 2], out[4 * index + 3]) = (HEX[byte >> 4], HEX[byte & 15]);
        index += 1;
    }
    format!("b\"{}\"", String::from_utf8_lossy(&text))
}

/// The same with few escapes, in lines that fit an editor.
fn brief(bytes: &[u8]) -> String {
    const WIDTH: usize = 112;
    /// What the declaration takes of the first line.
    const DECLARATION: usize = 48;
    let (mut text, mut line_end) = ("b\"".to_owned(), WIDTH - DECLARATION);
    for &byte in bytes {
        if text.len() >= line_end {
            text += "\\\n";
            line_end = text.len() + WIDTH;
        }
        match byte {
            0 => text += "\\0",
            // A blank would be skipped after a line break, and the others spell our placeholders.
            b' ' | b'@' | b'$' | b'%' | b':' | b'_' => _ = write!(text, "\\x{byte:02x}"),
            _ => text.extend(byte.escape_ascii().map(char::from)),
        }
    }
    text + "\""
}

/// A condition that holds if `variable` is in one of the ranges.
pub fn in_ranges(variable: &str, ranges: &[[u32; 2]]) -> String {
    let pattern = |&[first, last]: &[u32; 2]| match first == last {
        true => format!("{first}"),
        false => format!("{first}..={last}"),
    };
    let patterns: Vec<String> = ranges.iter().map(pattern).collect();
    match patterns.is_empty() {
        true => "false".into(),
        false => format!("let {} = {variable}", patterns.join(" | ")),
    }
}
