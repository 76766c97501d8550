//! Sets of characters, or of bytes, under one type.
//!
//! A byte source matches bytes, but `\p` and `\u` match whole characters even there. Keeping both
//! kinds as code points, with 0 to 255 standing for the bytes, saves writing each operation twice.

use regex_syntax::hir::{ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};

use crate::spec::{Class, Node};

pub struct Set {
    pub members: ClassUnicode,
    /// Whether the members are characters and not bytes.
    pub unicode: bool,
}

impl Set {
    pub fn new(ranges: impl IntoIterator<Item = (char, char)>, unicode: bool) -> Self {
        let ranges = ranges.into_iter();
        let members = ClassUnicode::new(ranges.map(|(a, b)| ClassUnicodeRange::new(a, b)));
        Self { members, unicode }
    }

    pub fn of_class(class: &Class) -> Self {
        match class {
            Class::Chars(chars) => Self::new(chars.iter().map(|r| (r.start(), r.end())), true),
            Class::Bytes(bytes) => {
                let ranges = bytes.iter().map(|r| (r.start().into(), r.end().into()));
                Self::new(ranges, false)
            }
        }
    }

    /// The members from `first` to `last`, in either case if `caseless`.
    ///
    /// ASCII follows flex, which turns round the case of a range's two ends. Other characters
    /// fold among themselves, so that `k` never comes to match the Kelvin sign.
    pub fn range(first: char, last: char, unicode: bool, caseless: bool) -> Self {
        const CASE_BIT: u8 = b'a' ^ b'A';
        let mut ranges = vec![(first, last)];
        if caseless && first.is_ascii_alphabetic() && last.is_ascii_alphabetic() {
            let [first, last] = [first, last].map(|c| char::from(c as u8 ^ CASE_BIT));
            ranges.extend((first <= last).then_some((first, last)));
        }
        if caseless && unicode && !last.is_ascii() {
            let mut folded = Self::new([(first.max('\u{80}'), last)], true).members;
            folded.case_fold_simple();
            folded.difference(&Self::new([('\0', '\x7f')], true).members);
            ranges.extend(folded.iter().map(|range| (range.start(), range.end())));
        }
        Self::new(ranges, unicode)
    }

    pub fn has_both_cases(&self) -> bool {
        let holds = |c: char| self.members.iter().any(|r| r.start() <= c && c <= r.end());
        ('a'..='z').all(|c| holds(c) == holds(c.to_ascii_uppercase()))
    }

    pub fn into_node(self) -> Node {
        if self.unicode {
            return Node::Class(Class::Chars(self.members));
        }
        // A complement reaches past the last byte.
        let ranges = self.members.iter().filter_map(|range| {
            let first = u8::try_from(range.start()).ok()?;
            let last = u8::try_from(range.end()).unwrap_or(u8::MAX);
            Some(ClassBytesRange::new(first, last))
        });
        Node::Class(Class::Bytes(ClassBytes::new(ranges)))
    }
}
