//! The direct tier's code, as a graph of small steps.
//!
//! In go the DFA and its starts. Out comes a [`Graph`], which `lexgen-core` writes as Rust and
//! `interpret` runs as it is. Where the graph answers at all, it answers as the general walk would.
//! Wherever a budget runs out it bails out, so its size does not grow with the DFA.
//!
//! `start`, `words`, `assertions` and `states` add the nodes for each kind of state to a `builder`.
//! `reduce` then gives each loop one entry, as Rust's loops need, and `hot` picks what to inline.
//! At run time, `shortcut` stands in for the inlined part, and `runner` and `word_hash` for
//! the code that constants make quick.

mod assertions;
mod builder;
mod chars;
mod graph;
mod hot;
#[cfg(feature = "engine")]
mod interpret;
mod reduce;
mod run;
#[cfg(feature = "engine")]
mod runner;
mod search;
#[cfg(feature = "engine")]
mod shortcut;
mod start;
mod states;
#[cfg(feature = "engine")]
mod word_hash;
mod words;

pub use self::graph::*;
pub use self::run::RunSet;
pub use self::search::Search;
pub(super) use self::start::build;
#[cfg(feature = "engine")]
pub use self::{interpret::Program, runner::RunWidth, runner::Runner, shortcut::Shortcuts};
pub use super::bytes::ByteSet;
