//! Explains a `#[logos(...)]` that was left on an enum which now derives `Lexer`.
//!
//! A derive cannot see the others on its enum, and one that also derives `Logos` is right to have
//! the attribute. So the derive only imports an attribute macro of that name, which gives the
//! error. rustc prefers the attribute of a derive, and runs the macro only if there is none.

use proc_macro2::TokenStream;
use quote::quote;

use crate::derive::model::Model;
use crate::derive::tokens::mentions;

/// Words of logos's options, and what takes their place.
const RENAMED: &[(&str, &str)] = &[
    ("subpattern", "`define`"),
    ("utf8", "`bytes`, or nothing for a `&str`"),
    ("source", "`bytes`, or nothing for a `&str`"),
];

/// The import, if the enum has the attribute. It is a glob, so that it clashes with nothing.
pub fn import(model: &Model, runtime: &TokenStream) -> Option<TokenStream> {
    let has_it = (model.input.attrs.iter()).any(|it| it.path().is_ident("logos"));
    (has_it && !model.dialect.is_logos).then(|| quote!(use #runtime::__stray::*;))
}

/// The error for `#[logos(options)]`.
pub fn refuse_logos(options: TokenStream) -> TokenStream {
    let mut text = "`#[derive(Lexer)]` takes its options in `#[lexer(...)]`\n\
                    help: write `lexer` in place of `logos`"
        .to_owned();
    for (theirs, ours) in RENAMED {
        if mentions(options.clone(), &[theirs]) {
            text += &format!("\nhelp: in place of `{theirs}`, write {ours}");
        }
    }
    quote!(::core::compile_error! { #text })
}
