//! Tests of a decoded character: a few ranges, or one of the lexer's bitmaps.

use super::graph::{BitmapId, CharSet};
use crate::dfa::StateId;
use crate::fast_path::chars::{ASTRAL, Bitmap};
use crate::fast_path::view::{CharEdges, DfaView};
use crate::util::map::Map;
use crate::util::sets::order;

/// A set with more ranges than this is quicker to test as a bitmap.
const MAX_RANGES: usize = 8;
/// The most bitmaps in one lexer. Each takes two or three kilobytes.
const MAX_BITMAPS: usize = 12;
/// What the engine takes bytes for that are no character.
pub const NO_CHAR: u32 = u32::MAX;

/// Sets to try in order, each with its target, or with none if the general walk must find that.
pub type CharArms = Vec<(CharSet, Option<StateId>)>;

#[derive(Default)]
pub struct CharTests {
    pub bitmaps: Vec<Vec<u8>>,
    /// By `DfaView::high_row`.
    known: Map<[StateId], CharArms>,
}

impl CharTests {
    /// The arms for `edges`, which are those of `state`.
    pub fn arms(&mut self, dfa: &DfaView<'_>, state: StateId, edges: &CharEdges) -> CharArms {
        let row = dfa.high_row(state);
        if let Some(known) = self.known.get(&row) {
            return known.clone();
        }
        let arms = self.new_arms(edges);
        self.known.insert(&row, arms.clone());
        arms
    }

    fn new_arms(&mut self, CharEdges { targets, astral }: &CharEdges) -> CharArms {
        // The small sets come first, and count as part of each large one. So the states inside
        // keywords share the bitmap of the names.
        let (mut arms, mut so_far) = (Vec::new(), Bitmap::empty());
        let size = |index: usize| targets[index].1.len();
        for index in order(targets.len(), &|one, other| size(one).cmp(&size(other))) {
            let (to, ranges) = &targets[index];
            so_far.add(ranges);
            let Some(set) = self.set(ranges, &so_far) else {
                arms.push((CharSet::Ranges(vec![[0x80, NO_CHAR]]), None));
                return arms;
            };
            arms.push((set, Some(*to)));
        }
        if *astral != Some(StateId::DEAD) {
            // Where a part of a text ends inside a character, a loop must not take that for one.
            let last = astral.map_or(NO_CHAR, |_| char::MAX.into());
            arms.push((CharSet::Ranges(vec![[ASTRAL, last]]), *astral));
        }
        arms
    }

    /// A set that has all of `ranges`, and nothing outside `bitmap`, if there is room for one.
    pub fn set(&mut self, ranges: &[[u32; 2]], bitmap: &Bitmap) -> Option<CharSet> {
        if ranges.len() <= MAX_RANGES {
            return Some(CharSet::Ranges(ranges.to_vec()));
        }
        let (table, true) = bitmap.two_levels() else {
            return None;
        };
        let mut index = self.bitmaps.iter().position(|known| *known == table);
        if index.is_none() && self.bitmaps.len() < MAX_BITMAPS {
            index = Some(self.bitmaps.len());
            self.bitmaps.push(table);
        }
        index.map(|index| CharSet::Bitmap(BitmapId::new(index)))
    }
}
