//! Where flex ends a piece of C code.
//!
//! Flex does not read C as a compiler does. It knows `/* */` but not `//`, counts braces but no
//! other brackets, and has three different ways to end a `%{`. Any other way, however sensible,
//! would find other rules than flex does in some file, so each function here copies its behaviour.

use super::diagnose::{Parsed, error, refuse};

/// Where a `%{` stands, which decides how it ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Block {
    /// In the first section. It ends at the first line that starts with `%}`.
    Declarations,
    /// Before the first rule. The same, but lines that start with `%{` nest.
    Prologue,
    /// An action, or between rules. It ends at the first `%}` outside a comment, even in a string.
    Rules,
}

/// The offset of the `%}` that ends a block, in the text after its `%{`.
pub fn block_end(text: &str, block: Block) -> Option<usize> {
    let (mut at, mut depth) = (0, 1);
    while depth > 0 {
        match (&text.as_bytes()[at..], block) {
            ([], _) => return None,
            ([b'%', b'}', ..], Block::Rules) => return Some(at),
            ([b'/', b'*', ..], Block::Rules) => at += comment_length(&text[at..])? - 1,
            ([b'\n', b'%', b'{', ..], Block::Prologue) => depth += 1,
            ([b'\n', b'%', b'}', ..], _) => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    Some(at)
}

/// The offset of the `}` that matches the `{` at `open`. After `%top` every brace counts, even in
/// a string or a comment.
pub fn top_end(text: &str, open: usize) -> Parsed<usize> {
    let mut depth = 0;
    for (at, brace) in text[open..].match_indices(['{', '}']) {
        depth += if brace == "{" { 1 } else { -1 };
        if depth == 0 {
            return Ok(open + at);
        }
    }
    Err(error(open..open + 1, "this `{` is never closed"))
}

/// Where the action at `start` ends: at the first line end outside comments and braces.
pub fn action_end(text: &str, start: usize) -> Parsed<usize> {
    let (mut at, mut depth, mut opener) = (start, 0, start);
    loop {
        match &text.as_bytes()[at..] {
            [] | [b'\n', ..] if depth <= 0 => return Ok(at),
            [] => {
                let help = "flex counts the braces after `//` and under `#if` too, \
                    but not those after a lone quote on their line";
                return refuse(opener..opener + 1, "this `{` is never closed", help);
            }
            [b'{', ..] if depth == 0 => (depth, opener) = (1, at),
            [b'{', ..] => depth += 1,
            [b'}', ..] => depth -= 1,
            [b'"' | b'\'', ..] => at += quoted_length(&text[at..]) - 1,
            [b'/', b'*', ..] => match comment_length(&text[at..]) {
                Some(length) => at += length - 1,
                None => return Err(error(at..at + 2, "this comment is never closed")),
            },
            _ => {}
        }
        at += 1;
    }
}

/// The length of the comment that `text` starts with. C's comments do not nest.
pub fn comment_length(text: &str) -> Option<usize> {
    Some(text[2..].find("*/")? + "/**/".len())
}

/// The length of the string or character constant that `text` starts with. One that is not closed
/// ends with its line.
pub fn quoted_length(text: &str) -> usize {
    let (bytes, mut at) = (text.as_bytes(), 1);
    loop {
        match bytes[at..] {
            [] | [b'\n', ..] => return at,
            [b'\\', b'\n', ..] => at += 2,
            [b'\\', _, ..] => {
                // Continued lines may stand between a backslash and the character that it escapes.
                at += 1;
                while let [b'\\', b'\n', next, ..] = bytes[at..]
                    && next != b'\n'
                {
                    at += 2;
                }
                at += 1;
            }
            [byte, ..] if byte == bytes[0] => return at + 1,
            _ => at += 1,
        }
    }
}
