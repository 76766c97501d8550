//! A rough reading of a pattern's text, for when it cannot be parsed or is not to be yet.

use std::ops::Range;

use super::class::posix_length;
use crate::lex::reader::Reader;

/// The characters of `text` that stand outside quotes, classes and escapes, each with its offset
/// and how many parentheses are open after it. A quote or class that its line does not close is
/// taken for a character.
fn bare(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let (mut resume, mut depth) = (0, 0_usize);
    // One search that fails would fail for each later opener on the line.
    let mut unclosed = false;
    text.char_indices().filter_map(move |(at, c)| {
        match c {
            _ if at < resume => {}
            '\\' if !text[at + 1..].starts_with('\n') => resume = at + 2,
            '"' | '[' if !unclosed => match enclosed_length(&text[at..]) {
                Some(length) => resume = at + length,
                None => unclosed = true,
            },
            _ => {
                depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
                return Some((at, c, depth));
            }
        }
        None
    })
}

/// The length of the quoted text or bracket class that `text` starts with.
fn enclosed_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let (closer, mut at) = match bytes {
        [b'"', ..] => (b'"', 1),
        [b'[', b'^', b']', ..] => (b']', 3),
        [b'[', b']', ..] => (b']', 2),
        _ => (b']', 1),
    };
    loop {
        at += match *bytes.get(at)? {
            b'\n' => return None,
            b'\\' if bytes.get(at + 1) != Some(&b'\n') => 2,
            b'[' if closer == b']' => posix_length(&text[at..]).unwrap_or(1),
            byte if byte == closer => return Some(at + 1),
            _ => 1,
        };
    }
}

/// The pattern on the rest of a definition's line, without the blanks or comment after it.
pub fn definition_body(reader: &Reader) -> Range<usize> {
    let line = reader.at..reader.line_end();
    let (body, is_blank) = (&reader.text[line.clone()], |c| reader.is_space(c));
    let ends_line = |(_, after): (&str, &str)| after.chars().all(is_blank);
    let mut blanks = 0..0;
    for (at, c, depth) in bare(body).filter(|&(_, c, _)| is_blank(c)) {
        blanks = if blanks.end == at { blanks.start } else { at }..at + c.len_utf8();
        let rest = &body[blanks.end..];
        let is_last_comment = rest.starts_with("//")
            || rest.starts_with("/*") && rest[2..].split_once("*/").is_none_or(ends_line);
        if rest.is_empty() || depth == 0 && is_last_comment {
            return line.start..line.start + blanks.start;
        }
    }
    line
}

pub fn has_outer_alternatives(text: &str) -> bool {
    bare(text).any(|(_, c, depth)| c == '|' && depth == 0)
}

/// Where a broken pattern that starts at `start` probably ends: at the first blank, or if that is
/// within `(?x:..)`, at the first outside all parentheses.
pub fn recover(reader: &Reader, start: usize) -> usize {
    let rest = &reader.text[start..];
    let mut ends = bare(rest).filter(|&(_, c, _)| reader.is_space(c));
    let Some((first, _, depth)) = ends.next() else {
        return reader.end;
    };
    let mut flags = rest[..first].split("(?").skip(1);
    let has_x = |text: &str| text.trim_start_matches(['i', 's']).starts_with('x');
    let closed = (depth > 0 && flags.any(has_x)).then(|| ends.find(|end| end.2 == 0));
    start + closed.flatten().map_or(first, |(at, ..)| at)
}
