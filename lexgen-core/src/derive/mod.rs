//! The front end for `#[derive(Lexer)]` and `#[derive(Logos)]`.
//!
//! An enum goes in, and the impls that make it a token type come out. `parse/` reads the
//! attributes into a `Model`, `lower` finishes that model's `Spec` (`logos/` adjusts it for the
//! stand-in), the compiler makes tables of it, and `expand/` writes the impls around them. `file/`
//! takes the same steps as far as the `Spec`, for an enum that it finds in a Rust file.
//!
//! Every step goes on after an error, so that one build reports them all. There is always an impl,
//! so that uses of a faulty lexer draw no errors of their own.

mod dialect;
mod expand;
#[cfg(feature = "rust-file")]
mod file;
mod lints;
#[cfg(feature = "logos")]
mod logos;
mod lower;
mod model;
mod origins;
mod parse;
mod tokens;

use std::path::PathBuf;

use proc_macro2::TokenStream;

pub use self::dialect::{Dialect, LEXER};
#[cfg(feature = "logos")]
pub use self::dialect::{LOGOS, LOGOS_EXPORTING};
pub use self::expand::refuse_logos;
#[cfg(feature = "rust-file")]
pub use self::file::{RustFile, read_file};
use crate::compile::compile;

/// The code that a derive adds beside `item`. Errors and warnings are part of that code.
pub fn expand(item: TokenStream, dialect: &'static Dialect) -> TokenStream {
    let input = match syn::parse2(item) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let mut model = parse::read(&input, dialect);
    let compiled = lower::lower(&mut model, &root).and_then(|mut warnings| {
        let compiled = compile(&model.spec)?;
        #[cfg(feature = "logos")]
        logos::export(&mut model, &compiled.dfa)?;
        warnings.extend(compiled.warnings);
        Ok((compiled.tables, warnings))
    });
    let (tables, diagnostics) = match compiled {
        Ok((tables, warnings)) => (Some(tables), warnings),
        Err(errors) => (None, errors),
    };
    let messages = expand::messages(&model, &diagnostics);
    expand::impls(&model, tables.as_ref(), messages)
}
