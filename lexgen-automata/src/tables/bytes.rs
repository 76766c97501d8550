//! Sets of bytes.

use crate::dfa::{Dfa, StateId};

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
    dfa: &'a Dfa,
    /// For each class, its ASCII bytes and whether it has others.
    classes: Vec<(Ascii, bool)>,
    edges: Vec<std::cell::OnceCell<Edges>>,
}

impl<'a> EdgeCache<'a> {
    pub fn new(dfa: &'a Dfa) -> Self {
        let mut classes = vec![(0, false); dfa.class_count];
        for (byte, &class) in (0..=255).zip(&dfa.classes) {
            match byte {
                0..128 => classes[class as usize].0 |= only(byte),
                _ => classes[class as usize].1 = true,
            }
        }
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
            let (target, (ascii, high)) = (row[class], classes[class]);
            class += 1;
            if target.0 == 0 {
                continue;
            }
            edges.high |= high;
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
