//! Reads the lexer that a Rust file derives, without a compiler, for the `lexgen` command.
//!
//! The file's text goes in, and a `Spec` comes out whose places are bytes of that text. `find` and
//! `configure` do what rustc does before it calls a derive, and `places` what it does after.

mod configure;
mod find;
mod places;
mod read;
#[cfg(test)]
mod tests;

pub use self::read::{RustFile, read_file};
