//! Sets of characters, and how they are written.

mod alphabet;
mod label;
mod set;

pub use alphabet::{Alphabet, members};
pub use label::{Labels, quote, quote_bytes, visible};
pub use set::CharSet;
