//! Sets of bytes.

use std::ops::{BitAnd, BitOr, Not};

use crate::dfa::{ByteDfa, StateId};

/// A set of ASCII bytes, a bit for each.
pub type Ascii = u128;

pub const ALL: Ascii = Ascii::MAX;
pub const DIGITS: Ascii = range(b'0', b'9');
pub const UPPER: Ascii = range(b'A', b'Z');
pub const LETTERS: Ascii = UPPER | range(b'a', b'z');

const fn range(first: u8, last: u8) -> Ascii {
    (ALL << first) & (ALL >> (127 - last))
}

#[inline(always)]
pub const fn only(byte: u8) -> Ascii {
    1 << byte
}

pub const fn set_of(mut bytes: &[u8]) -> Ascii {
    let mut set = 0;
    while let [byte, rest @ ..] = bytes {
        (set, bytes) = (set | only(*byte), rest);
    }
    set
}

#[inline(always)]
pub const fn has(set: Ascii, byte: u8) -> bool {
    byte < 128 && set >> byte & 1 != 0
}

/// The set's bytes, in ascending order.
pub fn members(mut set: Ascii) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let byte = set.trailing_zeros() as u8;
        set &= set.wrapping_sub(1);
        (byte < 128).then_some(byte)
    })
}

/// The set in the form that a shuffle reads: for each low nibble, a bit per high nibble.
pub fn nibbles(set: Ascii) -> [u8; 16] {
    let mut nibbles = [0; 16];
    for byte in members(set) {
        nibbles[usize::from(byte % 16)] |= 1 << (byte / 16);
    }
    nibbles
}

/// The set with its capitals made small.
pub const fn lowered(set: Ascii) -> Ascii {
    set & !UPPER | (set & UPPER) << 32
}

/// A set of any bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet {
    pub ascii: Ascii,
    /// The bytes above 127, less 128.
    pub high: Ascii,
}

impl ByteSet {
    pub const NONE: Self = Self::ascii(0);
    pub const HIGH: Self = Self {
        ascii: 0,
        high: ALL,
    };

    pub const fn ascii(ascii: Ascii) -> Self {
        Self { ascii, high: 0 }
    }

    pub const fn only(byte: u8) -> Self {
        match byte {
            0..128 => Self::ascii(only(byte)),
            _ => Self {
                ascii: 0,
                high: only(byte - 128),
            },
        }
    }

    /// The bytes of each class.
    pub fn of_classes(classes: &[u8; 256]) -> Vec<Self> {
        let mut sets = vec![Self::NONE; 256];
        for byte in 0..=u8::MAX {
            let set = &mut sets[usize::from(classes[usize::from(byte)])];
            *set = *set | Self::only(byte);
        }
        sets
    }

    pub fn has(self, byte: u8) -> bool {
        has(if byte < 128 { self.ascii } else { self.high }, byte % 128)
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    pub fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    /// In ascending order.
    pub fn members(self) -> impl Iterator<Item = u8> {
        members(self.ascii).chain(members(self.high).map(|byte| byte + 128))
    }

    /// The first and last byte of each range, in ascending order. None crosses from ASCII.
    pub fn ranges(self) -> Vec<[u8; 2]> {
        let mut ranges = Vec::new();
        for (mut set, base) in [(self.ascii, 0), (self.high, 128)] {
            while set != 0 {
                let first = set.trailing_zeros() as u8;
                let last = first + ((set >> first).trailing_ones() - 1) as u8;
                ranges.push([base + first, base + last]);
                set &= !range(first, last);
            }
        }
        ranges
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self {
            ascii: self.ascii | other.ascii,
            high: self.high | other.high,
        }
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self {
            ascii: self.ascii & other.ascii,
            high: self.high & other.high,
        }
    }
}

impl Not for ByteSet {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self {
            ascii: !self.ascii,
            high: !self.high,
        }
    }
}

/// Where a state goes, as sets of bytes.
#[derive(Clone, Default)]
pub struct Edges {
    /// Each target but the dead state, with the ASCII bytes that lead to it.
    pub targets: Vec<(StateId, Ascii)>,
    /// The ASCII bytes that lead anywhere.
    pub live: Ascii,
    /// Whether some byte above 127 leads anywhere.
    pub high: bool,
}

impl Edges {
    /// The bytes that lead to `state`.
    pub fn to(&self, state: StateId) -> Ascii {
        let edge = self.targets.iter().find(|edge| edge.0 == state);
        edge.map_or(0, |edge| edge.1)
    }

    /// Where the ASCII byte leads.
    pub fn on(&self, byte: u8) -> StateId {
        let edge = self.targets.iter().find(|edge| has(edge.1, byte));
        edge.map_or(StateId::DEAD, |edge| edge.0)
    }
}

/// A DFA's rows as sets of bytes, each worked out when first asked for.
pub struct EdgeCache<'a> {
    dfa: &'a ByteDfa,
    /// The bytes of each class.
    pub classes: Vec<ByteSet>,
    edges: Vec<std::cell::OnceCell<Edges>>,
}

impl<'a> EdgeCache<'a> {
    pub fn new(dfa: &'a ByteDfa) -> Self {
        let classes = ByteSet::of_classes(&dfa.classes);
        let edges = vec![std::cell::OnceCell::new(); dfa.state_count()];
        Self {
            dfa,
            classes,
            edges,
        }
    }

    pub fn of(&self, state: StateId) -> &Edges {
        self.edges[state.index()].get_or_init(|| self.of_row(self.dfa.row(state)))
    }

    pub fn of_row(&self, row: &[StateId]) -> Edges {
        let mut edges = Edges::default();
        let (classes, mut class) = (&self.classes[..], 0);
        while class < row.len() {
            let (target, ByteSet { ascii, high }) = (row[class], classes[class]);
            class += 1;
            if target.0 == 0 {
                continue;
            }
            edges.high |= high != 0;
            if ascii != 0 {
                edges.live |= ascii;
                match edges.targets.iter_mut().find(|edge| edge.0.0 == target.0) {
                    Some(edge) => edge.1 |= ascii,
                    None => edges.targets.push((target, ascii)),
                }
            }
        }
        edges
    }
}
