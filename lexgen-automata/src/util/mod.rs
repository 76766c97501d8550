//! Ids and containers that know nothing of lexers.
//!
//! Users compile this crate before their first lexer, and then run it unoptimised. Each container
//! here says what the standard library's would cost them in its place. Build costs are in lines of
//! LLVM IR for this crate (`rustc --emit llvm-ir`), and run costs in instructions, with Rust 1.95.

pub mod id;
pub mod intern;
pub mod map;
pub mod sets;
