//! From patterns to a minimal DFA and its tables. Depend on `lexgen-core`, not on this crate.
//!
//! It needs no Rust parser, so cargo compiles it beside `syn` and not after it.
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod alphabet;
#[doc(hidden)]
pub mod budget;
#[doc(hidden)]
pub mod compile;
#[doc(hidden)]
pub mod determinize;
#[doc(hidden)]
pub mod dfa;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod fast_path;
#[doc(hidden)]
pub mod followpos;
mod lint;
#[doc(hidden)]
pub mod minimize;
#[doc(hidden)]
pub mod prepare;
mod search;
#[doc(hidden)]
pub mod spec;
#[doc(hidden)]
pub mod stats;
#[doc(hidden)]
pub mod symbol_dfa;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod tables;
#[doc(hidden)]
pub mod util;
