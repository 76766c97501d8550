//! Sets of characters.

use std::hash::{Hash, Hasher};

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::spec::Class;

/// Equal sets have equal ranges: two that only the surrogates separate are joined.
/// Where an automaton reads bytes, byte `b` is the character U+00`b`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CharSet(ClassUnicode);

impl Hash for CharSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ranges().for_each(|range| range.hash(state));
    }
}

impl CharSet {
    pub fn new(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let ranges = ranges.into_iter();
        Self::joined(ClassUnicode::new(
            ranges.map(|(first, last)| ClassUnicodeRange::new(first, last)),
        ))
    }

    fn joined(mut class: ClassUnicode) -> Self {
        if class.iter().any(|range| range.end() == '\u{D7FF}')
            && class.iter().any(|range| range.start() == '\u{E000}')
        {
            class.push(ClassUnicodeRange::new('\u{D7FF}', '\u{E000}'));
        }
        Self(class)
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
            Class::Chars(class) => Self::joined(class.clone()),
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
        let (spread, least) =
            [(0, 0), (0x3F, 0x80), (0xFFF, 0x800), (0x3FFFF, 0x10000)][c.len_utf8() - 1];
        let first = char::from_u32((c as u32 & !spread).max(least)).unwrap_or(c);
        let top = if c <= '\u{D7FF}' {
            '\u{D7FF}'
        } else {
            char::MAX
        };
        Self::new([(first, char::from_u32(c as u32 | spread).unwrap_or(top))])
    }

    pub fn only(&self) -> Option<char> {
        match self.0.ranges() {
            [range] if range.start() == range.end() => Some(range.start()),
            _ => None,
        }
    }

    pub fn meets(&self, other: &Self) -> bool {
        let within = |(first, last)| self.first_from(first).is_some_and(|c| c <= last);
        other.ranges().any(within)
    }

    fn first_from(&self, c: char) -> Option<char> {
        let ranges = self.0.ranges();
        let range = ranges.get(ranges.partition_point(|range| range.end() < c))?;
        Some(range.start().max(c))
    }

    pub fn union(&self, other: &Self) -> Self {
        let mut class = self.0.clone();
        class.union(&other.0);
        Self::joined(class)
    }

    pub fn minus(&self, other: &Self) -> Self {
        let mut class = self.0.clone();
        class.difference(&other.0);
        Self::joined(class)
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
