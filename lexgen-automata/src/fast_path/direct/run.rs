//! Runs: sets of bytes that a search passes over, in the form that is cheapest to test for.

use crate::fast_path::bytes::{ALL, ByteSet, LETTERS, only};

/// A run with more ranges than this is no faster than a loop over bytes.
const MAX_RANGES: usize = 10;

/// The parts of the runtime's `Run`, which says what each means.
#[derive(Clone)]
pub struct RunSet {
    pub members: ByteSet,
    pub ranges: Vec<[u8; 2]>,
    pub letters: bool,
    pub are_stops: bool,
    pub pair: Option<[u8; 2]>,
}

impl RunSet {
    /// A run over `members`. It tests for them or for the rest, whichever is cheaper.
    pub fn of(members: ByteSet, pair: Option<[u8; 2]>) -> Self {
        let stops = !(members | ByteSet::ascii(pair.map_or(0, |pair| only(pair[0]))));
        let form = |listed: ByteSet, are_stops: bool| {
            // One test serves for the letters of both cases.
            let all = listed.ranges();
            let others = (listed & !ByteSet::ascii(LETTERS)).ranges();
            let letters = listed.ascii & LETTERS == LETTERS && others.len() + 1 < all.len();
            Self {
                members,
                ranges: if letters { others } else { all },
                letters,
                are_stops,
                pair,
            }
        };
        let (by_members, by_stops) = (form(members, false), form(stops, true));
        match pair.is_none() && by_members.cost() < by_stops.cost() {
            true => by_members,
            false => by_stops,
        }
    }

    /// The tests that it makes of each vector.
    pub fn cost(&self) -> usize {
        self.ranges.len() + usize::from(self.letters)
    }

    /// Whether vectors are faster for it than a loop over bytes. They cannot tell apart those above
    /// ASCII.
    pub fn pays(&self) -> bool {
        self.cost() <= MAX_RANGES && matches!(self.members.high, 0 | ALL)
    }
}
