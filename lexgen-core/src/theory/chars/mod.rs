//! Sets of characters, partitions of them into classes, and how both are written.
//!
//! Everything in `theory` reads characters. Where a pattern can match a byte that is no character,
//! byte `b` is taken for the character U+00`b`, and only the labels know the difference.

mod alphabet;
mod label;
mod quote;
mod set;

pub use alphabet::{Alphabet, members};
pub use label::Labels;
pub use quote::{count, quote, quote_bytes, visible};
pub use set::CharSet;
