//! Bracket classes and case folding.
//!
//! A set is kept as characters. For a byte source, characters 0 to 255 stand for the bytes,
//! unless the set is *wide*: made with `\p` or `\u`, and so of characters in UTF-8.

use std::ops::Range;

use regex_syntax::hir::{ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};

use super::escape::{Unit, Within};
use super::{Parsed, Parser};
use crate::lex::error;
use crate::spec::{Class, Node, NodeId};

pub fn of_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> ClassUnicode {
    ClassUnicode::new(
        ranges
            .into_iter()
            .map(|(first, last)| ClassUnicodeRange::new(first, last)),
    )
}

pub fn single(c: char) -> ClassUnicode {
    of_ranges([(c, c)])
}

/// The length of the `[:name:]` or `[:^name:]` that `text` starts with.
pub fn posix_length(text: &str) -> Option<usize> {
    let inner = text.strip_prefix("[:")?;
    let name = inner.strip_prefix('^').unwrap_or(inner);
    let after = name.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    (after.len() < name.len() && after.starts_with(":]")).then(|| text.len() - after.len() + 2)
}

fn posix_test(name: &str) -> Option<fn(&u8) -> bool> {
    Some(match name {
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
        _ => return None,
    })
}

/// The members of a bracket class so far.
#[derive(Default)]
struct Members {
    ranges: Vec<ClassUnicodeRange>,
    wide: bool,
    has_high_byte: bool,
    /// The other bytes of a character that was typed for a byte source.
    pending: Vec<u8>,
}

impl Parser<'_, '_> {
    /// Reads what follows a `[`.
    pub(super) fn bracket_class(&mut self, start: usize) -> Parsed {
        let negated = self.reader.eat("^");
        let first = self.reader.at;
        let mut members = Members::default();
        while self.reader.at == first || !members.pending.is_empty() || !self.reader.eat("]") {
            if self.reader.at_line_end() {
                return Err(error(start..start + 1, "this class is never closed")
                    .with_help(
                        "a `]` that comes first is a member; write `\"[\"` to match a bracket",
                    )
                    .into());
            }
            let set = self.member(&mut members)?;
            members.ranges.extend(set.iter());
            // Many large escapes in one class must not pile up.
            if members.ranges.len() > 1 << 20 {
                members.ranges = ClassUnicode::new(members.ranges).ranges().to_vec();
            }
        }
        if members.wide && members.has_high_byte {
            return Err(error(
                start..self.reader.at,
                "this class mixes bytes above 127 with characters",
            )
            .with_help("write each character as `\\u{..}`, or split the class")
            .into());
        }
        let mut set = ClassUnicode::new(members.ranges);
        if negated {
            set.negate();
        }
        let node = self.class_node(set, members.wide);
        self.operand(node, true)
    }

    fn member(&mut self, members: &mut Members) -> Parsed<ClassUnicode> {
        let start = self.reader.at;
        if members.pending.is_empty() {
            if let Some(length) = posix_length(self.reader.rest()) {
                self.reader.at += length;
                return self.posix(start..start + length);
            }
            if let Some(at) = self.class_escape() {
                let (set, wide) = self.escape_set(&self.whole[at.clone()], at)?;
                members.wide |= wide;
                return Ok(set);
            }
        }
        let first = self.end_point(members)?;
        let after_dash = self
            .reader
            .rest()
            .strip_prefix('-')
            .filter(|_| members.pending.is_empty());
        let Some(rest) =
            after_dash.filter(|rest| !rest.is_empty() && !rest.starts_with([']', '\n']))
        else {
            return Ok(self.range(first, first, members.wide));
        };
        self.reader.at += 1;
        if posix_length(rest).is_some() || self.class_escape().is_some() {
            return Err(
                error(start..self.reader.at, "a range must end in a character")
                    .with_help("put a `-` first or last to match it")
                    .into(),
            );
        }
        let last = self.end_point(members)?;
        let at = start..self.reader.at;
        if last < first {
            return Err(error(at, "this range runs backwards")
                .with_help("put a `-` first or last to match it")
                .into());
        }
        let set = self.range(first, last, members.wide);
        if self.flags.caseless && !has_both_cases(&set) {
            let message = "as in flex, this range does not ignore case";
            self.surprise(
                at,
                message,
                "give the letters a range of their own, such as `a-z`",
            );
        }
        Ok(set)
    }

    fn end_point(&mut self, members: &mut Members) -> Parsed<char> {
        if let Some(byte) = members.pending.pop() {
            return Ok(byte.into());
        }
        let start = self.reader.at;
        Ok(match self.unit(Within::Brackets)? {
            Unit::Typed(c) if self.spec.options.bytes && !c.is_ascii() => {
                let message =
                    "for a byte source, each byte of this character is a member of its own";
                self.surprise(
                    start..self.reader.at,
                    message,
                    "match it outside the class, in quotes",
                );
                members.has_high_byte = true;
                members.pending = c.to_string().bytes().rev().collect();
                return self.end_point(members);
            }
            Unit::Typed(c) => c,
            Unit::Byte(byte) => {
                members.has_high_byte |= !byte.is_ascii();
                byte.into()
            }
            Unit::Wide(c) => {
                members.wide = true;
                c
            }
        })
    }

    fn posix(&mut self, at: Range<usize>) -> Parsed<ClassUnicode> {
        let written = self.whole[at.start + 2..at.end - 2].to_ascii_lowercase();
        let mut name = written.trim_start_matches('^');
        let negated = name.len() < written.len();
        if self.flags.caseless && matches!(name, "lower" | "upper") {
            if negated {
                let message = "as in flex, this adds nothing to a class that ignores case";
                self.surprise(
                    at,
                    message,
                    "write `[:^alpha:]`, or put the class in `(?-i:..)`",
                );
                return Ok(ClassUnicode::empty());
            }
            name = "alpha";
        }
        let test = posix_test(name).ok_or_else(|| {
            error(at, format!("unknown class name `{name}`")).with_help(
                "the names are alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, \
                 space, upper and xdigit",
            )
        })?;
        let mut set = of_ranges((0..128).filter(test).map(|byte| (byte.into(), byte.into())));
        if negated {
            set.negate();
        }
        Ok(set)
    }

    /// The characters from `first` to `last`, in either case if the flags say so.
    ///
    /// ASCII follows flex, which turns round the case of a range's two ends. Other characters
    /// fold among themselves, so that `k` never comes to match the Kelvin sign.
    pub(super) fn range(&self, first: char, last: char, wide: bool) -> ClassUnicode {
        let mut set = of_ranges([(first, last)]);
        if !self.flags.caseless {
            return set;
        }
        if first.is_ascii_alphabetic() && last.is_ascii_alphabetic() {
            let [first, last] = [first, last].map(|c| char::from(c as u8 ^ 0x20));
            set.union(&of_ranges((first <= last).then_some((first, last))));
        }
        if !last.is_ascii() && (wide || !self.spec.options.bytes) {
            let mut others = of_ranges([(first.max('\u{80}'), last)]);
            others.case_fold_simple();
            others.difference(&of_ranges([('\0', '\x7f')]));
            set.union(&others);
        }
        set
    }

    pub(super) fn class_of(&self, set: ClassUnicode, wide: bool) -> Class {
        if wide || !self.spec.options.bytes {
            return Class::Chars(set);
        }
        Class::Bytes(ClassBytes::new(set.iter().filter_map(|range| {
            let first = u8::try_from(range.start()).ok()?;
            Some(ClassBytesRange::new(
                first,
                u8::try_from(range.end()).unwrap_or(u8::MAX),
            ))
        })))
    }

    pub(super) fn class_node(&mut self, set: ClassUnicode, wide: bool) -> NodeId {
        let class = self.class_of(set, wide);
        self.add(Node::Class(class))
    }
}

fn has_both_cases(set: &ClassUnicode) -> bool {
    let holds = |c: char| {
        set.iter()
            .any(|range| (range.start()..=range.end()).contains(&c))
    };
    ('a'..='z').all(|c| holds(c) == holds(c.to_ascii_uppercase()))
}
