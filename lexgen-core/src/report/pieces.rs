//! The texts that codespan-reporting quotes from: whole files, and parts of single lines.
//!
//! Its own `SimpleFiles` would do, but that a part must show the line and column numbers that it
//! has in its file.

use std::ops::Range;

use codespan_reporting::diagnostic::Diagnostic;
use codespan_reporting::files::{Error, Files, SimpleFiles};
use codespan_reporting::term::{self, Config, termcolor::Buffer};

use crate::text::{is_unsafe_to_show, printable};

#[derive(Default)]
pub struct Pieces {
    texts: SimpleFiles<String, String>,
    /// How many lines and columns were cut off before each.
    cut: Vec<(usize, usize)>,
}

impl Pieces {
    /// Adds a text, and gives its id for a label.
    pub fn add(&mut self, name: &str, text: &str, lines_cut: usize, columns_cut: usize) -> usize {
        // A mask is as long in UTF-8 as what it hides, so that ranges stay right.
        let mask = |c: char| match c != '\n' && c != '\t' && is_unsafe_to_show(c) {
            true => ['?', '¿', char::REPLACEMENT_CHARACTER][c.len_utf8() - 1],
            false => c,
        };
        self.cut.push((lines_cut, columns_cut));
        (self.texts).add(printable(name), text.chars().map(mask).collect())
    }

    pub fn draw(&self, diagnostic: &Diagnostic<usize>, colour: bool) -> String {
        let mut buffer = match colour {
            true => Buffer::ansi(),
            false => Buffer::no_color(),
        };
        match term::emit_to_write_style(&mut buffer, &Config::default(), self, diagnostic) {
            Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
            Err(_) => format!("{}\n", diagnostic.message),
        }
    }
}

impl<'a> Files<'a> for Pieces {
    type FileId = usize;
    type Name = String;
    type Source = &'a str;

    fn name(&self, id: usize) -> Result<String, Error> {
        self.texts.name(id)
    }

    fn source(&self, id: usize) -> Result<&str, Error> {
        self.texts.source(id)
    }

    fn line_index(&self, id: usize, offset: usize) -> Result<usize, Error> {
        self.texts.line_index(id, offset)
    }

    fn line_range(&self, id: usize, line: usize) -> Result<Range<usize>, Error> {
        self.texts.line_range(id, line)
    }

    fn line_number(&self, id: usize, line: usize) -> Result<usize, Error> {
        Ok(self.cut[id].0 + self.texts.line_number(id, line)?)
    }

    fn column_number(&self, id: usize, line: usize, offset: usize) -> Result<usize, Error> {
        Ok(self.cut[id].1 + self.texts.column_number(id, line, offset)?)
    }
}
