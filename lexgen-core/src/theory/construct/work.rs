//! A DFA by any of the three constructions, and the first of them: the compiler's followpos.

use itertools::Itertools;

use super::derivatives::Derivatives;
use super::prepared::Prepared;
use super::thompson::Thompson;
use crate::budget::{Budget, Exceeded};
use crate::determinize::Subsets;
use crate::determinize::mode_subsets;
use crate::dfa::StateId;
use crate::followpos::{Kind, Position, Positions, Root};
use crate::spec::RuleId;
use crate::theory::automaton::Automaton;
use crate::theory::error::Result;
use crate::theory::settings::Method;

/// A DFA that is not yet minimal, with the working that led to it.
pub enum Work {
    Followpos(Followpos),
    Thompson(Thompson),
    Derivatives(Derivatives),
}

impl Work {
    /// `annotate` keeps nullable, firstpos and lastpos for each node.
    pub fn new(prepared: &Prepared, method: Method, annotate: bool) -> Result<Self> {
        match method {
            Method::Followpos => Followpos::new(prepared, annotate).map(Self::Followpos),
            Method::Thompson => Thompson::new(prepared).map(Self::Thompson),
            Method::Derivatives => Derivatives::new(prepared).map(Self::Derivatives),
        }
    }

    pub fn automaton(&self) -> &Automaton {
        match self {
            Self::Followpos(work) => &work.automaton,
            Self::Thompson(work) => &work.built.automaton,
            Self::Derivatives(work) => &work.built.automaton,
        }
    }

    /// The rules that have matched in `state`, the winner first.
    pub fn matches(&self, state: StateId) -> Vec<RuleId> {
        match self {
            Self::Followpos(work) if !work.automaton.accepts(state) => Vec::new(),
            Self::Followpos(work) => {
                let is_end = |&position: &_| work.positions.kind(position) == Kind::End;
                let ends = work.subsets.positions(state).filter(is_end);
                let roots = ends.map(|end| work.root(end)).sorted_by_key(|r| r.rank);
                roots.map(|root| root.rule).collect()
            }
            Self::Thompson(work) => work.built.matches[state.index()].clone(),
            Self::Derivatives(work) => work.built.matches[state.index()].clone(),
        }
    }
}

pub struct Followpos {
    pub positions: Positions,
    pub subsets: Subsets,
    pub automaton: Automaton,
}

impl Followpos {
    fn new(prepared: &Prepared, annotate: bool) -> Result<Self> {
        let (patterns, budget) = (&prepared.patterns, &mut Budget::new(prepared.limits()));
        let refuse = |exceeded: Exceeded| prepared.rules.refuse(exceeded);
        let mut positions = Positions::default();
        positions.annotations = annotate.then(Vec::new);
        for &root in &prepared.roots {
            positions.add(patterns, root, budget).map_err(refuse)?;
        }
        let subsets = mode_subsets(patterns, &positions, budget).map_err(refuse)?;
        Ok(Self {
            automaton: Automaton::import(&subsets.automaton, &patterns.alphabet),
            positions,
            subsets,
        })
    }

    /// The pattern that a position belongs to.
    pub fn root(&self, position: Position) -> Root {
        self.positions.roots[self.positions.root_of(position).index()].root
    }
}
