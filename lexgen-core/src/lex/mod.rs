//! The front end for Lex files, which have flex's layout and patterns and Rust or C for actions.
//!
//! A file's text goes in, and a [`LexFile`] comes out: a `Spec` for the compiler, the places of
//! the user's code for `generate`, and diagnostics. Reading goes on after an error, so that one
//! run shows them all.
//!
//! `declarations.rs` reads the first section and `rules.rs` the second, with `pattern/` for the
//! patterns. They only note where each piece of code is. `lower.rs` then has `action/` look into
//! the code, and completes the spec.

mod action;
mod code;
mod declarations;
mod diagnose;
mod file;
mod lower;
mod options;
mod pattern;
mod reader;
mod reading;
mod rules;
#[cfg(test)]
mod tests;

pub(crate) use action::{c_return, flex_word};
pub use code::Language;
pub(crate) use code::{Kind, Token, significant, tokens};
pub(crate) use diagnose::error;
pub use file::{Code, Effect, LexFile, Output, Overrides, UserCode};

use crate::report::SourceFile;
use reading::Reading;

/// Reads a Lex file. Whatever is wrong with it is in the result's `diagnostics`.
pub fn parse(source: &SourceFile, overrides: Overrides) -> LexFile {
    let mut reading = Reading::new(source.text());
    if declarations::read(&mut reading, overrides) {
        rules::read(&mut reading);
        lower::complete(&mut reading, source);
    }
    reading.finish()
}
