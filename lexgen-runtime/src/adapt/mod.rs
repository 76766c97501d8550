//! Adaptors from a scanner to what parsers take: triples, and the tokens of indentation.

pub mod indented;
pub mod offside;
pub mod parsers;
