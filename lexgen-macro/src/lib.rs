//! The derive macros of lexgen. Depend on `lexgen-rs`, not on this crate.
#![forbid(unsafe_code)]

mod trait_as_type;

use lexgen_core::derive::{LEXER, expand};
use proc_macro::TokenStream;

/// Makes an enum a token type, by implementing the trait `Lexer`.
///
/// Rules go on the variants, as `#[token("literal")]`, `#[regex("pattern")]`,
/// `#[captures("pattern")]`, `#[eof]` and `#[fallback]`. Options go on the enum, in
/// `#[lexer(...)]`. The crate's front page has the full reference.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, captures, eof, fallback))]
pub fn lexer(item: TokenStream) -> TokenStream {
    let mut code = trait_as_type::check(item.clone()).unwrap_or_default();
    code.extend([TokenStream::from(expand(item.into(), &LEXER))]);
    code
}

/// Refuses `#[logos(...)]` on an enum that derives `Lexer` and not `Logos`.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn stray_logos(options: TokenStream, item: TokenStream) -> TokenStream {
    let mut code = TokenStream::from(lexgen_core::derive::refuse_logos(options.into()));
    code.extend([item]);
    code
}

/// Makes an enum a token type, by implementing the trait `Logos` of `lexgen-logos`.
///
/// It reads logos's attributes: `#[token("literal")]` and `#[regex("pattern")]` on the variants,
/// and `#[logos(...)]` on the enum.
// logos also claims the last three attributes, and gives them no meaning.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn logos(item: TokenStream) -> TokenStream {
    use lexgen_core::derive::{LOGOS, LOGOS_EXPORTING};

    let exports = cfg!(feature = "export");
    expand(item.into(), if exports { &LOGOS_EXPORTING } else { &LOGOS }).into()
}

/// Holds the impls of a file from `lexgen generate --runtime crate`, and checks its version.
#[doc(hidden)]
#[proc_macro]
pub fn __generated_by(input: TokenStream) -> TokenStream {
    lexgen_core::codegen::check_version(input.into()).into()
}
