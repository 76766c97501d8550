#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

#[cfg(feature = "lex")]
mod build;
#[cfg(feature = "theory")]
pub mod theory;

#[cfg(feature = "lex")]
pub use build::{Build, BuildError};
pub use spec::Backend;

mod alphabet;
mod automaton;
mod budget;
mod determinize;
mod id;
mod intern;
mod lint;
mod machine;
mod minimize;
mod search;
mod sets;

// Parts of these two serve only `theory`.
#[cfg_attr(not(feature = "theory"), allow(dead_code))]
mod followpos;
#[cfg_attr(not(feature = "theory"), allow(dead_code))]
mod patterns;

// The hidden modules serve lexgen's own crates, which pin this one exactly.
// They are not part of the public API.
#[doc(hidden)]
pub mod compile;
#[cfg(feature = "derive")]
#[doc(hidden)]
pub mod derive;
#[doc(hidden)]
pub mod dfa;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod emit;
#[cfg(feature = "lex")]
#[doc(hidden)]
pub mod generate;
#[cfg(feature = "lex")]
#[doc(hidden)]
pub mod lex;
#[cfg(feature = "lex")]
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod spec;
#[doc(hidden)]
pub mod stats;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod tables;
#[doc(hidden)]
pub mod text;
