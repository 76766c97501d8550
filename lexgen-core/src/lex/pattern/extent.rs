//! A rough reading of a pattern's text, for when it cannot be parsed or is not to be yet.

use std::ops::Range;

use crate::lex::reader::is_blank;

/// The characters of `text` that stand outside quotes, classes and escapes, with how many
/// parentheses are open after each. A quote or class that its line does not close is not one.
fn bare(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let (mut at, mut depth) = (0, 0_usize);
    // One search that fails would fail for each later opener on the line.
    let mut unclosed = false;
    std::iter::from_fn(move || {
        loop {
            let start = at;
            let c = text[at..].chars().next()?;
            at += c.len_utf8();
            match c {
                '\\' => {
                    at += text[at..]
                        .chars()
                        .next()
                        .filter(|&c| c != '\n')
                        .map_or(0, char::len_utf8)
                }
                '"' | '[' if !unclosed => match enclosed_length(&text[start..]) {
                    Some(length) => at = start + length,
                    None => unclosed = true,
                },
                _ => {
                    depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
                    return Some((start, c, depth));
                }
            }
        }
    })
}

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
            b'[' if closer == b']' => super::class::posix_length(&text[at..]).unwrap_or(1),
            byte if byte == closer => return Some(at + 1),
            _ => 1,
        };
    }
}

/// The pattern on the rest of a definition's line, without the blanks or comment after it.
pub fn definition_body(text: &str, line: Range<usize>) -> Range<usize> {
    let body = &text[line.clone()];
    let mut run = 0..0;
    for (at, c, depth) in bare(body) {
        if is_blank(c) {
            run = if run.end == at { run.start } else { at }..at + 1;
        } else if depth == 0 && run.end == at && !run.is_empty() && starts_last_comment(&body[at..])
        {
            return line.start..line.start + run.start;
        }
    }
    line.start
        ..line.start
            + if run.end == body.len() {
                run.start
            } else {
                body.len()
            }
}

fn starts_last_comment(rest: &str) -> bool {
    let ends_line = |(_, after): (&str, &str)| after.chars().all(is_blank);
    rest.starts_with("//")
        || rest
            .strip_prefix("/*")
            .is_some_and(|r| r.split_once("*/").is_none_or(ends_line))
}

pub fn has_outer_alternatives(text: &str) -> bool {
    bare(text).any(|(_, c, depth)| c == '|' && depth == 0)
}

/// Where a broken pattern that starts at `start` probably ends.
pub fn recover(text: &str, start: usize) -> usize {
    let rest = &text[start..];
    let mut ends = bare(rest).filter(|&(_, c, _)| is_blank(c) || c == '\n');
    let Some((first, _, depth)) = ends.next() else {
        return text.len();
    };
    let skips_blanks = rest[..first].split("(?").skip(1).any(|flags| {
        flags
            .chars()
            .take_while(char::is_ascii_alphabetic)
            .any(|flag| flag == 'x')
    });
    let closed = (depth > 0 && skips_blanks).then(|| ends.find(|&(_, _, depth)| depth == 0));
    start + closed.flatten().map_or(first, |(at, ..)| at)
}
