//! The compiler's own construction, with its working kept.

use super::Prepared;
use crate::budget::Budget;
use crate::determinize::Subsets;
use crate::dfa::StateId;
use crate::dfa::linked::mode_subsets;
use crate::followpos::{Kind, Positions};
use crate::spec::RuleId;
use crate::theory::automaton::Automaton;
use crate::theory::error::Result;

pub struct Followpos {
    pub positions: Positions,
    pub subsets: Subsets,
    pub automaton: Automaton,
}

impl Followpos {
    pub fn new(prepared: &Prepared<'_>, annotate: bool) -> Result<Self> {
        let (patterns, budget) = (&prepared.patterns, &mut Budget::new(prepared.limits()));
        let mut positions = Positions::default();
        positions.annotations = annotate.then(Vec::new);
        for &root in &prepared.roots {
            positions
                .add(patterns, root, budget)
                .map_err(|e| prepared.refuse(e))?;
        }
        let subsets = mode_subsets(patterns, &positions, budget).map_err(|e| prepared.refuse(e))?;
        let automaton = Automaton::import(&subsets.automaton, &patterns.alphabet);
        Ok(Self {
            positions,
            subsets,
            automaton,
        })
    }

    pub fn matches(&self, state: StateId) -> Vec<RuleId> {
        let positions = &self.positions;
        let ends = self.subsets.positions(state);
        let ends =
            ends.filter(|&p| self.automaton.accepts(state) && positions.kind(p) == Kind::End);
        let mut roots: Vec<_> = ends
            .map(|p| positions.roots[positions.root_of(p).index()].root)
            .collect();
        roots.sort_by_key(|root| root.rank);
        roots.into_iter().map(|root| root.rule).collect()
    }
}
