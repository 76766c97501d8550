//! Where the characters above ASCII lead from a state.
//!
//! In the DFA a class such as `\p{L}` is hundreds of states, each part-way through a character.
//! Here those are read back into a set of characters for each target, which one test serves.

use std::rc::Rc;

use super::super::bytes::{ByteSet, EdgeCache};
use super::super::lookahead::Answered;
use super::graph::{BitmapId, CharSet};
use crate::dfa::{ByteDfa, StateId, StateKind};
use crate::util::map::Map;
use crate::util::sets::{IdSet, order};

/// A set with more ranges than this is a bitmap.
const MAX_RANGES: usize = 8;
/// The most bitmaps in one lexer. Each takes two or three kilobytes.
const MAX_BITMAPS: usize = 12;
/// The first character of four bytes. A bitmap holds those before it.
const ASTRAL: u32 = 0x1_0000;
/// What the engine takes bytes for that are no character.
pub const NO_CHAR: [u32; 2] = [u32::MAX; 2];

type Ranges = Vec<[u32; 2]>;

/// A state's edges on the bytes above ASCII.
pub enum High {
    /// They have nothing to do with characters, or there are none.
    Bytes(Vec<(StateId, ByteSet)>),
    /// The source is UTF-8, and every character leads to this state.
    All(StateId),
    /// Sets to try in order, each with its target, or with none if the general walk must find that.
    Chars(Vec<(CharSet, Option<StateId>)>),
}

pub struct CharEdges<'a> {
    pub utf8: bool,
    pub bitmaps: Vec<Vec<u8>>,
    answered: &'a Answered<'a>,
    dfa: &'a ByteDfa,
    edges: &'a EdgeCache<'a>,
    /// The classes that have a byte above ASCII.
    high_classes: Vec<usize>,
    /// By the targets of those classes.
    known: Map<[StateId], Rc<High>>,
    /// For a state before the last byte of a character, each run of such bytes with its target.
    leaves: Map<StateId, Vec<([u32; 2], StateId)>>,
}

impl<'a> CharEdges<'a> {
    pub fn new(answered: &'a Answered<'a>, edges: &'a EdgeCache<'a>, utf8: bool) -> Self {
        let dfa = &*answered.dfa;
        Self {
            utf8,
            bitmaps: Vec::new(),
            answered,
            dfa,
            edges,
            high_classes: (0..dfa.class_count)
                .filter(|&class| edges.classes[class].high != 0)
                .collect(),
            known: Map::default(),
            leaves: Map::default(),
        }
    }

    pub fn high(&mut self, state: StateId) -> Rc<High> {
        if !self.edges.of(state).high {
            return Rc::new(High::Bytes(Vec::new()));
        }
        let row = self.dfa.row(state);
        let targets: Vec<StateId> = self.high_classes.iter().map(|&class| row[class]).collect();
        if let Some(known) = self.known.get(&targets) {
            return known.clone();
        }
        let high = Rc::new(
            self.by_chars(state)
                .unwrap_or_else(|| High::Bytes(self.by_bytes(state))),
        );
        self.known.insert(&targets, high.clone());
        high
    }

    /// Bytes above ASCII that hold all those which lead on from `state`, and are quick to test.
    pub fn leads(&self, state: StateId) -> ByteSet {
        let live = self
            .by_bytes(state)
            .iter()
            .fold(ByteSet::NONE, |all, edge| all | edge.1);
        if self.utf8 && live.len() > 8 {
            ByteSet::HIGH
        } else {
            live
        }
    }

    fn by_bytes(&self, state: StateId) -> Vec<(StateId, ByteSet)> {
        let mut edges: Vec<(StateId, ByteSet)> = Vec::new();
        for &class in &self.high_classes {
            let (to, on) = (
                self.dfa.row(state)[class],
                self.edges.classes[class] & ByteSet::HIGH,
            );
            match edges.iter_mut().find(|edge| edge.0 == to) {
                Some(edge) => edge.1 = edge.1 | on,
                None if to != StateId::DEAD => edges.push((to, on)),
                None => {}
            }
        }
        edges
    }

    /// It gives `None` if the edges are not those of whole characters.
    fn by_chars(&mut self, state: StateId) -> Option<High> {
        let (dfa, answered) = (self.dfa, self.answered);
        // Among bytes, an assertion can end a token inside a character.
        let inner = |state: StateId, byte: u32| {
            Some(dfa.next(state, byte as u8))
                .filter(|next| dfa.kinds[next.index()] == StateKind::Plain)
                .filter(|&next| answered.doubt(next).1.is_empty())
        };
        // No character starts with a continuation byte, or goes on with ASCII.
        let is_odd =
            |&(to, on): &(StateId, ByteSet)| on.high as u64 != 0 || self.edges.of(to).live != 0;
        if self.by_bytes(state).iter().any(is_odd) {
            return None;
        }
        let mut sets: Vec<(StateId, Ranges)> = Vec::new();
        for block in 2..ASTRAL / 64 {
            let last_but_one = match block {
                ..32 => inner(state, 0xC0 | block)?,
                _ => inner(inner(state, 0xE0 | block >> 6)?, 0x80 | block & 63)?,
            };
            if last_but_one != StateId::DEAD {
                let runs = self
                    .leaves
                    .get_or_insert_with(&last_but_one, || leaf(dfa, last_but_one));
                for &([first, last], to) in &*runs {
                    add(&mut sets, to, [64 * block + first, 64 * block + last]);
                }
            }
        }
        let astral = self.utf8.then(|| astral_target(dfa, state)).flatten();
        if let [(to, ranges)] = &sets[..]
            && ranges[..] == [[0x80, 0xD7FF], [0xE000, 0xFFFF]]
            && astral == Some(*to)
        {
            return Some(High::All(*to));
        }
        // The small sets come first, and count as part of each large one. So the states inside
        // keywords share the bitmap of the names.
        let (mut arms, mut so_far) = (Vec::new(), vec![0; 1024]);
        let size = |set: usize| sets[set].1.len();
        for set in order(sets.len(), &|one, other| size(one).cmp(&size(other))) {
            let (to, ranges) = &sets[set];
            fill(&mut so_far, ranges);
            match self.set(ranges, &so_far) {
                Some(set) => arms.push((set, Some(*to))),
                None => {
                    arms.push((CharSet::Ranges(vec![[0x80, u32::MAX]]), None));
                    return Some(High::Chars(arms));
                }
            }
        }
        if astral != Some(StateId::DEAD) {
            // Where a part of a text ends inside a character, a loop must not take that for one.
            let last = astral.map_or(u32::MAX, |_| char::MAX.into());
            arms.push((CharSet::Ranges(vec![[ASTRAL, last]]), astral));
        }
        Some(High::Chars(arms))
    }

    /// A set that has all of `ranges`, and nothing outside `bits`.
    pub fn set(&mut self, ranges: &[[u32; 2]], bits: &[u64]) -> Option<CharSet> {
        if ranges.len() <= MAX_RANGES {
            return Some(CharSet::Ranges(ranges.to_vec()));
        }
        let (mut bitmap, mut leaves) = (vec![0; 1024], Map::default());
        for (block, leaf) in bits.iter().enumerate() {
            let next = (bitmap.len() - 1024) / 8;
            if leaves.insert(leaf, next) {
                bitmap.extend_from_slice(&leaf.to_le_bytes());
            }
            bitmap[block] = u8::try_from(*leaves.get(leaf)?).ok()?;
        }
        let known = self.bitmaps.iter().position(|known| *known == bitmap);
        if known.is_none() && self.bitmaps.len() < MAX_BITMAPS {
            self.bitmaps.push(bitmap);
            return Some(CharSet::Bitmap(BitmapId::new(self.bitmaps.len() - 1)));
        }
        known.map(|known| CharSet::Bitmap(BitmapId::new(known)))
    }
}

/// Sets the bit of each character in `ranges` that is not astral.
pub fn fill(bits: &mut [u64], ranges: &[[u32; 2]]) {
    for &[mut first, last] in ranges {
        while first <= last.min(ASTRAL - 1) {
            let end = last.min(first | 63);
            bits[first as usize / 64] |= u64::MAX << (first % 64) & u64::MAX >> (63 - end % 64);
            first = end + 1;
        }
    }
}

/// Adds a range, which comes after all others, to the set of `to`.
fn add(sets: &mut Vec<(StateId, Ranges)>, to: StateId, range: [u32; 2]) {
    let Some((_, ranges)) = sets.iter_mut().find(|set| set.0 == to) else {
        return sets.push((to, vec![range]));
    };
    match ranges.last_mut() {
        Some(last) if last[1] + 1 == range[0] => last[1] = range[1],
        _ => ranges.push(range),
    }
}

fn leaf(dfa: &ByteDfa, state: StateId) -> Vec<([u32; 2], StateId)> {
    let mut runs: Vec<([u32; 2], StateId)> = Vec::new();
    for low in 0..64 {
        let to = dfa.next(state, 0x80 + low as u8);
        match runs.last_mut() {
            Some((range, last)) if last.0 == to.0 && range[1] + 1 == low => range[1] = low,
            _ if to.0 != 0 => runs.push(([low, low], to)),
            _ => {}
        }
    }
    runs
}

/// The one state, perhaps the dead one, to which every character of four bytes leads.
fn astral_target(dfa: &ByteDfa, state: StateId) -> Option<StateId> {
    let mut states = IdSet::default();
    // The well-formed sequences, from table 3-7 of the Unicode Standard.
    for lead in 0xF0..=0xF4 {
        let seconds =
            if lead == 0xF0 { 0x90 } else { 0x80 }..if lead == 0xF4 { 0x90 } else { 0xC0 };
        for second in seconds {
            states.insert(dfa.next(dfa.next(state, lead), second));
        }
    }
    for _ in 0..2 {
        // Two states that differ would sooner or later lead to two that differ.
        let state = states.iter().next().filter(|_| states.len() == 1)?;
        states = IdSet::default();
        for byte in 0x80..0xC0 {
            states.insert(dfa.next(state, byte));
        }
    }
    states.iter().next().filter(|_| states.len() == 1)
}
