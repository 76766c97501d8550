//! Sets of characters or bytes. regex-syntax alone decides what their text means.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, HirKind};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

/// What one character or one byte may be. Never empty.
#[derive(Debug)]
pub struct Set {
    /// As written in a pattern, without the flag for `caseless`.
    pub text: String,
    pub caseless: bool,
    /// Whether the members are bytes, not characters.
    pub bytes: bool,
    /// Inclusive and ascending.
    pub ranges: Vec<(u32, u32)>,
    encodings: OnceLock<Vec<Utf8Sequence>>,
}

impl Set {
    pub fn new(text: &str, caseless: bool) -> Arc<Self> {
        // Unicode properties are slow to look up, and the same few come up all the time.
        static KNOWN: Mutex<BTreeMap<(String, bool), Arc<Set>>> = Mutex::new(BTreeMap::new());
        let mut known = KNOWN.lock().unwrap();
        let entry = known.entry((text.to_owned(), caseless));
        Arc::clone(entry.or_insert_with(|| Arc::new(Self::parse(text, caseless))))
    }

    fn parse(text: &str, caseless: bool) -> Self {
        let mut parser = ParserBuilder::new();
        parser.utf8(false).case_insensitive(caseless);
        let (bytes, ranges) = match parser.build().parse(text).unwrap().kind() {
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
                (false, ranges.collect())
            }
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
                (true, ranges.collect())
            }
            HirKind::Literal(literal) => match first_char(&literal.0) {
                Some(c) => (false, vec![(c.into(), c.into())]),
                None => (true, vec![(literal.0[0].into(), literal.0[0].into())]),
            },
            other => panic!("`{text}` is not a set: {other:?}"),
        };
        Self {
            text: text.to_owned(),
            caseless,
            bytes,
            ranges,
            encodings: OnceLock::new(),
        }
    }

    pub fn contains(&self, member: u32) -> bool {
        let index = self.ranges.partition_point(|range| range.1 < member);
        index < self.ranges.len() && self.ranges[index].0 <= member
    }

    /// The length of the member that `text` starts with.
    pub fn starts(&self, text: &[u8]) -> Option<usize> {
        let &byte = text.first()?;
        if self.bytes || byte < 0x80 {
            return self.contains(byte as u32).then_some(1);
        }
        let c = first_char(text)?;
        self.contains(c as u32).then_some(c.len_utf8())
    }

    /// Whether `text` ends with a member.
    pub fn ends(&self, text: &[u8]) -> bool {
        (1..=text.len().min(4)).any(|len| self.starts(&text[text.len() - len..]) == Some(len))
    }

    /// How many bytes `text` has in common with the start of some member's encoding.
    pub fn shared_prefix(&self, text: &[u8]) -> usize {
        if self.bytes || text.first().is_none_or(u8::is_ascii) {
            return self.starts(text).unwrap_or(0);
        }
        let encodings = self.encodings.get_or_init(|| {
            let char = |code| char::from_u32(code).unwrap();
            let encode = |&(low, high)| Utf8Sequences::new(char(low), char(high));
            self.ranges.iter().flat_map(encode).collect()
        });
        let shared = |encoding: &Utf8Sequence| {
            let pairs = encoding.as_slice().iter().zip(text);
            pairs.take_while(|(range, b)| range.matches(**b)).count()
        };
        encodings.iter().map(shared).max().unwrap_or(0)
    }
}

/// The character that `text` starts with, if it starts with UTF-8.
pub fn first_char(text: &[u8]) -> Option<char> {
    let chunk = text[..text.len().min(4)].utf8_chunks().next()?;
    chunk.valid().chars().next()
}
