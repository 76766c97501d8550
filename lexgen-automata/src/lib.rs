//! From patterns to a minimal DFA and its tables. Depend on `lexgen-core`, not on this crate.
//!
//! Start reading at `compile.rs`, which lists the stages. The crate needs no Rust parser, so
//! cargo compiles it beside `syn` and not after it.
//!
//! A derive runs it unoptimised, where each step of an iterator and each index into a `Vec` is
//! a call. That is why the hottest loops index slices, or walk them with `while let [x, rest @ ..]`.
#![forbid(unsafe_code)]
#![doc(hidden)]

pub mod alphabet;
pub mod budget;
pub mod compile;
pub mod determinize;
pub mod dfa;
pub mod diagnostic;
pub mod fast_path;
pub mod followpos;
pub mod groups;
mod lint;
pub mod minimize;
pub mod prepare;
pub mod search;
pub mod spec;
pub mod stats;
pub mod symbol_dfa;
pub mod syntax;
pub mod tables;
pub mod util;
