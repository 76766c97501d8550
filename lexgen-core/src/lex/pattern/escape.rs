//! Single characters, typed or escaped, and the escapes such as `\w` that stand for a class.
//!
//! They read the same inside quotes and brackets as outside, so all three places share this file.

use std::ops::Range;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{self, HirKind, Look};

use super::set::Set;
use crate::lex::diagnose::{Parsed, error, not_utf8, refuse};
use crate::lex::reader::Reader;
use crate::spec::Class;

/// How a pattern is read. The options set these, and a group such as `(?i:..)` changes some.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags {
    pub bytes: bool,
    pub extended: bool,
    /// As in the original lex, `ab{3}` repeats both letters, and every definition is pasted.
    pub lex_compat: bool,
    /// Only the first of those.
    pub posix_compat: bool,
    pub caseless: bool,
    pub dot_all: bool,
    pub skip_blanks: bool,
}

impl Flags {
    /// Reads the `i-s:` of `(?i-s:..)`.
    pub fn read_changes(&mut self, reader: &mut Reader) -> Parsed {
        let mut on = true;
        loop {
            let here = reader.here();
            match reader.next_on_line().map(|c| c.to_ascii_lowercase()) {
                Some(':') => return Ok(()),
                Some('i') => self.caseless = on,
                Some('s') => self.dot_all = on,
                Some('x') => self.skip_blanks = on,
                Some('-') if on => on = false,
                _ => {
                    let help = "flags apply to a group, as in `(?i:select)`";
                    return refuse(here, "expected the flag `i`, `s` or `x`, or `:`", help);
                }
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Within {
    Pattern,
    Quotes,
    Brackets,
}

/// One character of a pattern, as the units of the source that it stands for.
pub struct Character {
    /// There are several only where a character outside ASCII is typed for a byte source.
    pub units: Vec<char>,
    /// Whether the units are characters and not bytes.
    pub unicode: bool,
}

/// Reads one character or escape. The line does not end here.
pub fn character(reader: &mut Reader, flags: Flags, within: Within) -> Parsed<Character> {
    let start = reader.at;
    let escaped = reader.eat("\\");
    let one = |unit, unicode| Character {
        units: vec![unit],
        unicode,
    };
    let Some(typed) = reader.next_on_line() else {
        let help = "write `\\\\` to match a backslash";
        return refuse(start..reader.at, "this `\\` escapes nothing", help);
    };
    if reader.is_lossy && typed == char::REPLACEMENT_CHARACTER {
        return Err(not_utf8(reader.at - typed.len_utf8()));
    }
    let c = match typed {
        _ if !escaped => typed,
        'u' | 'U' | 'x' if flags.extended && (typed != 'x' || reader.peek() == Some('{')) => {
            return Ok(one(code_point(reader, start, typed)?, true));
        }
        '0'..='7' | 'x' => return Ok(one(byte(reader, start, flags)?.into(), !flags.bytes)),
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        _ => typed,
    };
    if escaped
        && !flags.extended
        && let Some(there) = extended_meaning(typed, reader.rest(), within)
    {
        let letter = format!("the letter `{c}`");
        let here = if typed == 'b' { "a backspace" } else { &letter };
        reader.not_extended(start..reader.at, here, there);
    }
    let mut character = one(c, !flags.bytes);
    if flags.bytes {
        character.units = c.to_string().bytes().map(char::from).collect();
    }
    Ok(character)
}

/// What `%option extended` would make of `\c` before `rest`.
fn extended_meaning(c: char, rest: &str, within: Within) -> Option<&'static str> {
    let hex_follows = rest.chars().take(4).filter(char::is_ascii_hexdigit).count() == 4;
    match c {
        'u' | 'U' if rest.starts_with('{') || hex_follows => Some("a Unicode character"),
        _ if within == Within::Quotes => None,
        'd' | 'D' | 's' | 'S' | 'w' | 'W' => Some("a class"),
        'p' | 'P' => Some("a Unicode property"),
        _ if within == Within::Brackets => None,
        'b' | 'B' => Some("a test for a word boundary"),
        'A' | 'z' | 'Z' => Some("an anchor"),
        _ => None,
    }
}

/// Reads the `\123` or `\x4f` that begins at `start`.
fn byte(reader: &mut Reader, start: usize, flags: Flags) -> Parsed<u8> {
    reader.at = start + 1;
    let (radix, most) = if reader.eat("x") { (16, 2) } else { (8, 3) };
    let digits = reader.digits(radix, most);
    let at = start..reader.at;
    if digits.is_empty() {
        let message = "as in flex, `\\x` with no hex digit after it is the byte 0";
        let help = "write `\\0` or `x`; `\\x{..}` needs `%option extended`";
        reader.surprise(at, message, help);
        return Ok(0);
    }
    match u8::from_str_radix(digits, radix) {
        Ok(byte) if byte.is_ascii() || flags.bytes => Ok(byte),
        Ok(_) => {
            let help = "add `%option bytes` or pass `--bytes` to scan `&[u8]`; \
                to match a character in a `&str`, type the character";
            refuse(at, "a byte above 127 needs `%option bytes`", help)
        }
        Err(_) => Err(error(at, "this escape is above 255, so it is not a byte")),
    }
}

/// Reads what follows the letter of `\u{e9}`, `\u00e9` or `\U000000e9`.
fn code_point(reader: &mut Reader, start: usize, letter: char) -> Parsed<char> {
    let braced = reader.eat("{");
    let most = if letter == 'u' && !braced { 4 } else { 8 };
    let digits = reader.digits(16, most);
    let complete = braced && reader.eat("}") || !braced && digits.len() == most;
    let number = u32::from_str_radix(digits, 16).ok().filter(|_| complete);
    let message = "expected a Unicode scalar value, such as `\\u{e9}`";
    (number.and_then(char::from_u32)).ok_or_else(|| error(start..reader.at, message))
}

/// Reads a `\A`, `\z`, `\b` or `\B`, if one is next.
pub fn anchor(reader: &mut Reader, flags: Flags) -> Option<Look> {
    let look = match (reader.rest().get(..2)?, flags.bytes) {
        _ if !flags.extended => return None,
        ("\\A", _) => Look::Start,
        ("\\z" | "\\Z", _) => Look::End,
        ("\\b", true) => Look::WordAscii,
        ("\\b", false) => Look::WordUnicode,
        ("\\B", true) => Look::WordAsciiNegate,
        ("\\B", false) => Look::WordUnicodeNegate,
        _ => return None,
    };
    reader.at += 2;
    Some(look)
}

/// Passes over a `\d`, `\w`, `\s` or `\p{..}`, if one is next, and tells where it stood.
pub fn class_escape(reader: &mut Reader, flags: Flags) -> Option<Range<usize>> {
    let start = reader.at;
    if flags.extended && reader.eat("\\p") {
        if reader.eat("{") {
            reader.take_while(|c| c != '}' && c != '\n');
        }
        reader.next_on_line();
    } else if !(flags.extended && ["\\d", "\\s", "\\w"].iter().any(|it| reader.eat(it))) {
        return None;
    }
    Some(start..reader.at)
}

/// The members of the class escape at `text[at]`, which are those that the `regex` crate gives it.
pub fn escape_set(text: &str, at: Range<usize>, flags: Flags) -> Parsed<Set> {
    let escape = &text[at.clone()];
    let parsed = ParserBuilder::new()
        .unicode(!flags.bytes || escape[1..].starts_with(['p', 'P']))
        .utf8(false)
        .case_insensitive(flags.caseless)
        .build()
        .parse(escape);
    match parsed.map(hir::Hir::into_kind) {
        Ok(HirKind::Class(hir::Class::Unicode(set))) => Ok(Set::of_class(&Class::Chars(set))),
        Ok(HirKind::Class(hir::Class::Bytes(set))) => Ok(Set::of_class(&Class::Bytes(set))),
        // A property that only one character has.
        Ok(HirKind::Literal(only)) => {
            let only = String::from_utf8_lossy(&only.0);
            Ok(Set::new(only.chars().map(|c| (c, c)), true))
        }
        _ => {
            let help = "write one such as `\\p{L}`, `\\p{Greek}` or `\\p{XID_Start}`";
            refuse(at, "unknown Unicode property", help)
        }
    }
}
