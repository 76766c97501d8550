//! The last stage of the compiler: a DFA in the format that the engine reads.
//!
//! In go a spec and its minimal DFA. Out come [`OwnedTables`], which hold the whole lexer for the
//! general walk, and its faster tiers beside that. The runtime's `Tables` describes each array.
//! `lexgen-core` writes them as Rust, and `loaded` and `interpreter` run them as they are.

#[cfg(feature = "engine")]
mod find_groups;
mod groups;
#[cfg(feature = "engine")]
mod interpreter;
mod ints;
#[cfg(feature = "engine")]
mod loaded;
mod numbering;
mod owned;
mod rows;
mod rules;

#[cfg(feature = "engine")]
pub use self::find_groups::GroupFinder;
pub use self::groups::OwnedGroups;
#[cfg(feature = "engine")]
pub use self::interpreter::{Interpreter, Path};
#[cfg(feature = "engine")]
pub use self::loaded::{Heap, LoadedTables, LoadedTiers};
pub use self::owned::OwnedTables;
pub use self::rows::transition_bytes;
