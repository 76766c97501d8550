//! A cursor over a Lex file's text, which also gathers the diagnostics.
//!
//! What a blank is, and where a comment, a block or an action ends, depends on the file's
//! language. The cursor knows which, so that the sections above it seldom need to.

use std::ops::Range;

use super::code::{self, Language};
use super::diagnose::{Parsed, error, warning};
use super::flex::{self, Block};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint};
use crate::report::SourceFile;

/// Recovering from an error may search the rest of the file, so their number is bounded.
const MAX_ERRORS: usize = 100;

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
    /// Where reading stops: at the end of the text, or of the definition being read.
    pub end: usize,
    /// Whose lexical rules end the code: those of Rust, or those that flex has for C.
    pub layout: Language,
    /// Whether U+FFFD stands for bytes that were not UTF-8.
    pub is_lossy: bool,
    /// Whether the last indented line of C left a comment open.
    in_comment: bool,
    /// How many errors have been reported, those at one place counted each time.
    failures: usize,
    pub errors: Diagnostics,
    pub warnings: Diagnostics,
}

impl<'t> Reader<'t> {
    pub fn new(source: &'t SourceFile, layout: Language) -> Self {
        let text = match layout {
            Language::C => source.text_with_lone_crs(),
            _ => source.text(),
        };
        Self {
            text,
            at: 0,
            end: text.len(),
            layout,
            is_lossy: source.is_lossy(),
            in_comment: false,
            failures: 0,
            errors: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// Notes an error, unless its place has one already.
    pub fn report(&mut self, error: Diagnostic) {
        if !self.gave_up() && self.errors.iter().all(|known| known.place != error.place) {
            self.errors.push(error);
        }
        self.failures += 1;
    }

    /// Reports the error, if there is one.
    pub fn check<T>(&mut self, result: Parsed<T>) -> Option<T> {
        result.map_err(|error| self.report(error)).ok()
    }

    /// Warns of what flex reads in a way that few would expect.
    pub fn surprise(&mut self, at: Range<usize>, message: &str, help: &str) {
        let found = warning(Lint::SurprisingPattern, at, message);
        self.warnings.push(found.with_help(help));
    }

    /// Warns of what means `here` now, and would mean `there` under `%option extended`.
    pub fn not_extended(&mut self, at: Range<usize>, here: &str, there: &str) {
        let written = &self.text[at.clone()];
        let message = format!("`{written}` means {here}, as it does to flex");
        let help = format!("add `%option extended` to make it {there}");
        (self.warnings).push(warning(Lint::ExtendedSyntax, at, message).with_help(help));
    }

    pub fn gave_up(&self) -> bool {
        self.failures >= MAX_ERRORS
    }

    pub fn is_done(&self) -> bool {
        self.at == self.end || self.gave_up()
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..self.end]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn line_end(&self) -> usize {
        self.at + self.rest().find('\n').unwrap_or(self.rest().len())
    }

    /// What is left of the line, without trailing blanks.
    pub fn line(&self) -> Range<usize> {
        let line = self.text[self.at..self.line_end()].trim_end_matches(self.layout.blanks());
        self.at..self.at + line.len()
    }

    /// The next character, for an error to point at.
    pub fn here(&self) -> Range<usize> {
        let next = self.peek().filter(|&c| c != '\n');
        self.at..self.at + next.map_or(0, char::len_utf8)
    }

    pub fn at_line_end(&self) -> bool {
        self.here().is_empty()
    }

    pub fn next_line(&mut self) {
        self.at = self.end.min(self.line_end() + 1);
    }

    /// Passes over the next character, unless the line ends.
    pub fn next_on_line(&mut self) -> Option<char> {
        let c = self.peek().filter(|&c| c != '\n')?;
        self.at += c.len_utf8();
        Some(c)
    }

    /// Passes over `prefix` if it is next, in either case: flex reads its own input so.
    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = starts_with_caseless(self.rest(), prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    /// Passes over the first text of the table that is next, and gives its meaning.
    pub fn eat_one_of<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        let found = table.iter().find(|(text, _)| self.eat(text));
        found.map(|&(_, meaning)| meaning)
    }

    /// Passes over at most `most` digits.
    pub fn digits(&mut self, radix: u32, most: usize) -> &'t str {
        let (start, next) = (self.at, self.rest().chars().take(most));
        self.at += next.take_while(|c| c.is_digit(radix)).count();
        &self.text[start..self.at]
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> Range<usize> {
        let start = self.at;
        self.at = self.end - self.rest().trim_start_matches(test).len();
        start..self.at
    }

    /// Whether `c` is a blank or a line end, either of which ends a pattern.
    pub fn is_space(&self, c: char) -> bool {
        c == '\n' || self.layout.blanks().contains(&c)
    }

    pub fn at_space(&self) -> bool {
        self.peek().is_none_or(|c| self.is_space(c))
    }

    pub fn at_margin(&self) -> bool {
        self.text[..self.at].ends_with('\n')
    }

    pub fn skip_blanks(&mut self) -> bool {
        let blanks = self.layout.blanks();
        !self.take_while(|c| blanks.contains(&c)).is_empty()
    }

    /// Passes over blanks and line ends.
    pub fn skip_space(&mut self) -> Range<usize> {
        let blanks = self.layout.blanks();
        self.take_while(|c| blanks.contains(&c) || c == '\n')
    }

    /// The rest of the text, without the blanks that may stand before a `%` directive.
    ///
    /// Flex takes any indented line for code. In a C file that is followed where it decides what
    /// is a rule, or where the result could compile, which is in a comment.
    pub fn unindented(&self) -> &'t str {
        let content = self.rest().trim_start_matches(self.layout.blanks());
        let is_code = self.in_comment || content.starts_with("%{") || content.starts_with("%%");
        match self.layout == Language::C && is_code {
            true => self.rest(),
            false => content,
        }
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
            } else if let Some(length) = self.layout.comment_length(self.rest()) {
                self.at += length;
            } else {
                self.report(error(self.at..self.at + 2, "this comment is never closed"));
                self.at = self.end;
            }
        }
    }

    /// Reads from a `%{` through the line of its `%}`, and gives what is between the two.
    pub fn block(&mut self, block: Block) -> Range<usize> {
        let start = self.at + "%{".len();
        let length = match self.layout {
            Language::C => flex::block_end(&self.text[start..], block),
            _ => code::rust_block_end(&self.text[start..]),
        };
        let Some(length) = length else {
            let unclosed = error(self.at..start, "this `%{` is never closed");
            self.report(unclosed.with_help("end it with a line `%}`, not indented"));
            self.at = self.end;
            return self.end..self.end;
        };
        self.at = start + length;
        self.next_line();
        start..start + length
    }

    /// Where the action that starts here ends.
    pub fn action_end(&self) -> Parsed<usize> {
        match self.layout {
            Language::C if self.peek() == Some('|') => Ok(self.line_end()),
            Language::C => flex::action_end(self.text, self.at),
            _ => code::rust_action_end(self.text, self.at),
        }
    }

    /// Reads an indented line of code, and adds it to the last of `blocks` if that ends on the
    /// line before, since one item may span several.
    pub fn indented_code(&mut self, blocks: &mut Vec<Range<usize>>) {
        let start = self.at;
        let line = &self.text[self.line()];
        let is_empty = if self.layout == Language::C {
            // Flex takes just the line, and may find a definition or a rule in the comment's next.
            let (opener, closer) = (line.rfind("/*"), line.rfind("*/"));
            self.in_comment = opener > closer || self.in_comment && closer.is_none();
            line.is_empty()
        } else {
            self.skip_comments()
        };
        self.next_line();
        match blocks.last_mut() {
            Some(last) if last.end == start => last.end = self.at,
            _ if is_empty => {}
            _ => blocks.push(start..self.at),
        }
    }
}
