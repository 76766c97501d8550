//! Finite automata over characters, and the textbook's algorithms on them.
//!
//! An [`Nfa`] or some other [`Construction`] goes in, and an [`Automaton`] comes out: the
//! compiler's own DFA, with an alphabet of its own. Its state 0 is dead. Whatever can grow
//! exponentially is paid for from a budget.

mod determinize;
mod dfa;
mod guarded;
mod nfa;
mod pairs;
mod product;
mod subset;

pub use determinize::{Answers, Asked, Built, Construction, Expansion, determinize};
pub use dfa::{Automaton, successors};
pub use guarded::Guarded;
pub use nfa::{Label, Nfa};
pub use pairs::Pairs;
pub use subset::Subsets;

pub use crate::search::Question;
