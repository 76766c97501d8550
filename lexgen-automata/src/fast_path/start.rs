//! Where each mode's first byte leads, whatever stands before it.

use crate::dfa::{ByteDfa, StateId, StateKind};
use crate::util::map::Map;
use crate::util::sets::IdSet;

/// A mode's first row. The fast ways use it in place of the start state, which may be a test.
#[derive(Clone)]
pub struct FirstRow {
    /// A target for each class. Where the tests decide it, it is the start state, which being
    /// a test sends the token to the general walk.
    pub targets: Vec<StateId>,
}

/// The distinct first rows of a DFA.
pub struct FirstRows {
    pub rows: Vec<FirstRow>,
    /// Each mode's place in `rows`.
    pub of_mode: Vec<usize>,
}

impl FirstRow {
    pub fn of_modes(dfa: &ByteDfa) -> FirstRows {
        let mut rows = Vec::new();
        let mut known = Map::default();
        let of_mode = dfa.starts.iter().map(|&start| {
            *known.get_or_insert_with(&start, || {
                rows.push(Self::of(dfa, start));
                rows.len() - 1
            })
        });
        let of_mode = of_mode.collect();
        FirstRows { rows, of_mode }
    }

    fn of(dfa: &ByteDfa, start: StateId) -> Self {
        let mut targets: Option<Vec<StateId>> = None;
        let mut seen = IdSet::of(start);
        let mut open = vec![start];
        while let Some(state) = open.pop() {
            if let StateKind::Test { yes, no, .. } = dfa.kinds[state.index()] {
                open.extend([yes, no].into_iter().filter(|&next| seen.insert(next)));
                continue;
            }
            let targets = targets.get_or_insert_with(|| dfa.row(state).to_vec());
            for (target, other) in targets.iter_mut().zip(dfa.row(state)) {
                if target != other {
                    *target = start;
                }
            }
        }
        Self {
            targets: targets.unwrap_or_default(),
        }
    }
}
