//! From the minimal DFA of the rules to the finished automaton, over bytes.
//!
//! A minimal `SymbolDfa` goes in. Linking adds the look-aheads and trailing contexts, each from a
//! start state of its own, which gives a [`linked::LinkedDfa`]. Spelling its symbols in UTF-8
//! gives the [`ByteDfa`] that comes out. All three are minimal, and have the dead state at 0.

mod bytes;
mod classes;
pub mod linked;
mod lower;
mod parts;
mod spell;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;

pub use bytes::{ByteDfa, Head};
pub use linked::link_rules;
pub use lower::to_bytes;

pub use crate::symbol_dfa::{Assertion, AssertionId, StateId, StateKind};
