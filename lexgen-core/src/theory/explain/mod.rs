//! The construction of a lexer's automaton step by step, and its run on an input.
//!
//! Rules and the choices in an [`Explanation`] go in, and text, HTML, DOT or Mermaid comes out.
//! The run is made on the DFA that the page shows, not by the engine, so that each step has a
//! state that the reader can look up. The tests hold it to the engine's tokens.

mod explanation;
mod run;
mod scope;
mod stepper;
mod trace;
mod verdict;

pub use explanation::{Explanation, Format, Stage};
#[cfg(test)]
pub(super) use run::Runner;
