//! A spec's patterns, made ready for followpos.
//!
//! A spec goes in, and [`Patterns`] comes out: the alphabet, and a [`Leaf`] for each node that
//! followpos does not look into. A class becomes a set of symbols. An assertion gets an id, which
//! it shares with those that ask the same. A boolean operator, which followpos cannot express,
//! becomes a DFA whose edges are positions.
//!
//! Those DFAs, and the look-aheads', take all the later stages to build, so the caller passes in
//! a function that does it. Children come before parents in the forest, so they nest without
//! recursion.

mod assertions;
mod classes;
mod embedded;
mod facts;
mod neighbours;
mod patterns;

pub use assertions::{AssertionInfo, Question, Side};
pub use classes::Leaf;
pub use embedded::{EmbeddedDfa, Label, SetId};
pub use facts::{Facts, NEVER};
pub use neighbours::Neighbours;
pub use patterns::Patterns;
