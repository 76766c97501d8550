//! Makes a line of output for each token.
//!
//! There is more output than input, so what depends only on the rule is formatted once, and the
//! rest is appended to one buffer without `fmt`.

use std::ops::Range;

use clap::ValueEnum;
use lexgen_core::spec::{Action, Spec};
use lexgen_core::tables::LoadedTiers;
use lexgen_core::text::{is_unsafe_to_show, printable, quoted};
use lexgen_runtime::__private::{Buffer, Matched, Step, Subject};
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
    /// An object a line, with start, end, rule, name, text, line, column and any groups
    Json,
}

/// A step, and where it is in the input that has come so far.
pub struct Row<'a> {
    pub step: Step,
    pub span: Range<usize>,
    pub buffer: &'a Buffer,
    /// Where in the buffer the text starts.
    pub origin: usize,
}

impl Row<'_> {
    #[inline]
    fn text(&self) -> &[u8] {
        &self.buffer.bytes()[self.span.clone()]
    }

    /// Appends some of the buffer's bytes as two offsets in the input.
    #[inline]
    fn push_span(&self, out: &mut Vec<u8>, before: [&[u8]; 2], span: &Range<usize>) {
        push_number(out, before[0], self.buffer.base + span.start as u64);
        push_number(out, before[1], self.buffer.base + span.end as u64);
    }
}

pub struct Formatter<'a> {
    tiers: LoadedTiers<'a>,
    format: Format,
    /// For each fault and then each rule, the part of its row that is always the same.
    /// It is empty for one that gets no row.
    labels: Vec<Vec<u8>>,
}

impl<'a> Formatter<'a> {
    pub fn new(format: Format, spec: &Spec, tiers: LoadedTiers<'a>) -> Self {
        let is_listed = |action| !matches!(action, Action::Skip | Action::Code { yields: false });
        let listed = spec.rules.iter().filter(|rule| is_listed(rule.action));
        let widest = listed.map(|rule| rule.name.chars().count()).max();
        let width = widest.unwrap_or(0).min(MAX_NAME_WIDTH);
        let label = |number: usize, name: &str| match format {
            // A fault has the number 0. Its diagnostic stands for it here.
            Format::Pretty if number == 0 => Vec::new(),
            Format::Pretty => format!(" {:width$}  ", printable(name)).into_bytes(),
            Format::Tsv => format!("\t{number}\t{}\n", printable(name)).into_bytes(),
            Format::Json => {
                let mut label = format!(",\"rule\":{number},\"name\":").into_bytes();
                push_json(&mut label, name);
                [&label[..], b",\"text\":"].concat()
            }
        };
        let mut labels = Vec::from(FAULTS.map(|name| label(0, name)));
        labels.extend(
            (1..)
                .zip(&spec.rules)
                .map(|(number, rule)| label(number, &rule.name)),
        );
        Self {
            tiers,
            format,
            labels,
        }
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
            Format::Json => {
                json(out, row, label, locate());
                self.groups(out, row);
                out.extend_from_slice(b"}\n");
            }
            Format::Tsv => {
                row.push_span(out, [b"", b"\t"], &row.span);
                out.extend_from_slice(label);
            }
        }
    }

    /// Appends the key `groups`, if the row's rule has any.
    #[inline]
    fn groups(&self, out: &mut Vec<u8>, row: &Row) {
        let matched = Matched::of(row.step, 0, row.span.clone());
        let Some(groups) = self.tiers.groups(matched.rule) else {
            return;
        };
        let (text, origin, mut comma) = (row.buffer.bytes(), row.origin, "");
        out.extend_from_slice(b",\"groups\":{");
        groups.each(
            &self.tiers.tables,
            Subject {
                text,
                origin,
                matched,
            },
            |name, span| {
                out.extend(std::mem::replace(&mut comma, ",").bytes());
                push_json(out, name);
                row.push_span(out, [b":[", b","], &span);
                out.push(b']');
            },
        );
        out.push(b'}');
    }
}

fn pretty(out: &mut Vec<u8>, row: &Row, label: &[u8], location: Location) {
    let column_end = out.len() + PLACE_WIDTH;
    push_number(out, b"", location.line);
    push_number(out, b":", location.column);
    out.resize(out.len().max(column_end), b' ');
    out.extend_from_slice(label);
    push_quoted(out, row.text());
    out.push(b'\n');
}

/// Appends an object, and leaves it open.
fn json(out: &mut Vec<u8>, row: &Row, label: &[u8], location: Location) {
    row.push_span(out, [b"{\"start\":", b",\"end\":"], &row.span);
    out.extend_from_slice(label);
    if !push_plain(out, row.text()) {
        push_json(out, &String::from_utf8_lossy(row.text()));
        // A JSON string cannot hold bytes that are not UTF-8, so they get a key of their own.
        if std::str::from_utf8(row.text()).is_err() {
            for (index, &byte) in row.text().iter().enumerate() {
                push_number(out, if index == 0 { b",\"bytes\":[" } else { b"," }, byte);
            }
            out.push(b']');
        }
    }
    push_number(out, b",\"line\":", location.line);
    push_number(out, b",\"column\":", location.column);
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

/// Appends the text as Rust would quote it, with `\xNN` for each byte that is not UTF-8.
pub fn push_quoted(out: &mut Vec<u8>, text: &[u8]) {
    if !push_plain(out, text) {
        out.extend_from_slice(quoted(text).as_bytes());
    }
}

fn push_json(out: &mut Vec<u8>, text: &str) {
    out.push(b'"');
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => out.extend(c.escape_default().map(|c| c as u8)),
            _ if is_unsafe_to_show(c) || c == '\u{feff}' => {
                out.extend(format!("\\u{:04x}", c as u32).bytes());
            }
            _ => out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    out.push(b'"');
}
