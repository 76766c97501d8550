//! Reads the words that all three notations share: names, arrows, symbols and comments.
//!
//! A cursor is `Copy`, so a reader looks ahead by reading from a copy.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use crate::spec::{Node, Spec};
use crate::theory::chars::{CharSet, visible};
use crate::theory::error::{Error, Result};
use crate::theory::rules::parse;

pub const ARROWS: &[&str] = &["-->", "->", "→", "⟶", "=>", "⇒", "::="];
const EMPTY_LETTERS: &[&str] = &["ε", "ϵ", "λ", "Λ"];
const EMPTY_WORDS: &[&str] = &["epsilon", "eps", "lambda"];

/// What a move reads: one character of a set, or nothing.
pub type Symbol = Option<CharSet>;

/// The unread part of a line, never with white space at its front.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub rest: &'a str,
    /// Where `rest` starts in the file.
    pub at: usize,
    /// Where the last thing read ends.
    read_to: usize,
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}')
}

pub fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '′')
}

impl<'a> Cursor<'a> {
    /// The lines that are not blank, comments, or the fence of a pasted Markdown block.
    pub fn lines(text: &'a str) -> impl Iterator<Item = Self> {
        let mut at = 0;
        let lines = text.split(['\n', '\r']).map(move |line| {
            let cursor = Self::new(line, at);
            at += line.len() + 1;
            cursor
        });
        lines.filter(|line| !(line.rest.is_empty() || line.peek(&["#", "//", "```"])))
    }

    fn new(text: &'a str, at: usize) -> Self {
        let rest = text.trim_end_matches(is_blank);
        let mut cursor = Self {
            rest,
            at,
            read_to: at,
        };
        cursor.take(0);
        cursor
    }

    /// Whether only a comment is left. After other text, one starts with a `#` or `//` that
    /// has white space on both sides.
    pub fn is_done(&self) -> bool {
        let comment = self.rest.strip_prefix('#').or(self.rest.strip_prefix("//"));
        let is_comment = self.is_spaced() && comment.is_some_and(|c| c.starts_with(is_blank));
        self.rest.is_empty() || is_comment
    }

    /// Whether white space stands between the last thing read and the next.
    pub fn is_spaced(&self) -> bool {
        self.at > self.read_to
    }

    pub fn has_arrow(&self) -> bool {
        ARROWS.iter().any(|arrow| self.rest.contains(arrow))
    }

    pub fn take(&mut self, len: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(len);
        self.read_to = self.at + len;
        self.rest = rest.trim_start_matches(is_blank);
        self.at = self.read_to + rest.len() - self.rest.len();
        taken
    }

    pub fn peek(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.rest.starts_with(mark))
    }

    pub fn eat(&mut self, marks: &[&str]) -> bool {
        let found = marks.iter().find(|&mark| self.rest.starts_with(mark));
        found.map(|mark| self.take(mark.len())).is_some()
    }

    /// Reads `mark`, or fails.
    pub fn expect(&mut self, mark: &str) -> Result<()> {
        let found = self.eat(&[mark]).then_some(());
        found.ok_or_else(|| self.expected(&format!("`{mark}`")))
    }

    /// Letters, digits, underscores and primes.
    pub fn name(&mut self) -> Option<&'a str> {
        let len = self.rest.len() - self.rest.trim_start_matches(is_name_char).len();
        (len > 0 && !self.rest.starts_with('\'')).then(|| self.take(len))
    }

    /// Reads the next name if it is one of `words`, in any case.
    pub fn word(&mut self, words: &[&str]) -> bool {
        let mut ahead = *self;
        let name = ahead.name().unwrap_or_default();
        let found = words.iter().any(|word| word.eq_ignore_ascii_case(name));
        if found {
            *self = ahead;
        }
        found
    }

    /// One or more characters in a row, each given as a set; none for ε.
    pub fn terminals(&mut self) -> Result<Vec<CharSet>> {
        if self.word(EMPTY_WORDS) || self.eat(EMPTY_LETTERS) {
            return Ok(Vec::new());
        }
        match self.rest.chars().next() {
            None => Err(self.expected("a symbol")),
            Some(c @ ('\'' | '"')) => self.quoted(c),
            Some('‘') => self.quoted('’'),
            Some('“') => self.quoted('”'),
            Some('[' | '\\') => Ok(vec![self.class()?]),
            Some(c) if c.width().unwrap_or(0) == 0 => {
                let message = format!("U+{:04X} is an invisible or combining character", c as u32);
                let help = format!("remove it, or write it as `\\u{{{:X}}}`", c as u32);
                Err(Error::at(self.at..self.at + c.len_utf8(), message).with_help(help))
            }
            Some(c) => {
                self.take(c.len_utf8());
                Ok(vec![CharSet::single(c)])
            }
        }
    }

    pub fn symbol(&mut self) -> Result<Symbol> {
        let start = *self;
        let mut sets = self.terminals()?;
        let is_name_char = |at: &Self| at.rest.starts_with(char::is_alphanumeric);
        if sets.len() > 1 || (is_name_char(&start) && !self.is_spaced() && is_name_char(self)) {
            while !self.is_spaced() && self.name().is_some() {}
            let help = "write several as a class, such as `[a-z]`, or give each its own move";
            return Err(Error::at(self.since(start), "a symbol is one character").with_help(help));
        }
        Ok(sets.pop())
    }

    /// The text up to `close`, which is as long in UTF-8 as the quote that opens it.
    fn quoted(&mut self, close: char) -> Result<Vec<CharSet>> {
        let (mut sets, mut len) = (Vec::new(), close.len_utf8());
        while let Some(c) = self.rest[len..].chars().next() {
            if c == close {
                self.take(len + c.len_utf8());
                return Ok(sets);
            } else if c == '\\' {
                let mut escape = Self::new(&self.rest[len..], self.at + len);
                sets.push(escape.class()?);
                len = escape.read_to - self.at;
            } else {
                sets.push(CharSet::single(c));
                len += c.len_utf8();
            }
        }
        let help = r#"for the character itself, write `\'` or `\"`"#;
        Err(self.refuse("this quote is never closed", help))
    }

    /// A bracket class or an escape, as in a pattern.
    fn class(&mut self) -> Result<CharSet> {
        let (start, mut spec) = (*self, Spec::default());
        let node = parse(self.take(class_len(start.rest)), start.at, &mut spec)?;
        let Node::Class(class) = &spec.forest[node] else {
            let message = "this is not a character or a class";
            return Err(Error::at(self.since(start), message));
        };
        Ok(CharSet::of_class(class))
    }

    /// The bytes that have been read since `start`.
    pub fn since(&self, start: Self) -> Range<usize> {
        start.at..self.read_to.max(start.at)
    }

    /// An error that points at the rest of the line.
    pub fn refuse(&self, message: impl Into<String>, help: impl Into<String>) -> Error {
        Error::at(self.at..self.at + self.rest.len(), message).with_help(help)
    }

    /// An error that points at the next word.
    pub fn expected(&self, what: &str) -> Error {
        let next = self.rest.split(is_blank).next().unwrap_or_default();
        let message = match next {
            "" => format!("expected {what}, found the end of the line"),
            _ => format!("expected {what}, found `{}`", visible(next)),
        };
        Error::at(self.at..self.at + next.len(), message)
    }
}

/// The length of the class or escape that starts `text`. The pattern parser judges it.
fn class_len(text: &str) -> usize {
    if let Some(escape) = text.strip_prefix('\\') {
        let mut chars = escape.chars();
        let more = match (chars.next(), chars.next()) {
            (Some('x' | 'u' | 'U' | 'p' | 'P'), Some('{')) => {
                return text.find('}').map_or(text.len(), |end| end + 1);
            }
            (Some('p' | 'P'), _) => 1,
            (Some('x'), _) => 2,
            (Some('u'), _) => 4,
            (Some('U'), _) => 8,
            _ => 0,
        };
        return text.chars().take(2 + more).map(char::len_utf8).sum();
    }
    let (mut depth, mut chars) = (0, text.char_indices());
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => drop(chars.next()),
            '[' => depth += 1,
            ']' if text[..at] == *"[" || text[..at] == *"[^" => {}
            ']' if depth == 1 => return at + 1,
            ']' => depth -= 1,
            _ => {}
        }
    }
    text.len()
}
