//! The text under a diagnostic: safe for a terminal, and cut short where a line is long.

use std::ops::Range;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::{Error, Files};

use super::{SourceFile, emit, is_unsafe_to_show, printable};

/// A longer line is cut down to the part round the place.
const LONGEST_LINE: usize = 300;

/// Some of one line, and a place in it.
pub struct Excerpt<'a> {
    pub file: &'a str,
    /// The place's line and column, from 1.
    pub line: usize,
    pub column: usize,
    /// The text before, at and after the place. What lies on other lines or far away is dropped.
    pub parts: [&'a str; 3],
}

impl Excerpt<'_> {
    /// How many bytes of each part are worth passing.
    pub const REACH: usize = LONGEST_LINE;

    /// Renders an error at the place.
    pub fn render(&self, message: &str, help: Option<&str>, colour: bool) -> String {
        let (piece, range) = self.piece();
        let error = Diagnostic::error()
            .with_message(printable(message))
            .with_label(Label::primary(0, range))
            .with_notes_iter(help.map(|help| format!("help: {}", printable(help))));
        emit(
            &Excerpts {
                pieces: vec![piece],
            },
            &error,
            colour,
        )
    }

    fn piece(&self) -> (Piece<'static>, Range<usize>) {
        const SHOWN: usize = 60;
        let ends_line = |c| c == '\n' || c == '\r';
        let [before, at, after] = self.parts;
        let before: Vec<char> = before
            .chars()
            .rev()
            .take_while(|&c| !ends_line(c))
            .take(SHOWN + 1)
            .collect();
        let mut text: String = before.iter().rev().collect();
        if before.len() > SHOWN {
            text.replace_range(..before[SHOWN].len_utf8(), "…");
        }
        let start = text.len();
        let mut rest = at
            .chars()
            .chain(after.chars())
            .take_while(|&c| !ends_line(c));
        text.extend(rest.by_ref().take(2 * SHOWN));
        let end = text.len().min(start + at.len());
        text.extend(rest.next().map(|_| '…'));
        let piece = Piece {
            name: printable(self.file),
            text: masked(&text),
            lines: Lines::One {
                line: self.line,
                columns_cut: self.column.saturating_sub(before.len() + 1),
            },
        };
        (piece, start..end)
    }
}

/// What one diagnostic shows, in the form that codespan-reporting asks for.
#[derive(Default)]
pub struct Excerpts<'a> {
    pieces: Vec<Piece<'a>>,
}

struct Piece<'a> {
    name: String,
    text: String,
    lines: Lines<'a>,
}

enum Lines<'a> {
    All(&'a SourceFile),
    One { line: usize, columns_cut: usize },
}

impl<'a> Excerpts<'a> {
    /// Gives the piece that shows `range` of `file`, and the range within that piece.
    pub fn add(&mut self, file: &'a SourceFile, range: &Range<usize>) -> (usize, Range<usize>) {
        let text = file.text();
        let boundary = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let start = boundary(range.start).unwrap_or(0);
        let end = boundary(range.end).unwrap_or(0).max(start);
        let line = file.line_of(start);
        // The lines on either side may be shown too.
        let mut near = line.max(2) - 1..=file.line_of(end) + 1;
        if near.any(|line| file.line_start(line + 1) - file.line_start(line) > LONGEST_LINE) {
            let before = &text[file.line_start(line)..start];
            let excerpt = Excerpt {
                file: file.name(),
                line,
                column: before.chars().count() + 1,
                parts: [before, &text[start..end], &text[end..]],
            };
            let (piece, range) = excerpt.piece();
            self.pieces.push(piece);
            return (self.pieces.len() - 1, range);
        }
        let is_file =
            |piece: &Piece| matches!(piece.lines, Lines::All(known) if std::ptr::eq(known, file));
        let id = self.pieces.iter().position(is_file).unwrap_or_else(|| {
            self.pieces.push(Piece {
                name: printable(file.name()),
                text: masked(text),
                lines: Lines::All(file),
            });
            self.pieces.len() - 1
        });
        (id, start..end)
    }
}

/// The text with each character that is not safe to show replaced by one as long in UTF-8.
fn masked(text: &str) -> String {
    let hidden = |c: char| c != '\n' && c != '\t' && is_unsafe_to_show(c);
    let mut masked = text.to_owned();
    // One quick pass spares the usual file the slow one.
    if text.bytes().fold(false, |any, byte| {
        any | (!(b' '..=b'~').contains(&byte) & (byte != b'\n') & (byte != b'\t'))
    }) {
        let mask = |c: char| ['?', '¿', char::REPLACEMENT_CHARACTER][c.len_utf8() - 1];
        masked = text
            .chars()
            .map(|c| if hidden(c) { mask(c) } else { c })
            .collect();
    }
    masked
}

impl<'f> Files<'f> for Excerpts<'_> {
    type FileId = usize;
    type Name = &'f str;
    type Source = &'f str;

    fn name(&'f self, id: usize) -> Result<&'f str, Error> {
        Ok(&self.pieces[id].name)
    }

    fn source(&'f self, id: usize) -> Result<&'f str, Error> {
        Ok(&self.pieces[id].text)
    }

    fn line_index(&'f self, id: usize, offset: usize) -> Result<usize, Error> {
        Ok(match self.pieces[id].lines {
            Lines::All(file) => file.line_of(offset) - 1,
            Lines::One { line, .. } => line - 1,
        })
    }

    fn line_range(&'f self, id: usize, index: usize) -> Result<Range<usize>, Error> {
        Ok(match self.pieces[id].lines {
            Lines::All(file) => file.line_start(index + 1)..file.line_start(index + 2),
            Lines::One { .. } => 0..self.pieces[id].text.len(),
        })
    }

    fn column_number(&'f self, id: usize, index: usize, offset: usize) -> Result<usize, Error> {
        let piece = &self.pieces[id];
        let cut = match piece.lines {
            Lines::All(_) => 0,
            Lines::One { columns_cut, .. } => columns_cut,
        };
        Ok(cut
            + piece.text[self.line_range(id, index)?.start..offset]
                .chars()
                .count()
            + 1)
    }
}
