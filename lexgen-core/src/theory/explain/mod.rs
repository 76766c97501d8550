//! The construction of a lexer's automaton step by step, and its run on an input.
//!
//! Rules and the choices in an [`Explanation`] go in, and text, HTML, DOT or Mermaid comes out.
//! The engine makes the run. Each lexeme is then walked again on the DFA that the page shows, so
//! that each step has a state that the reader can look up.

mod explanation;
mod run;
mod scope;
mod stepper;
mod trace;
mod verdict;

pub use explanation::{Explanation, Format, Stage};
#[cfg(test)]
pub(super) use run::Runner;
