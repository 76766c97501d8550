//! A set of characters that can be a key: regex-syntax's class, in one form for each set.

use std::hash::{Hash, Hasher};

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::spec::Class;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CharSet(ClassUnicode);

impl Hash for CharSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ranges().for_each(|range| range.hash(state));
    }
}

/// Joins two ranges that only the surrogates separate, so that equal sets have equal ranges.
impl From<ClassUnicode> for CharSet {
    fn from(mut class: ClassUnicode) -> Self {
        let ends_before = class.iter().any(|range| range.end() == '\u{D7FF}');
        if ends_before && class.iter().any(|range| range.start() == '\u{E000}') {
            class.push(ClassUnicodeRange::new('\u{D7FF}', '\u{E000}'));
        }
        Self(class)
    }
}

impl CharSet {
    /// The characters of some inclusive ranges, in any order.
    pub fn new(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let range = |(first, last)| ClassUnicodeRange::new(first, last);
        ClassUnicode::new(ranges.into_iter().map(range)).into()
    }

    pub fn empty() -> Self {
        Self::new([])
    }

    pub fn single(c: char) -> Self {
        Self::new([(c, c)])
    }

    /// Every byte, or every character.
    pub fn all(bytes: bool) -> Self {
        Self::new([('\0', if bytes { '\u{FF}' } else { char::MAX })])
    }

    pub fn of_class(class: &Class) -> Self {
        match class {
            Class::Chars(class) => class.clone().into(),
            Class::Bytes(class) => {
                Self::new(class.iter().map(|r| (r.start().into(), r.end().into())))
            }
        }
    }

    pub fn ranges(&self) -> impl ExactSizeIterator<Item = (char, char)> + '_ {
        self.0.ranges().iter().map(|r| (r.start(), r.end()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.ranges().is_empty()
    }

    pub fn count(&self) -> usize {
        self.ranges().map(|(a, b)| (a..=b).size_hint().0).sum()
    }

    pub fn first(&self) -> Option<char> {
        self.first_from('\0')
    }

    /// The characters whose UTF-8 starts with the same byte as that of `c`.
    pub fn sharing_first_byte(c: char) -> Self {
        // For each length: the bits in the later bytes, and the least character of that length.
        let (later, least) =
            [(0, 0), (0x3F, 0x80), (0xFFF, 0x800), (0x3FFFF, 0x10000)][c.len_utf8() - 1];
        let first = char::from_u32((c as u32 & !later).max(least));
        let top = (c as u32 | later).min(char::MAX as u32);
        let last = (0..=top).rev().find_map(char::from_u32);
        Self::new(first.zip(last))
    }

    /// The member, if there is just one.
    pub fn only(&self) -> Option<char> {
        match self.0.ranges() {
            [range] if range.start() == range.end() => Some(range.start()),
            _ => None,
        }
    }

    fn first_from(&self, c: char) -> Option<char> {
        let ranges = self.0.ranges();
        let range = ranges.get(ranges.partition_point(|range| range.end() < c))?;
        Some(range.start().max(c))
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::new(self.ranges().chain(other.ranges()))
    }

    pub fn minus(&self, other: &Self) -> Self {
        let mut class = self.0.clone();
        class.difference(&other.0);
        class.into()
    }

    /// The member that is easiest to read and type, after its rank: lower is easier.
    /// The set must not be empty.
    pub fn example(&self) -> (usize, char) {
        const PREFERRED: [(char, char); 9] = [
            ('a', 'z'),
            ('0', '9'),
            ('A', 'Z'),
            ('!', '~'),
            (' ', ' '),
            ('\n', '\n'),
            ('\u{E0}', char::MAX),
            ('\u{A1}', char::MAX),
            ('\0', char::MAX),
        ];
        let within = |(rank, &(first, last)): (usize, &(char, char))| {
            Some((rank, self.first_from(first).filter(|&c| c <= last)?))
        };
        let found = PREFERRED.iter().enumerate().find_map(within);
        found.expect("the set has a member")
    }
}
