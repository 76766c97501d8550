//! The derive macros of lexgen. Depend on `lexgen-rs`, not on this crate.
#![forbid(unsafe_code)]

use lexgen_core::derive::{LEXER, expand};
use proc_macro::TokenStream;

/// Makes an enum a token type, by implementing the trait `Lexer`.
///
/// Rules go on the variants, as `#[token("literal")]`, `#[regex("pattern")]` and `#[eof]`.
/// Options go on the enum, in `#[lexer(...)]`. The crate's front page has the full reference.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, eof))]
pub fn lexer(item: TokenStream) -> TokenStream {
    expand(item.into(), &LEXER).into()
}
