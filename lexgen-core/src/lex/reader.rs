//! A cursor over a Lex file's lines.

use std::ops::Range;

use super::{code, error};
use crate::diagnostic::{Diagnostic, Diagnostics};

/// Recovering from an error may search the rest of the file, so their number is bounded.
pub const MAX_ERRORS: usize = 100;

pub fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\x0c')
}

/// The length of the name of a definition or start condition that `text` starts with.
pub fn name_length(text: &str) -> usize {
    if !text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
        return 0;
    }
    text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '-')
        .unwrap_or(text.len())
}

pub fn starts_with_caseless(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}

pub struct Reader<'t> {
    pub text: &'t str,
    pub at: usize,
    pub diagnostics: Diagnostics,
    errors: usize,
}

impl<'t> Reader<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            at: 0,
            diagnostics: Vec::new(),
            errors: 0,
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.is_error());
        if self.errors <= MAX_ERRORS {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn gave_up(&self) -> bool {
        self.errors >= MAX_ERRORS
    }

    pub fn is_done(&self) -> bool {
        self.at == self.text.len() || self.gave_up()
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub fn line_end(&self) -> usize {
        self.rest()
            .find('\n')
            .map_or(self.text.len(), |length| self.at + length)
    }

    /// What is left of the line, without trailing blanks.
    pub fn line(&self) -> Range<usize> {
        let line = self.text[self.at..self.line_end()].trim_end_matches(is_blank);
        self.at..self.at + line.len()
    }

    /// The next character, for an error to point at.
    pub fn here(&self) -> Range<usize> {
        let next = self.rest().chars().next().filter(|&c| c != '\n');
        self.at..self.at + next.map_or(0, char::len_utf8)
    }

    pub fn at_line_end(&self) -> bool {
        self.here().is_empty()
    }

    pub fn next_line(&mut self) {
        self.at = self.text.len().min(self.line_end() + 1);
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = starts_with_caseless(self.rest(), prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> Range<usize> {
        let start = self.at;
        self.at = self.text.len() - self.rest().trim_start_matches(test).len();
        start..self.at
    }

    pub fn skip_blanks(&mut self) -> bool {
        !self.take_while(is_blank).is_empty()
    }

    pub fn name(&mut self) -> Option<Range<usize>> {
        let start = self.at;
        self.at += name_length(self.rest());
        (self.at > start).then_some(start..self.at)
    }

    /// Passes over blanks and comments, and tells whether the line ends there.
    pub fn skip_comments(&mut self) -> bool {
        loop {
            self.skip_blanks();
            if self.rest().starts_with("//") {
                self.at = self.line_end();
            } else if !self.rest().starts_with("/*") {
                return self.at_line_end();
            } else if let Some(length) = code::comment_length(self.rest()) {
                self.at += length;
            } else {
                self.report(error(self.at..self.at + 2, "this comment is never closed"));
                self.at = self.text.len();
            }
        }
    }

    /// Reads from a `%{` to the line that starts with `%}`, and gives what is between.
    pub fn block(&mut self) -> Range<usize> {
        let opener = self.at..self.at + 2;
        self.at = opener.end;
        let line = self.line();
        if self.text[line.clone()].ends_with("%}") {
            self.next_line();
            return opener.end..line.end - 2;
        }
        while self.at < self.text.len() {
            self.next_line();
            self.skip_blanks();
            if self.rest().starts_with("%}") {
                let end = self.at;
                self.next_line();
                return opener.end..end;
            }
        }
        self.report(
            error(opener, "this `%{` is never closed").with_help("end it with a line `%}`"),
        );
        self.at..self.at
    }

    /// Reads an indented line of code, and adds it to the last of `blocks` if that ends on the
    /// line before, since one item may span several.
    pub fn indented_code(&mut self, blocks: &mut Vec<Range<usize>>) {
        let start = self.at;
        let only_comments = self.skip_comments();
        self.next_line();
        match blocks.last_mut() {
            Some(last) if last.end == start => last.end = self.at,
            _ if only_comments => {}
            _ => blocks.push(start..self.at),
        }
    }
}
