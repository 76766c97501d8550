//! Adaptors from a scanner to what parsers take: triples, and the tokens of indentation.
//!
//! They use only a scanner's public methods, and need no allocator.

pub mod indented;
pub mod offside;
pub mod parsers;
