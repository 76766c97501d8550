//! What users see: the `Lexer` trait, and the `Scanner` that pairs a cursor with a token type.

#[cfg(feature = "stream")]
pub mod buffer;
#[cfg(feature = "groups")]
pub mod groups;
pub mod kinds;
pub mod lexer;
pub mod location;
pub mod name;
#[cfg(feature = "stream")]
mod request;
pub mod scanner;
pub mod shared_locator;
pub mod source;
#[cfg(any(feature = "batch", feature = "relex"))]
pub mod too_large;
