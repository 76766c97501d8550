//! Searching all inputs at once, for the lints, `diff` and `lang`.
//!
//! In goes a DFA whose test states ask [`Question`]s, and out come shortest inputs with some
//! property. An input is built from left to right, so a look-ahead's answer is not known when it
//! is asked. The search guesses it, and holds the rest of the input to the guess as a [`Claim`].
//! [`Scanner`] treats the longest match in the same way.
//!
//! What must hold: of all the guesses along one input, exactly one sequence survives to its end,
//! and that is what the engine does. All work is paid for from a budget.

mod bfs;
mod context;
mod graph;
mod matches;
mod place;
mod question;
mod replay;
mod scanner;
mod trailing;

pub use bfs::Bfs;
pub use context::Context;
pub use graph::Graph;
pub use matches::{Matches, Witness};
pub use place::{Claim, Place, Search, Surroundings, Want, distinct_symbols};
pub use question::{Question, add_embedded, add_questions};
pub use replay::{Replay, Via, Visit};
pub use scanner::{Ending, MOST_EMPTIES, Move, Scan, Scanner};
pub use trailing::{Trailing, add_trailing};
