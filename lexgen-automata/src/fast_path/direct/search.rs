//! How a fallback token finds its end: by a run over the bytes that can start no rule.

use super::run::RunSet;
use crate::fast_path::bytes::{ALL, ByteSet};
use crate::fast_path::starts::Start;
use crate::fast_path::view::DfaView;

/// The most searches that get code. In any other mode a fallback token tries each character.
const MAX_SEARCHES: usize = 16;

/// The runtime's `Tiers::search`, for some modes.
#[derive(Clone)]
pub struct Search {
    pub modes: Vec<u16>,
    pub run: RunSet,
}

impl Search {
    /// Those of the modes that have a fallback rule.
    pub(super) fn all(dfa: &DfaView<'_>, starts: &[Start]) -> Vec<Self> {
        let (fallbacks, mut searches) = (dfa.spec.fallbacks(), Vec::new());
        for start in starts {
            let mut modes = start.modes.clone();
            modes.retain(|&mode| fallbacks[usize::from(mode)].is_some());
            if modes.is_empty() || searches.len() == MAX_SEARCHES {
                continue;
            }
            let firsts = dfa.followers(start.first);
            let members = ByteSet::new(!firsts.ascii, if firsts.high == 0 { ALL } else { 0 });
            searches.push(Self {
                modes,
                run: RunSet::of(members, None),
            });
        }
        searches
    }
}
