//! Single characters, written out or escaped.

use std::ops::Range;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{self, ClassUnicode, HirKind, Look};

use super::{Parsed, Parser, class};
use crate::lex::error;
use crate::spec::NodeId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Within {
    Pattern,
    Quotes,
    Brackets,
}

#[derive(Clone, Copy)]
pub enum Unit {
    /// A character as typed. For a byte source it stands for each of its bytes in turn.
    Typed(char),
    /// A byte given by number.
    Byte(u8),
    /// A character given by `\u`, which is one character for any source.
    Wide(char),
}

impl Parser<'_, '_> {
    /// Reads one character or escape. The line does not end here.
    pub(super) fn unit(&mut self, within: Within) -> Parsed<Unit> {
        let start = self.reader.at;
        let escaped = self.reader.eat("\\");
        let here = self.reader.here();
        let Some(c) = self.whole[here.clone()].chars().next() else {
            return Err(error(start..here.end, "this `\\` escapes nothing")
                .with_help("write `\\\\` to match a backslash")
                .into());
        };
        self.reader.at = here.end;
        if !escaped {
            return Ok(Unit::Typed(c));
        }
        let braced = self.reader.rest().starts_with('{');
        Ok(Unit::Typed(match c {
            '0'..='7' => {
                self.reader.at = here.start;
                return self.numbered(start, 8, 3);
            }
            'u' | 'U' | 'x' if self.extended && (braced || c != 'x') => {
                return self.code_point(start, c);
            }
            'x' => return self.numbered(start, 16, 2),
            'a' => '\x07',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\x0b',
            _ => {
                if let Some(there) =
                    extended_meaning(c, self.reader.rest(), within).filter(|_| !self.extended)
                {
                    let here = if c == 'b' {
                        "a backspace".into()
                    } else {
                        format!("the letter `{c}`")
                    };
                    self.not_extended(start..self.reader.at, &here, there);
                }
                if c == 'b' { '\x08' } else { c }
            }
        }))
    }

    fn numbered(&mut self, start: usize, radix: u32, most: usize) -> Parsed<Unit> {
        let rest = self.reader.rest();
        let digits = rest
            .chars()
            .take(most)
            .take_while(|c| c.is_digit(radix))
            .count();
        self.reader.at += digits;
        let at = start..self.reader.at;
        if digits == 0 {
            let message = "as in flex, `\\x` with no hex digit after it is the byte 0";
            self.surprise(
                at,
                message,
                "write `\\0` or `x`; `\\x{..}` needs `%option extended`",
            );
            return Ok(Unit::Byte(0));
        }
        match u8::from_str_radix(&rest[..digits], radix) {
            Ok(byte) if byte.is_ascii() || self.spec.options.bytes => Ok(Unit::Byte(byte)),
            Ok(_) => Err(error(at, "a byte above 127 needs `%option bytes`")
                .with_help(
                    "add `%option bytes` or pass `--bytes` to scan `&[u8]`; \
                     to match a character in a `&str`, type the character",
                )
                .into()),
            Err(_) => Err(error(at, "this escape is above 255, so it is not a byte").into()),
        }
    }

    fn code_point(&mut self, start: usize, letter: char) -> Parsed<Unit> {
        let braced = self.reader.eat("{");
        let rest = self.reader.rest();
        let wanted = if letter == 'u' && !braced { 4 } else { 8 };
        let digits = rest
            .chars()
            .take(wanted)
            .take_while(char::is_ascii_hexdigit)
            .count();
        self.reader.at += digits;
        let complete = if braced {
            self.reader.eat("}")
        } else {
            digits == wanted
        };
        let c = u32::from_str_radix(&rest[..digits], 16)
            .ok()
            .and_then(char::from_u32);
        c.filter(|_| complete).map(Unit::Wide).ok_or_else(|| {
            Some(error(
                start..self.reader.at,
                "expected a Unicode scalar value, such as `\\u{e9}`",
            ))
        })
    }

    /// Reads the text of a `\d`, `\w`, `\s` or `\p`, if one is next.
    pub(super) fn class_escape(&mut self) -> Option<Range<usize>> {
        let (start, rest) = (self.reader.at, self.reader.rest());
        let letter = rest
            .strip_prefix('\\')?
            .chars()
            .next()
            .filter(|_| self.extended)?;
        if !"dDsSwWpP".contains(letter) {
            return None;
        }
        self.reader.at += 2;
        if matches!(letter, 'p' | 'P') {
            if self.reader.eat("{") {
                self.reader.take_while(|c| c != '}' && c != '\n');
            }
            self.reader.at = self.reader.here().end;
        }
        Some(start..self.reader.at)
    }

    /// The members of a class escape, and whether they are characters whatever the source.
    pub(super) fn escape_set(&self, text: &str, at: Range<usize>) -> Parsed<(ClassUnicode, bool)> {
        let wide = text[1..].starts_with(['p', 'P']);
        let parsed = ParserBuilder::new()
            .unicode(wide || !self.spec.options.bytes)
            .utf8(false)
            .case_insensitive(self.flags.caseless)
            .build()
            .parse(text);
        let set = match parsed.map(hir::Hir::into_kind) {
            Ok(HirKind::Class(hir::Class::Unicode(set))) => set,
            Ok(HirKind::Class(hir::Class::Bytes(set))) => class::of_ranges(
                set.iter()
                    .map(|range| (range.start().into(), range.end().into())),
            ),
            Ok(HirKind::Literal(only)) => {
                class::of_ranges(String::from_utf8_lossy(&only.0).chars().map(|c| (c, c)))
            }
            _ => {
                return Err(error(at, "unknown Unicode property")
                    .with_help("write one such as `\\p{L}`, `\\p{Greek}` or `\\p{XID_Start}`")
                    .into());
            }
        };
        Ok((set, wide))
    }

    fn escape_node(&mut self, text: &str, at: Range<usize>) -> Parsed<NodeId> {
        let key = (text.to_owned(), self.flags.caseless);
        if let Some(&node) = self.shared.escapes.get(&key) {
            return Ok(node);
        }
        let (set, wide) = self.escape_set(text, at)?;
        let node = self.class_node(set, wide);
        self.shared.escapes.insert(key, node);
        Ok(node)
    }

    /// Reads the escape whose `\` is at `start`, outside quotes and brackets.
    pub(super) fn escaped(&mut self, start: usize) -> Parsed {
        let letter = self.reader.rest().chars().next();
        if let Some(letter @ ('A' | 'z' | 'Z' | 'b' | 'B')) = letter.filter(|_| self.extended) {
            self.reader.at += 1;
            let bytes = self.spec.options.bytes;
            let look = match (letter, bytes) {
                ('A', _) => Look::Start,
                ('b', true) => Look::WordAscii,
                ('b', false) => Look::WordUnicode,
                ('B', true) => Look::WordAsciiNegate,
                ('B', false) => Look::WordUnicodeNegate,
                _ => Look::End,
            };
            let node = self.anchor(look);
            return self.atom(node);
        }
        self.reader.at = start;
        if let Some(at) = self.class_escape() {
            let node = self.escape_node(&self.whole[at.clone()], at)?;
            return self.atom(node);
        }
        match self.unit(Within::Pattern)? {
            Unit::Typed(c) => self.character(c, start..self.reader.at),
            unit => {
                let nodes = self.unit_nodes(unit);
                let node = self.concat(nodes);
                self.atom(node)
            }
        }
    }

    /// Adds a typed character to the series.
    pub(super) fn character(&mut self, c: char, at: Range<usize>) -> Parsed {
        let nodes = self.unit_nodes(Unit::Typed(c));
        if nodes.len() > 1 && self.repeat_follows() {
            let message = "for a byte source, only this character's last byte is repeated";
            self.surprise(at, message, "put the character in quotes");
        }
        nodes.into_iter().try_for_each(|node| self.atom(node))
    }

    pub(super) fn unit_nodes(&mut self, unit: Unit) -> Vec<NodeId> {
        match unit {
            Unit::Typed(c) if self.spec.options.bytes => {
                let mut buffer = [0; 4];
                let bytes = c.encode_utf8(&mut buffer).bytes();
                bytes.map(|byte| self.literal(byte.into())).collect()
            }
            Unit::Typed(c) => vec![self.literal(c)],
            Unit::Byte(byte) => vec![self.literal(byte.into())],
            Unit::Wide(c) => {
                let set = self.range(c, c, true);
                vec![self.class_node(set, true)]
            }
        }
    }

    /// The node of one character, or for a byte source of the byte with that number.
    pub(super) fn literal(&mut self, c: char) -> NodeId {
        let key = (c, self.flags.caseless);
        if let Some(&node) = self.shared.literals.get(&key) {
            return node;
        }
        let set = self.range(c, c, false);
        let node = self.class_node(set, false);
        self.shared.literals.insert(key, node);
        node
    }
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
