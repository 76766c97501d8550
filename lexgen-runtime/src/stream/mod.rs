//! Scanning input that arrives in chunks.
//!
//! Chunks go into a buffer, and the engine runs on a prefix of that. Out come the tokens that a
//! scan of the whole input would give, each once no text that could follow would change it.

pub mod error;
pub mod feed;
pub mod lend;
mod probe;
pub mod push;
#[cfg(feature = "std")]
pub mod reader;
pub mod ready;
pub mod window;
