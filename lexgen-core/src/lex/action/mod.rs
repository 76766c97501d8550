//! What can be told of the user's code without running it.
//!
//! Ranges of code go in. Out come the file's language and each action's effect. The code is not
//! parsed, only matched against common shapes, so what is not recognised must count as code that
//! may do anything.

mod classify;
mod helpers;
mod language;
mod statement;

pub use classify::Context;
pub use language::{c_return, flex_word, language};
