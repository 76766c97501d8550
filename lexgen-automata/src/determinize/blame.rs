//! Finding the rule that made a DFA too large.

use super::Subsets;
use crate::dfa::StateId;
use crate::followpos::Positions;
use crate::spec::RuleId;
use crate::util::intern::Interner;

/// How many positions of the newest states to look at.
const SAMPLE: usize = 100_000;

/// The rule whose own positions vary the most among the newest states. A rule that only
/// rides along, as a name does beside keywords, shows the same few sets again and again.
pub fn culprit(subsets: &Subsets, positions: &Positions) -> RuleId {
    let mut seen = Interner::default();
    let mut scores = vec![0; positions.roots.len()];
    let mut sampled = 0;
    for state in (1..subsets.automaton.state_count()).rev() {
        let set: Vec<u32> = subsets
            .positions(StateId::new(state))
            .map(|p| p.0)
            .collect();
        let root_of = |&position: &u32| positions.table[position as usize].root;
        for run in set.chunk_by(|a, b| root_of(a) == root_of(b)) {
            if seen.intern(run).1 {
                scores[root_of(&run[0]).index()] += run.len();
            }
        }
        sampled += set.len() + 10;
        if sampled > SAMPLE {
            break;
        }
    }
    let scored = positions.roots.iter().zip(scores).rev();
    let worst = scored.max_by_key(|&(_, score)| score);
    worst.map_or(RuleId(0), |(root, _)| root.root.rule)
}
