//! A DFA whose states still know their positions.
//!
//! The lints and `lexgen explain` read the positions. So does the search for the rule to blame
//! when the DFA grows past a limit.

use crate::followpos::{Position, Positions};
use crate::spec::RuleId;
use crate::symbol_dfa::{StateId, SymbolDfa};
use crate::util::intern::Interner;

/// Ends the positions in the key of a test state.
pub(super) const SEPARATOR: u32 = u32::MAX;
/// How many positions of the newest states to look at for a rule to blame, and how many more
/// each state counts as, so that the search is short however small the states are.
const SAMPLE: usize = 100_000;
const STATE_WEIGHT: usize = 10;

#[derive(Clone)]
pub struct Subsets {
    pub automaton: SymbolDfa,
    /// A rule that may end in one state with another of its tier. Assertions may yet keep them apart.
    pub may_tie: Option<RuleId>,
    /// Each state's key: its positions, root by root. A test state's goes on after [`SEPARATOR`].
    pub(super) sets: Interner,
}

impl Subsets {
    /// The positions of a state. Those of a test state include the assertions still open.
    pub fn positions(&self, state: StateId) -> impl Iterator<Item = Position> + '_ {
        let list = self.sets.get(state.index()).iter();
        list.take_while(|&&p| p != SEPARATOR).map(|&p| Position(p))
    }

    /// The rule whose own positions vary the most among the newest states. A rule that only
    /// rides along, as a name does beside keywords, shows the same few sets again and again.
    pub(super) fn culprit(&self, positions: &Positions) -> RuleId {
        let root_of = |&position: &u32| positions.root_of(Position(position));
        let (mut seen, mut sampled) = (Interner::default(), 0);
        let mut scores = vec![0; positions.roots.len()];
        for state in self.automaton.states().rev() {
            let set: Vec<u32> = self.positions(state).map(|position| position.0).collect();
            for run in set.chunk_by(|a, b| root_of(a) == root_of(b)) {
                if seen.intern(run).1 {
                    scores[root_of(&run[0]).index()] += run.len();
                }
            }
            sampled += set.len() + STATE_WEIGHT;
            if sampled > SAMPLE {
                break;
            }
        }
        let scored = positions.roots.iter().zip(scores).rev();
        let worst = scored.max_by_key(|&(_, score)| score);
        worst.map_or(RuleId(0), |(root, _)| root.root.rule)
    }
}
