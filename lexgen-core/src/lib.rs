#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

#[cfg(feature = "lex")]
mod build;
#[cfg(any(feature = "lex", feature = "rust-file"))]
mod cfg;
#[cfg(feature = "dynamic")]
pub mod dynamic;
#[cfg(feature = "theory")]
pub mod theory;

#[cfg(feature = "lex")]
pub use build::{Build, BuildError};
#[cfg(feature = "lex")]
#[doc(inline)]
pub use codegen::Runtime;
#[doc(inline)]
pub use lexgen_automata::spec::Backend;

#[cfg(feature = "theory")]
use lexgen_automata::{
    alphabet, budget, determinize, followpos, minimize, prepare, search, symbol_dfa, util,
};

// The hidden modules serve lexgen's own crates, which pin this one exactly.
// They are not part of the public API.
#[doc(hidden)]
pub use lexgen_automata::{
    compile, dfa, diagnostic, fast_path, groups, spec, stats, syntax, tables,
};
#[doc(hidden)]
pub mod codegen;
#[cfg(feature = "derive")]
#[doc(hidden)]
pub mod derive;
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
pub mod text;
