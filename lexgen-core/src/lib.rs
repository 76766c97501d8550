//! lexgen's compiler, and its API for build scripts.
#![forbid(unsafe_code)]

#[cfg(feature = "lex")]
mod build;

#[cfg(feature = "lex")]
pub use build::{Build, BuildError};
pub use spec::Backend;

// The hidden modules serve lexgen's own crates, which pin this one exactly.
// They are not part of the public API.
#[doc(hidden)]
pub mod alphabet;

#[doc(hidden)]
pub mod automaton;

#[doc(hidden)]
pub mod budget;

#[doc(hidden)]
pub mod compile;

#[doc(hidden)]
pub mod emit;

#[doc(hidden)]
pub mod tables;

#[doc(hidden)]
pub mod determinize;

#[doc(hidden)]
pub mod followpos;

#[doc(hidden)]
pub mod intern;

mod lint;

mod search;

#[doc(hidden)]
pub mod machine;

#[doc(hidden)]
pub mod minimize;

#[doc(hidden)]
pub mod patterns;

#[doc(hidden)]
pub mod dfa;

#[doc(hidden)]
pub mod diagnostic;

#[doc(hidden)]
pub mod id;

#[cfg(feature = "lex")]
#[doc(hidden)]
pub mod generate;

#[cfg(feature = "lex")]
#[doc(hidden)]
pub mod lex;

#[doc(hidden)]
pub mod stats;

#[cfg(feature = "lex")]
#[doc(hidden)]
pub mod report;

#[doc(hidden)]
pub mod spec;

#[doc(hidden)]
pub mod syntax;

#[doc(hidden)]
pub mod text;

#[cfg(feature = "derive")]
#[doc(hidden)]
pub mod derive;

#[cfg(feature = "theory")]
pub mod theory;
