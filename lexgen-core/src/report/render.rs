//! Turns lexgen's diagnostics into those of codespan-reporting.

use std::ops::Range;

use codespan_reporting::diagnostic::{self as drawn, Label};

use super::excerpt::{Excerpt, LONGEST_LINE};
use super::pieces::Pieces;
use super::source::SourceFile;
use crate::diagnostic::{Diagnostic, Place, Severity};
use crate::text::printable;

/// More diagnostics than this are only counted.
const MAX_SHOWN: usize = 200;

/// Renders diagnostics whose origins index `files`, with ANSI colours or none.
pub fn render(files: &[SourceFile], diagnostics: &[Diagnostic], colour: bool) -> String {
    let shown = render_each(files, diagnostics, colour).concat();
    match diagnostics.len().saturating_sub(MAX_SHOWN) {
        0 => shown,
        more => format!("{shown}note: {more} more are not shown\n"),
    }
}

/// The text of each diagnostic that is shown. Where not all can be, errors have the first claim.
pub fn render_each(files: &[SourceFile], diagnostics: &[Diagnostic], colour: bool) -> Vec<String> {
    let mut shown: Vec<usize> = (0..diagnostics.len()).collect();
    shown.sort_by_key(|&index| !diagnostics[index].is_error());
    shown.truncate(MAX_SHOWN);
    shown.sort_unstable();
    let mut pieces = Pieces::default();
    // The files come first, so an origin is its own id.
    for file in files.iter().filter(|_| !shown.is_empty()) {
        pieces.add(file.name(), file.text(), 0, 0);
    }
    let draw = |index: usize| {
        let converted = convert(files, &mut pieces, &diagnostics[index]);
        pieces.draw(&converted, colour)
    };
    shown.into_iter().map(draw).collect()
}

fn convert(files: &[SourceFile], pieces: &mut Pieces, it: &Diagnostic) -> drawn::Diagnostic<usize> {
    let mut converted = drawn::Diagnostic::error().with_message(printable(&it.message));
    if let Some((id, range)) = locate(files, pieces, &it.place) {
        converted.labels.push(Label::primary(id, range));
    }
    for (place, remark) in &it.related {
        if let Some((id, range)) = locate(files, pieces, place) {
            let label = Label::secondary(id, range).with_message(printable(remark));
            converted.labels.push(label);
        }
    }
    if let Some(help) = &it.help {
        converted.notes.push(format!("help: {}", printable(help)));
    }
    if let Severity::Warning(lint) = it.severity {
        converted.severity = drawn::Severity::Warning;
        converted.notes.push(format!("lint: {}", lint.name()));
    }
    converted
}

/// The piece that shows a place, and the range within that piece.
fn locate(files: &[SourceFile], pieces: &mut Pieces, at: &Place) -> Option<(usize, Range<usize>)> {
    let file = files.get(at.origin.index())?;
    let text = file.text();
    let boundary = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at));
    let start = boundary(at.range.start)?;
    let end = boundary(at.range.end)?.max(start);
    let line = file.line_of(start);
    // The lines on either side may be shown too.
    let mut near = line.max(2) - 1..=file.line_of(end) + 1;
    if near.all(|line| file.line_start(line + 1) - file.line_start(line) <= LONGEST_LINE) {
        return Some((at.origin.index(), start..end));
    }
    let before = &text[file.line_start(line)..start];
    let excerpt = Excerpt {
        file: file.name(),
        line,
        column: before.chars().count() + 1,
        parts: [before, &text[start..end], &text[end..]],
    };
    Some(excerpt.add_to(pieces))
}
