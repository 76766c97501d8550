//! The front end for derives.
//!
//! `read` turns an enum's attributes into a model, `lower` turns that into a `Spec`, and
//! `glue` writes the impl around the compiled tables.

mod argument;
mod definitions;
mod depth;
mod dialect;
mod dispatch;
#[cfg(feature = "rust-file")]
mod file;
mod glue;
mod header;
mod kinds;
mod logos;
mod lower;
mod messages;
mod model;
mod names;
mod options;
mod origins;
mod read;
mod rule;

use std::path::PathBuf;

use proc_macro2::TokenStream;

pub use self::dialect::{Dialect, LEXER};
#[cfg(feature = "rust-file")]
pub use self::file::{RustFile, read_file};
pub use self::logos::LOGOS;
use crate::compile::compile;

/// The code that a derive adds beside `item`. Errors and warnings are part of that code.
pub fn expand(item: TokenStream, dialect: &'static Dialect) -> TokenStream {
    let input = match syn::parse2(item) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let mut reader = read::read(&input, dialect);
    let compiled = lower::lower(&mut reader, &input, &root).and_then(|(spec, mut warnings)| {
        let compiled = compile(&spec)?;
        warnings.extend(compiled.warnings);
        Ok((compiled.image, warnings))
    });
    let (image, diagnostics) = match compiled {
        Ok((image, warnings)) => (Some(image), warnings),
        Err(errors) => (None, errors),
    };
    let shown = diagnostics
        .iter()
        .filter(|diagnostic| !lower::is_allowed(&reader, diagnostic));
    let mut code: TokenStream = shown
        .map(|it| messages::emit(it, &reader.origins))
        .collect();
    code.extend([glue::implement(&input, &reader, image.as_ref())]);
    code
}
