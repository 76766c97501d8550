//! The front end for Lex files, which have flex's layout and patterns and Rust or C for actions.
//!
//! A file's text goes in, and a [`LexFile`] comes out: a `Spec` for the compiler, the places of
//! the user's code for `generate`, and diagnostics. Reading goes on after an error, so that one
//! run shows them all.
//!
//! `declarations.rs` reads the first section and `rules.rs` the second, with `pattern/` for the
//! patterns. They only note where each piece of code is. `lower.rs` then has `action/` look into
//! the code, and completes the spec.
//!
//! Where a piece of code ends depends on its language, and that is decided once for the whole
//! file, by [`parse`]. A file with C actions that flex accepts must give the rules that flex
//! finds, or an error that says why not.

mod action;
mod code;
mod declarations;
mod diagnose;
mod file;
mod flex;
mod lower;
mod modes;
mod options;
mod pattern;
mod reader;
mod reading;
mod rules;
mod slips;
#[cfg(test)]
mod tests;

pub(crate) use action::{c_return, flex_word};
pub use code::Language;
pub(crate) use code::{Kind, Token, significant, tokens};
pub(crate) use diagnose::error;
pub use file::{Code, Effect, LexFile, Output, Overrides, UserCode};
pub use slips::help_for_action;

use crate::report::SourceFile;
use crate::spec::Limits;
use reader::Reader;
use reading::Reading;

/// Reads a Lex file. Whatever is wrong with it is in the result's `diagnostics`.
///
/// Only its code shows a file's language, and the code cannot be found without knowing the
/// language. So the file is read as C, and unless that proves right it is read as Rust too.
pub fn parse(source: &SourceFile, overrides: Overrides) -> LexFile {
    parse_within(source, overrides, None)
}

/// The same. With a `ceiling`, the file starts with those limits and can only lower them.
pub fn parse_within(
    source: &SourceFile,
    overrides: Overrides,
    ceiling: Option<&Limits>,
) -> LexFile {
    let as_c = read(source, overrides, ceiling, Language::C);
    if as_c.language == Language::C && !as_c.has_errors() {
        return as_c;
    }
    let as_rust = read(source, overrides, ceiling, Language::Rust);
    // `return Token::A;` could be C++, but that would have to declare the type somewhere.
    let yields_rust_tokens = as_rust.actions.iter().any(|code| !code.variants.is_empty());
    match as_rust.language {
        Language::Rust => as_rust,
        Language::C => as_c,
        Language::Either if as_c.has_errors() => as_rust,
        Language::Either if yields_rust_tokens && !as_rust.has_errors() => as_rust,
        Language::Either => as_c,
    }
}

/// Reads the file by the lexical rules of `layout`. The result's language is what its code shows.
fn read(
    source: &SourceFile,
    overrides: Overrides,
    ceiling: Option<&Limits>,
    layout: Language,
) -> LexFile {
    let mut reading = Reading::new(Reader::new(source, layout));
    if let Some(ceiling) = ceiling {
        reading.file.spec.limits = ceiling.clone();
    }
    if declarations::read(&mut reading, overrides, ceiling) {
        rules::read(&mut reading);
        lower::complete(&mut reading, source);
    }
    reading.finish()
}
