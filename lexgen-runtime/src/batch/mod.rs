//! All the tokens of a source at once, as two arrays, on one thread or several.
//!
//! No callback runs. Other threads scan chunks from guessed starts, and the first takes their
//! tokens only from where its own scan agrees with theirs, so the result is that of one thread.

pub mod columns;
pub mod fill;
#[cfg(feature = "parallel")]
pub mod parallel;
#[cfg(feature = "parallel")]
mod scheduler;
#[cfg(feature = "parallel")]
mod speculate;
