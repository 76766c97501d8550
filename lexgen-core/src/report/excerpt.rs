//! A part of one line, to show a place where the line is too long or the file is not in memory.

use std::ops::Range;

use codespan_reporting::diagnostic::{Diagnostic, Label};

use super::pieces::Pieces;
use crate::text::printable;

/// A line of more bytes, which would wrap several times, is cut down to the part round the place.
pub const LONGEST_LINE: usize = 300;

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
        let mut pieces = Pieces::default();
        let (id, range) = self.add_to(&mut pieces);
        let error = Diagnostic::error()
            .with_message(printable(message))
            .with_label(Label::primary(id, range))
            .with_notes_iter(help.map(|help| format!("help: {}", printable(help))));
        pieces.draw(&error, colour)
    }

    /// Gives the id of the new piece, and the place's range within it.
    pub(super) fn add_to(&self, pieces: &mut Pieces) -> (usize, Range<usize>) {
        // This many characters are shown before the place, and twice as many from it on.
        const SHOWN: usize = 60;
        let ends_line = |c| c == '\n' || c == '\r';
        let [before, at, after] = self.parts;
        let before = before.chars().rev().take_while(|&c| !ends_line(c));
        let before: Vec<char> = before.take(SHOWN + 1).collect();
        let mut text: String = before.iter().rev().collect();
        if before.len() > SHOWN {
            text.replace_range(..before[SHOWN].len_utf8(), "…");
        }
        let start = text.len();
        let mut rest = (at.chars().chain(after.chars())).take_while(|&c| !ends_line(c));
        text.extend(rest.by_ref().take(2 * SHOWN));
        let end = text.len().min(start + at.len());
        text.extend(rest.next().map(|_| '…'));
        let columns_cut = self.column.saturating_sub(before.len() + 1);
        let id = pieces.add(self.file, &text, self.line - 1, columns_cut);
        (id, start..end)
    }
}
