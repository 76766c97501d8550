//! Bracket classes, such as `[^a-z[:digit:]]`.
//!
//! A class is read in two steps: first into a list of items, and then each `-` between two
//! characters of that list makes a range.

use std::ops::Range;

use regex_syntax::hir::ClassUnicode;

use super::escape::{self, Flags, Within};
use super::set::Set;
use crate::lex::diagnose::{Parsed, refuse};
use crate::lex::reader::Reader;

/// A character, or `None` for a named class, and where it is written.
type Item = (Option<char>, Range<usize>);

/// Reads what follows the `[` at `opener`.
pub fn bracket_class(reader: &mut Reader, opener: Range<usize>, flags: Flags) -> Parsed<Set> {
    let negated = reader.eat("^");
    let mut set = Set::new([], !flags.bytes);
    let mut items: Vec<Item> = Vec::new();
    let mut has_high_byte = false;
    while items.is_empty() || !reader.eat("]") {
        let start = reader.at;
        if reader.at_line_end() {
            let help = "a `]` that comes first is a member; write `\"[\"` to match a bracket";
            return refuse(opener, "this class is never closed", help);
        }
        if let Some(named) = named_class(reader, flags)? {
            set.members.union(&named.members);
            set.unicode |= named.unicode;
            items.push((None, start..reader.at));
            continue;
        }
        let character = escape::character(reader, flags, Within::Brackets)?;
        let at = start..reader.at;
        set.unicode |= character.unicode;
        has_high_byte |= !character.unicode && !character.units[0].is_ascii();
        if character.units.len() > 1 {
            let message = "for a byte source, each byte of this character is a member of its own";
            let help = "match it outside the class, in quotes";
            reader.surprise(at.clone(), message, help);
        }
        items.extend(character.units.iter().map(|&c| (Some(c), at.clone())));
    }
    if set.unicode && has_high_byte {
        let message = "this class mixes bytes above 127 with characters";
        let help = "write each character as `\\u{..}`, or split the class";
        return refuse(opener.start..reader.at, message, help);
    }
    let ranges = ranges(reader, &items, set.unicode, flags.caseless)?;
    set.members.union(&ranges);
    if negated {
        set.members.negate();
    }
    Ok(set)
}

/// The members that the characters among `items` give, alone or as the ends of ranges.
fn ranges(
    reader: &mut Reader,
    mut items: &[Item],
    unicode: bool,
    caseless: bool,
) -> Parsed<ClassUnicode> {
    const HELP: &str = "put a `-` first or last to match it";
    let mut members = Vec::new();
    while let [(first, start), rest @ ..] = items {
        items = rest;
        let Some(first) = *first else { continue };
        let (mut last, mut at) = (first, start.clone());
        if let [(_, dash), (end, end_at), rest @ ..] = items
            && reader.text[dash.clone()] == *"-"
        {
            (items, at.end) = (rest, end_at.end);
            last = match *end {
                None => return refuse(at, "a range must end in a character", HELP),
                Some(end) if end < first => return refuse(at, "this range runs backwards", HELP),
                Some(end) => end,
            };
        }
        let range = Set::range(first, last, unicode, caseless);
        if caseless && !range.has_both_cases() {
            let help = "give the letters a range of their own, such as `a-z`";
            reader.surprise(at, "as in flex, this range does not ignore case", help);
        }
        members.extend(range.members.iter());
    }
    Ok(ClassUnicode::new(members))
}

/// The length of the `[:name:]` or `[:^name:]` that `text` starts with.
pub fn posix_length(text: &str) -> Option<usize> {
    let inner = text.strip_prefix("[:")?;
    let name = inner.strip_prefix('^').unwrap_or(inner);
    let after = name.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    (after.len() < name.len() && after.starts_with(":]")).then(|| text.len() - after.len() + 2)
}

/// Reads a POSIX class or a class escape, if one is next.
fn named_class(reader: &mut Reader, flags: Flags) -> Parsed<Option<Set>> {
    let Some(length) = posix_length(reader.rest()) else {
        let at = escape::class_escape(reader, flags);
        return (at.map(|at| escape::escape_set(reader.text, at, flags))).transpose();
    };
    let at = reader.at..reader.at + length;
    reader.at = at.end;
    let written = reader.text[at.start + 2..at.end - 2].to_ascii_lowercase();
    let (name, negated) = (written.trim_start_matches('^'), written.starts_with('^'));
    let test: fn(&u8) -> bool = match name {
        "lower" | "upper" if flags.caseless && negated => {
            let message = "as in flex, this adds nothing to a class that ignores case";
            let help = "write `[:^alpha:]`, or put the class in `(?-i:..)`";
            reader.surprise(at, message, help);
            return Ok(Some(Set::new([], false)));
        }
        "lower" | "upper" if flags.caseless => u8::is_ascii_alphabetic,
        "alnum" => u8::is_ascii_alphanumeric,
        "alpha" => u8::is_ascii_alphabetic,
        "blank" => |byte| matches!(byte, b' ' | b'\t'),
        "cntrl" => u8::is_ascii_control,
        "digit" => u8::is_ascii_digit,
        "graph" => u8::is_ascii_graphic,
        "lower" => u8::is_ascii_lowercase,
        "print" => |byte| matches!(byte, b' '..=b'~'),
        "punct" => u8::is_ascii_punctuation,
        "space" => |byte| matches!(byte, b' ' | b'\t'..=b'\r'),
        "upper" => u8::is_ascii_uppercase,
        "xdigit" => u8::is_ascii_hexdigit,
        _ => {
            let help = "the names are alnum, alpha, blank, cntrl, digit, graph, lower, print, \
                punct, space, upper and xdigit";
            return refuse(at, &format!("unknown class name `{name}`"), help);
        }
    };
    let members = (0..=u8::MAX).filter(test).map(char::from);
    let mut set = Set::new(members.map(|c| (c, c)), false);
    if negated {
        set.members.negate();
    }
    Ok(Some(set))
}
