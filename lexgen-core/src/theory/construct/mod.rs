//! Three ways from patterns to a DFA.

mod derivatives;
mod followpos;
mod prepared;
mod thompson;

pub use derivatives::Derivatives;
pub use followpos::Followpos;
pub use prepared::Prepared;
pub use thompson::Thompson;

use super::Method;
use super::automaton::Automaton;
use super::error::Result;
use crate::dfa::StateId;
use crate::spec::RuleId;

/// A DFA that is not yet minimal, with the working that led to it.
pub enum Work {
    Followpos(Followpos),
    Thompson(Thompson),
    Derivatives(Derivatives),
}

impl Work {
    /// `annotate` keeps nullable, firstpos and lastpos for each node.
    pub fn new(prepared: &Prepared<'_>, method: Method, annotate: bool) -> Result<Self> {
        Ok(match method {
            Method::Followpos => Self::Followpos(Followpos::new(prepared, annotate)?),
            Method::Thompson => Self::Thompson(Thompson::new(prepared)?),
            Method::Derivatives => Self::Derivatives(Derivatives::new(prepared)?),
        })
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
            Self::Followpos(work) => work.matches(state),
            Self::Thompson(work) => work.built.matches[state.index()].clone(),
            Self::Derivatives(work) => work.built.matches[state.index()].clone(),
        }
    }
}
