//! The direct tier's code, as a graph of small steps.
//!
//! `build` gives each state near a start a few nodes, up to one budget for the whole lexer.
//! `words` takes keywords out of the DFA and into a hash, and `chars` turns the states inside a
//! character into one test of it. `reduce` then copies nodes until each loop has one entry, which
//! lets the graph be written with Rust's labelled blocks and loops. `hot` picks the part of it to inline.
//!
//! `lexgen-core` writes the graph as Rust, and `interpret` runs it as it is.

mod assertions;
mod build;
mod chars;
mod graph;
mod hot;
#[cfg(feature = "engine")]
mod interpret;
mod nodes;
mod reduce;
mod start;
mod words;

pub use self::graph::*;
#[cfg(feature = "engine")]
pub use self::interpret::{Program, RunWidth};
pub(super) use self::start::build;
pub use super::bytes::ByteSet;
