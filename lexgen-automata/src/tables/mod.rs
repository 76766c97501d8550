//! The last stage of the compiler: a DFA in the format that the engine reads.
//!
//! In go a spec and its minimal DFA. Out come [`OwnedTables`], which hold the whole lexer for the
//! general walk, and its faster tiers beside that. The runtime's `Tables` describes each array.
//! `lexgen-core` writes them as Rust, and `interpreter` runs them as they are.

mod groups;
#[cfg(feature = "engine")]
mod interpreter;
mod ints;
mod numbering;
mod owned;
mod rows;
mod rules;

pub use self::groups::OwnedGroups;
#[cfg(feature = "engine")]
pub use self::interpreter::{Heap, Interpreter, Path};
pub use self::owned::OwnedTables;
pub use self::rows::transition_bytes;
