//! Copies the user's code into the generated file, with comments that say where it came from.
//!
//! rustc cannot be pointed at the Lex file, but it shows such a comment with any line that it quotes.

use std::ops::Range;

use super::exits::Exits;
use super::layout::{annotated, indented};
use super::rust::Rust;
use crate::lex::{self, LexFile};
use crate::report::SourceFile;
use crate::text::printable;

/// A Lex file whose code has been parsed.
pub struct Copier<'a> {
    pub source: &'a SourceFile,
    pub file: &'a LexFile,
    pub rust: &'a Rust,
    /// The file's name without its folder, which would differ from one checkout to the next.
    pub name: String,
}

impl<'a> Copier<'a> {
    pub fn new(source: &'a SourceFile, file: &'a LexFile, rust: &'a Rust) -> Self {
        let name = printable(source.name().rsplit(['/', '\\']).next().unwrap_or_default());
        Self {
            source,
            file,
            rust,
            name,
        }
    }

    /// Where the byte at `offset` came from.
    pub fn origin(&self, offset: usize) -> String {
        format!("{}:{}", self.name, self.source.line_of(offset))
    }

    /// The type that `%token`, `%error` or `%extras` gave, if it did.
    pub fn declared(&self, range: &Option<Range<usize>>) -> Option<&'a str> {
        Some(&self.source.text()[range.clone()?])
    }

    /// The user's items, each under a line that says where it starts.
    pub fn items(&self) -> String {
        let (whole, mut out) = (self.source.text(), String::new());
        for range in &self.rust.items {
            let text = &whole[range.clone()];
            out.push('\n');
            if let Some(first) = lex::tokens(whole, range.clone()).find(|it| !it.is_trivia()) {
                let start = range.end - text.trim_start().len();
                let margin = &whole[self.source.line_start(self.source.line_of(start))..start];
                let margin = if margin.trim().is_empty() { margin } else { "" };
                out += &format!("#[rustfmt::skip] // {}\n", self.origin(first.start));
                out += &indented(&format!("\n{margin}{}", text.trim()), "");
                continue;
            }
            // Outside an item nothing shields a comment from rustfmt, which keeps line comments.
            let has_blocks = text.contains("/*");
            for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
                let is_plain = line.starts_with("//") && !has_blocks;
                out.extend([if is_plain { "" } else { "// " }, line, "\n"]);
            }
        }
        out
    }

    /// Some statements with the insertions that their exits need, and the origin of each line.
    pub fn statements(&self, range: &Range<usize>, exits: &Exits, indent: &str) -> String {
        let (mut text, mut copied) = (String::new(), range.start);
        for (at, insertion) in exits.insertions().into_iter().chain([(range.end, "")]) {
            text.extend([&self.source.text()[copied..at], insertion]);
            copied = at;
        }
        let (name, first) = (&self.name, self.source.line_of(range.start));
        annotated(&text, indent, |line| format!(" // {name}:{}", first + line))
    }
}
