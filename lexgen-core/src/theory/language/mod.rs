//! Regular languages: their closure operations, the questions that can be decided, and conversions.
//!
//! A pattern or a file goes in, and a [`Language`] holds its minimal DFA, so equal languages have
//! equal DFAs. Each notation that comes out, but for the pictures, reads back as the same language.

mod convert;
mod definition;
mod operations;
mod pattern;
mod questions;

pub use convert::Notation;
pub use definition::Language;
pub use questions::Pumping;
