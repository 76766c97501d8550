//! The front end for derives.
//!
//! `read` turns an enum's attributes into a model, `lower` turns that into a `Spec`, and
//! `glue` writes the impl around the compiled tables.

mod argument;
mod definitions;
mod dependency;
mod depth;
mod dialect;
mod dispatch;
#[cfg(feature = "rust-file")]
mod file;
mod glue;
mod header;
mod kinds;
#[cfg(feature = "logos")]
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
use syn::DeriveInput;
use syn::ext::IdentExt;

pub use self::dialect::{Dialect, LEXER};
#[cfg(feature = "rust-file")]
pub use self::file::{RustFile, read_file};
#[cfg(feature = "logos")]
pub use self::logos::{LOGOS, LOGOS_EXPORTING};
use crate::compile::compile;
use crate::diagnostic::Diagnostic;

/// The code that a derive adds beside `item`. Errors and warnings are part of that code.
pub fn expand(item: TokenStream, dialect: &'static Dialect) -> TokenStream {
    let input: DeriveInput = match syn::parse2(item) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let mut reader = read::read(&input, dialect);
    let compiled = lower::lower(&mut reader, &input, &root).and_then(|(spec, mut warnings)| {
        let compiled = compile(&spec)?;
        if let (Some(export), Some((path, span))) = (dialect.export, &reader.model.export) {
            let name = input.ident.unraw().to_string();
            if let Err(cause) = export(path.as_ref(), &name, &spec, &compiled.dfa) {
                let message = format!("cannot export to {path:?}: {cause}");
                return Err(vec![Diagnostic::error(reader.origins.at(*span), message)]);
            }
        }
        warnings.extend(compiled.warnings);
        Ok((compiled.image, warnings))
    });
    let (image, mut diagnostics) = match compiled {
        Ok((image, warnings)) => (Some(image), warnings),
        Err(errors) => (None, errors),
    };
    for help in diagnostics.iter_mut().filter_map(|it| it.help.as_mut()) {
        *help = (dialect.reword)(help);
    }
    let shown = diagnostics
        .iter()
        .filter(|diagnostic| !lower::is_allowed(&reader, diagnostic));
    let mut code: TokenStream = shown
        .map(|it| messages::emit(it, &reader.origins))
        .collect();
    code.extend([(dialect.implement)(&input, &reader, image.as_ref())]);
    code
}
