//! Reads the DFA's edges on UTF-8 back into sets of characters.
//!
//! In the DFA a class such as `\p{L}` is hundreds of states, each part-way through a character.
//! Both tiers would rather decode a character and test it once, against a bitmap. A *block* here
//! is the 64 characters that differ only in their last byte.

use std::rc::Rc;

use super::bytes::{ByteSet, range};
use super::view::{CharEdges, DfaView};
use crate::dfa::{StateId, StateKind};
use crate::util::map::Map;

/// The first character of four bytes. A bitmap holds those before it.
pub const ASTRAL: u32 = 0x1_0000;
/// The number of blocks in a bitmap, and of those whose characters take two bytes or one.
pub const BLOCKS: usize = ASTRAL as usize / 64;
pub const SHORT_BLOCKS: usize = 0x800 / 64;
/// The bytes that go on a character, and those that start one of two or three bytes.
const CONTINUATIONS: ByteSet = ByteSet::new(0, range(0, 0xBF - 0x80));
const LEADS: ByteSet = ByteSet::new(0, range(0xC2 - 0x80, 0xEF - 0x80));

impl DfaView<'_> {
    /// The edges of `state` above ASCII, if it has some and they are those of whole characters.
    /// A character whose first byte leads to a test is in none of the sets.
    pub fn char_edges(&self, state: StateId) -> Option<Rc<CharEdges>> {
        let row = self.edges(state).high.then(|| self.high_row(state))?;
        let read = || self.read_chars(state).map(Rc::new);
        let mut known = self.char_edges.borrow_mut();
        known.get_or_insert_with(&row, read).clone()
    }

    /// The state to which everything above ASCII leads from `state`, if there is one: every such
    /// character if the source is a `str`, and else every such byte.
    pub fn high_target(&self, state: StateId) -> Option<StateId> {
        const EVERY_CHAR: [[u32; 2]; 2] = [[0x80, 0xD7FF], [0xE000, ASTRAL - 1]];
        if !self.utf8 {
            let edge = self.high_edges(state).first()?;
            return (edge.1 == ByteSet::HIGH).then_some(edge.0);
        }
        let edges = self.char_edges(state)?;
        let (to, ranges) = edges.targets.first()?;
        (edges.astral == Some(*to) && *ranges == EVERY_CHAR).then_some(*to)
    }

    fn read_chars(&self, state: StateId) -> Option<CharEdges> {
        // A lexer of bytes may end a token, or ask a test, inside a character. It may also start
        // one with a continuation, or go on from a lead with ASCII.
        let is_inner = |state| self.kind(state) == StateKind::Plain && self.is_sure(state);
        let is_lead = |&(to, on): &(StateId, ByteSet)| {
            (on & CONTINUATIONS).is_empty()
                && self.edges(to).live == 0
                && (is_inner(to) || (on & LEADS).is_empty())
        };
        if !self.utf8 && !self.high_edges(state).iter().all(is_lead) {
            return None;
        }
        let before_last_byte = |block: usize| match block {
            ..SHORT_BLOCKS => self.next(state, 0xC0 | block as u8),
            _ => {
                let lead = self.next(state, 0xE0 | (block >> 6) as u8);
                self.next(lead, 0x80 | block as u8 & 63)
            }
        };
        let (mut targets, mut block) = (Vec::new(), 0x80 / 64);
        while block < BLOCKS {
            let (from, last_but_one) = (block, before_last_byte(block));
            if !self.utf8 && !is_inner(last_but_one) {
                return None;
            }
            let edges = self.high_edges(last_but_one);
            // Most blocks go whole to one state or to none, and long stretches of them are alike.
            let is_whole = matches!(edges, [] | [(_, CONTINUATIONS)]);
            block += 1;
            while is_whole && block < BLOCKS && before_last_byte(block).0 == last_but_one.0 {
                block += 1;
            }
            let char_of = |block: usize, last_byte: u8| (block as u32) << 6 | last_byte as u32 & 63;
            for &(to, on) in edges {
                for &[first, last] in &(on & CONTINUATIONS).ranges() {
                    let range = [char_of(from, first), char_of(block - 1, last)];
                    add(&mut targets, to, range);
                }
            }
        }
        let astral = self.utf8.then(|| self.astral_target(state)).flatten();
        let has_any = !targets.is_empty() || astral != Some(StateId::DEAD);
        has_any.then_some(CharEdges { targets, astral })
    }

    fn astral_target(&self, state: StateId) -> Option<StateId> {
        // The DFA is minimal, so two states that differ would lead on to two that differ.
        let after_two = |top: u32| {
            let lead = self.next(state, 0xF0 | (top >> 6) as u8);
            self.next(lead, 0x80 | top as u8 & 63)
        };
        let mut state = after_two(ASTRAL >> 12);
        if (ASTRAL >> 12..=u32::from(char::MAX) >> 12).any(|top| after_two(top) != state) {
            return None;
        }
        for _ in 0..2 {
            state = match *self.high_edges(state) {
                [] => StateId::DEAD,
                [(to, CONTINUATIONS)] => to,
                _ => return None,
            };
        }
        Some(state)
    }
}

/// Adds a range, which comes after all others, to the set of `to`.
fn add(sets: &mut Vec<(StateId, Vec<[u32; 2]>)>, to: StateId, range: [u32; 2]) {
    let Some((_, ranges)) = sets.iter_mut().find(|set| set.0.0 == to.0) else {
        return sets.push((to, vec![range]));
    };
    match ranges.last_mut() {
        Some(last) if last[1] + 1 == range[0] => last[1] = range[1],
        _ => ranges.push(range),
    }
}

/// A set of characters below U+10000, with a word for each block.
pub struct Bitmap(pub Vec<u64>);

impl Bitmap {
    pub fn empty() -> Self {
        Self(vec![0; BLOCKS])
    }

    /// Adds the characters in `ranges` that are not astral.
    pub fn add(&mut self, ranges: &[[u32; 2]]) {
        for &[mut first, last] in ranges {
            while first <= last && first < ASTRAL {
                let end = last.min(first | 63);
                self.0[first as usize / 64] |= !0 << (first % 64) & !0 >> (63 - end % 64);
                first = end + 1;
            }
        }
    }

    /// The form that the engine reads: a byte for each block, which picks one of the distinct words
    /// that follow. The flag tells whether a byte was enough; if not, some blocks pick the first.
    pub fn two_levels(&self) -> (Vec<u8>, bool) {
        let (mut table, mut words, mut known) = (Vec::new(), Vec::new(), Map::default());
        for alike in self.0.chunk_by(|one, other| one == other) {
            let number = *known.get_or_insert_with(&alike[0], || {
                words.push(alike[0].to_le_bytes());
                words.len() - 1
            });
            table.resize(table.len() + alike.len(), number.try_into().unwrap_or(0));
        }
        table.extend(words[..words.len().min(256)].as_flattened());
        (table, words.len() <= 256)
    }
}
