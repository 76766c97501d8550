//! Splits the user's code into tokens, well enough to find its brackets and the names it uses.
//!
//! A real lexer would not serve: the code may be C or broken, and where it ends is not yet known.

use std::ops::Range;

use super::diagnose::{Parsed, error, refuse};
use super::flex;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    Rust,
    /// Or C++.
    C,
    /// No code gives it away.
    #[default]
    Either,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Literal,
    Open,
    Close,
    /// `::` or one other character.
    Punct,
    Comment,
    Newline,
    /// A Rust string, or a comment, that runs to the end of the text.
    Unclosed,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub start: usize,
}

impl Token<'_> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn is_trivia(&self) -> bool {
        matches!(self.kind, Kind::Comment | Kind::Newline)
    }
}

/// What is `Either` is read as Rust.
impl Language {
    /// To flex, a form feed is a character like any other.
    pub(super) fn blanks(self) -> &'static [char] {
        match self {
            Self::C => &[' ', '\t'],
            _ => &[' ', '\t', '\x0c'],
        }
    }

    /// The length of the block comment that `text` starts with.
    pub(super) fn comment_length(self, text: &str) -> Option<usize> {
        match self {
            Self::C => flex::comment_length(text),
            _ => rust_comment_length(text),
        }
    }

    /// The tokens of `text[range]`, blanks left out.
    pub(super) fn tokens(self, text: &str, range: Range<usize>) -> impl Iterator<Item = Token<'_>> {
        let mut rest = &text[range.clone()];
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches(|c: char| c != '\n' && c.is_whitespace());
            let (kind, length) = first_token(rest, self)?;
            let start = range.end - rest.len();
            let (text, after) = rest.split_at(length);
            rest = after;
            Some(Token { kind, text, start })
        })
    }

    /// The tokens of `text[range]` that are not comments or line ends.
    pub(super) fn significant(self, text: &str, range: Range<usize>) -> Vec<Token<'_>> {
        let tokens = self.tokens(text, range);
        tokens.filter(|token| !token.is_trivia()).collect()
    }
}

/// The Rust tokens of `text[range]`, blanks left out.
pub fn tokens(text: &str, range: Range<usize>) -> impl Iterator<Item = Token<'_>> {
    Language::Rust.tokens(text, range)
}

/// The same, without comments or line ends.
pub fn significant(text: &str, range: Range<usize>) -> Vec<Token<'_>> {
    Language::Rust.significant(text, range)
}

fn first_token(text: &str, language: Language) -> Option<(Kind, usize)> {
    let is_c = language == Language::C;
    let closed =
        |kind, length: Option<usize>| length.map_or((Kind::Unclosed, text.len()), |n| (kind, n));
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let word_end = |from: usize| text.len() - text[from..].trim_start_matches(is_word).len();
    Some(match text.chars().next()? {
        '\n' => (Kind::Newline, 1),
        '(' | '[' | '{' => (Kind::Open, 1),
        ')' | ']' | '}' => (Kind::Close, 1),
        '/' if text.starts_with("//") => (Kind::Comment, text.find('\n').unwrap_or(text.len())),
        '/' if text.starts_with("/*") => closed(Kind::Comment, language.comment_length(text)),
        ':' if text.starts_with("::") => (Kind::Punct, 2),
        '"' | '\'' if is_c => (Kind::Literal, flex::quoted_length(text)),
        // C may separate digits with a quote.
        '0'..='9' if is_c => {
            let after = text.trim_start_matches(|c| is_word(c) || c == '\'');
            (Kind::Literal, text.len() - after.len())
        }
        c if is_c && is_word(c) => (Kind::Word, word_end(0)),
        '"' => closed(Kind::Literal, quoted_length(text.as_bytes())),
        '\'' => character_length(text).map_or((Kind::Punct, 1), |n| (Kind::Literal, n)),
        '0'..='9' => (Kind::Literal, word_end(0)),
        c if is_word(c) => {
            let (word, after) = text.split_at(word_end(0));
            let body = after.trim_start_matches('#');
            let hashes = &after[..after.len() - body.len()];
            if matches!(word, "r" | "br" | "cr") && body.starts_with('"') {
                let closer = format!("\"{hashes}");
                let opener = word.len() + closer.len();
                let length = body[1..].find(&closer).map(|n| opener + n + closer.len());
                closed(Kind::Literal, length)
            } else if word == "r" && hashes == "#" {
                (Kind::Word, word_end(2))
            } else {
                (Kind::Word, word.len())
            }
        }
        c => (Kind::Punct, c.len_utf8()),
    })
}

/// The length of the literal that the quote `text[0]` opens.
fn quoted_length(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *text.get(at)? != text[0] {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

/// `None` for the quote of a lifetime or label.
fn character_length(text: &str) -> Option<usize> {
    const LONGEST: usize = r"'\u{10FFFF}'".len();
    match text[1..].chars().next()? {
        '\\' => quoted_length(&text.as_bytes()[..text.len().min(LONGEST)]),
        c => (text[1 + c.len_utf8()..].starts_with('\'')).then_some(2 + c.len_utf8()),
    }
}

/// Rust's comments nest, but those between rules are often written as in C. So an inner `/*` counts
/// as nested only if its outer `*/` follows soon, before anything that could be a rule: a line
/// that is not indented, or a quote.
fn rust_comment_length(text: &str) -> Option<usize> {
    // How far past the first `*/` to look, so that many comments do not take quadratic time.
    const REACH: usize = 2000;
    let flat = flex::comment_length(text)?;
    let bytes = &text.as_bytes()[..text.len().min(flat + REACH)];
    let (mut at, mut depth) = (2, 1);
    while let Some(pair) = bytes.get(at..at + 2) {
        match pair {
            b"/*" if at + 3 != flat => (at, depth) = (at + 2, depth + 1),
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            [b'"' | b'\\', b'*'] if at >= flat => break,
            [b'\n', next] if at >= flat && !b" \t\n*".contains(next) => break,
            _ => at += 1,
        }
    }
    Some(flat)
}

/// The offset of the `%}` that ends a block of Rust, in the text after its `%{`. That is last on
/// the first line, or first on a later one.
pub fn rust_block_end(text: &str) -> Option<usize> {
    let blanks = Language::Rust.blanks();
    if let Some(code) = (text.lines().next()?.trim_end_matches(blanks)).strip_suffix("%}") {
        return Some(code.len());
    }
    let mut closers = text.match_indices("%}").map(|(at, _)| at);
    closers.find(|&at| text[..at].trim_end_matches(blanks).ends_with('\n'))
}

/// Where the Rust action at `start` ends: at the first line end outside all brackets.
pub fn rust_action_end(text: &str, start: usize) -> Parsed<usize> {
    // Within braces only braces count, which leaves other faults to the Rust parser's messages.
    let mut braces = Vec::new();
    let mut others = Vec::new();
    let mut end = start;
    for token in tokens(text, start..text.len()) {
        match (token.kind, token.text) {
            (Kind::Newline, _) if braces.is_empty() && others.is_empty() => return Ok(end),
            (Kind::Newline, _) if text[token.start..].starts_with("\n%%") => break,
            (Kind::Open, "{") => braces.push(token),
            (Kind::Close, "}") if braces.pop().is_none() => {
                let help = "the `}` of a start condition's scope needs a line of its own";
                return refuse(token.range(), "this `}` closes nothing", help);
            }
            (Kind::Open, _) if braces.is_empty() => others.push(token),
            (Kind::Close, ")" | "]") if braces.is_empty() => drop(others.pop()),
            (Kind::Unclosed, _) => {
                let what = if token.text.starts_with('/') {
                    "comment"
                } else {
                    "string"
                };
                let message = format!("this {what} is never closed");
                return Err(error(token.start..token.start + 1, message));
            }
            _ => {}
        }
        end = token.range().end;
    }
    match others.first().or(braces.first()) {
        Some(open) => Err(error(
            open.range(),
            format!("this `{}` is never closed", open.text),
        )),
        None => Ok(end),
    }
}
