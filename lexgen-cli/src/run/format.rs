//! Makes a line of output for each token.
//!
//! There is more output than input, so what depends only on the rule is formatted once, and the
//! rest is appended to one buffer without `fmt`.

use clap::ValueEnum;
use lexgen_core::spec::{Action, Spec};
use lexgen_core::text::{is_unsafe_to_show, printable};
use lexgen_runtime::__private::Step;
use lexgen_runtime::Location;

/// The widths of the first two columns of `pretty`.
const PLACE_WIDTH: usize = 8;
const MAX_NAME_WIDTH: usize = 24;

/// The names of the steps that are no rule's match.
const FAULTS: [&str; 4] = [
    "unmatched",
    "stack underflow",
    "stack overflow",
    "mode cycle",
];

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Line and column, name and text
    Pretty,
    /// Start, end, rule and name, with tabs between and no header
    Tsv,
    /// An object a line, with start, end, rule, name, text, line and column
    Json,
}

pub struct Row<'a> {
    pub step: Step,
    pub start: u64,
    pub text: &'a [u8],
}

pub struct Formatter {
    format: Format,
    /// For each fault and then each rule, the part of its row that is always the same.
    /// It is empty for one that gets no row.
    labels: Vec<Vec<u8>>,
}

impl Formatter {
    pub fn new(format: Format, spec: &Spec) -> Self {
        let is_listed = |action| !matches!(action, Action::Skip | Action::Code { yields: false });
        let listed = spec.rules.iter().filter(|rule| is_listed(rule.action));
        let widest = listed.map(|rule| rule.name.chars().count()).max();
        let width = widest.unwrap_or(0).min(MAX_NAME_WIDTH);
        let label = |number: usize, name: &str, listed: bool| match format {
            _ if !listed => Vec::new(),
            Format::Pretty => format!(" {:width$}  ", printable(name)).into_bytes(),
            Format::Tsv => format!("\t{number}\t{}\n", printable(name)).into_bytes(),
            Format::Json => {
                let mut label = format!(",\"rule\":{number},\"name\":").into_bytes();
                push_json(&mut label, name);
                [&label[..], b",\"text\":"].concat()
            }
        };
        // In `pretty`, its diagnostic stands for a fault.
        let mut labels = Vec::from(FAULTS.map(|name| label(0, name, format != Format::Pretty)));
        for (number, rule) in (1..).zip(&spec.rules) {
            labels.push(label(number, &rule.name, is_listed(rule.action)));
        }
        Self { format, labels }
    }

    /// Appends a row. `locate` is called only by the formats that show lines and columns.
    #[inline]
    pub fn row(&self, out: &mut Vec<u8>, row: &Row, locate: impl FnOnce() -> Location) {
        let label = &self.labels[match row.step {
            Step::Match(rule) => FAULTS.len() + rule as usize,
            Step::Unmatched | Step::End => 0,
            Step::Underflow => 1,
            Step::Overflow => 2,
            Step::Cycle => 3,
        }];
        match self.format {
            _ if label.is_empty() => {}
            Format::Pretty => pretty(out, row, label, locate()),
            Format::Json => json(out, row, label, locate()),
            Format::Tsv => {
                push_number(out, b"", row.start);
                push_number(out, b"\t", row.start + row.text.len() as u64);
                out.extend_from_slice(label);
            }
        }
    }
}

fn pretty(out: &mut Vec<u8>, row: &Row, label: &[u8], location: Location) {
    let column_end = out.len() + PLACE_WIDTH;
    push_number(out, b"", location.line);
    push_number(out, b":", location.column);
    out.resize(out.len().max(column_end), b' ');
    out.extend_from_slice(label);
    push_quoted(out, row.text);
    out.push(b'\n');
}

fn json(out: &mut Vec<u8>, row: &Row, label: &[u8], location: Location) {
    push_number(out, b"{\"start\":", row.start);
    push_number(out, b",\"end\":", row.start + row.text.len() as u64);
    out.extend_from_slice(label);
    if !push_plain(out, row.text) {
        push_json(out, &String::from_utf8_lossy(row.text));
        // A JSON string cannot hold bytes that are not UTF-8, so they get a key of their own.
        if std::str::from_utf8(row.text).is_err() {
            for (index, &byte) in row.text.iter().enumerate() {
                push_number(out, if index == 0 { b",\"bytes\":[" } else { b"," }, byte);
            }
            out.push(b']');
        }
    }
    push_number(out, b",\"line\":", location.line);
    push_number(out, b",\"column\":", location.column);
    out.extend_from_slice(b"}\n");
}

#[inline]
fn push_number(out: &mut Vec<u8>, before: &[u8], number: impl itoa::Integer) {
    out.extend_from_slice(before);
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

/// Appends the text in quotes if no format would escape any of it, and tells whether it did.
#[inline]
fn push_plain(out: &mut Vec<u8>, text: &[u8]) -> bool {
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    let plain = text.iter().all(is_plain);
    if plain {
        out.push(b'"');
        out.extend_from_slice(text);
        out.push(b'"');
    }
    plain
}

/// Appends a character within quotes. Rust and JSON differ only in `by_number`.
fn push_character(out: &mut Vec<u8>, c: char, by_number: fn(u32) -> String) {
    match c {
        '"' | '\\' => out.extend([b'\\', c as u8]),
        '\n' => out.extend(b"\\n"),
        '\r' => out.extend(b"\\r"),
        '\t' => out.extend(b"\\t"),
        _ if is_unsafe_to_show(c) || c == '\u{feff}' => out.extend(by_number(c.into()).bytes()),
        _ => out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
    }
}

/// Appends the text as Rust would quote it, with `\xNN` for each byte that is not UTF-8.
pub fn push_quoted(out: &mut Vec<u8>, text: &[u8]) {
    if push_plain(out, text) {
        return;
    }
    out.push(b'"');
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            push_character(out, c, |number| format!("\\u{{{number:x}}}"));
        }
        out.extend(chunk.invalid().escape_ascii());
    }
    out.push(b'"');
}

fn push_json(out: &mut Vec<u8>, text: &str) {
    out.push(b'"');
    for c in text.chars() {
        push_character(out, c, |number| format!("\\u{number:04x}"));
    }
    out.push(b'"');
}
