//! Writes what `#[lexer(kinds)]` asks for: the token's variants without their fields.
//!
//! Batches and documents run no callback, and give such kinds in place of tokens. That is right
//! only if callbacks do nothing but make values, so rustc is made to check it.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::arms;
use crate::codegen::glue::{self, Glue};
use crate::derive::model::{Callback, Model};
use crate::derive::tokens::{generated, generated_name};
use crate::spec::Action;

/// The name of the enum of kinds, and those of its variants.
fn names(model: &Model) -> (Ident, Vec<Ident>) {
    let (token, variants) = (&model.input.ident, model.variants.iter());
    let name = format_ident!("{}Kind", token, span = generated(token.span()));
    let variants = variants.map(|variant| generated_name(&variant.syntax.ident));
    (name, variants.collect())
}

/// The enum of kinds, if there is to be one.
pub fn declare(model: &Model) -> Option<TokenStream> {
    let (name, variants) = model.options.kinds.then(|| names(model))?;
    let (visibility, token) = (&model.input.vis, &model.input.ident);
    let attributes = glue::enum_attributes(&format!("A `{token}` without its value."));
    let summaries = (variants.iter()).map(|variant| format!("The kind of `{token}::{variant}`."));
    Some(quote!(#attributes #visibility enum #name { #(#[doc = #summaries] #variants,)* }))
}

/// The impl of `Kinds`, and the conversion from a token to its kind.
pub fn implement(model: &Model, glue: &Glue) -> TokenStream {
    let (name, variants) = names(model);
    let kinds = model.rules.iter().map(|rule| match rule.variant {
        Some(variant) if rule.spec.action != Action::Skip => {
            let variant = generated_name(&variant.ident);
            quote!(::core::option::Option::Some(#name::#variant))
        }
        _ => quote!(::core::option::Option::None),
    });
    let (count, source) = (Literal::usize_unsuffixed(model.rules.len()), &glue.lifetime);
    let checks = checks(model, source);
    let body = quote! {
        let _ = |__lexgen_scanner: &mut __lexgen::KindsNeedsCallbacksThatOnlyRead<#source, Self>| {
            #checks
        };
        let __lexgen_kinds: &[_; #count] = &[#(#kinds),*];
        __lexgen_kinds[__lexgen_rule as ::core::primitive::usize]
    };
    let implemented = glue.kinds(&quote!(#name), &body);

    let (token, mut generics) = (&model.input.ident, model.input.generics.clone());
    generics.params.insert(0, syn::parse_quote!('__lexgen));
    let (parameters, _, bounds) = generics.split_for_impl();
    let (_, arguments, _) = model.input.generics.split_for_impl();
    quote! {
        #implemented

        #[automatically_derived]
        impl #parameters ::core::convert::From<&'__lexgen #token #arguments> for #name #bounds {
            #[inline]
            fn from(__lexgen_token: &'__lexgen #token #arguments) -> Self {
                match *__lexgen_token { #(#token::#variants { .. } => Self::#variants,)* }
            }
        }
    }
}

/// Code that never runs, and compiles only if no callback can steer the scanner, skip a match
/// or give another variant.
fn checks(model: &Model, source: &syn::Lifetime) -> TokenStream {
    let (mut checks, error) = (quote!(), quote!(<Self as __lexgen::Lexer<#source>>::Error));
    let mut check = |callback: &Callback, statement| {
        let message = "`kinds` cannot tell whether this function steers the scanner\n\
             write a closure that passes on what it needs, such as `|lex| parse(lex.slice())`";
        checks.extend([match callback.is_closure {
            true => statement,
            false => syn::Error::new_spanned(&callback.tokens, message).into_compile_error(),
        }]);
    };
    for rule in &model.rules {
        if let (Some(callback), Action::Code { .. }) = (&rule.callback, rule.spec.action) {
            let span = generated(callback.spans.0);
            let statement = match rule.variant.map(arms::constructor) {
                Some(variant) => {
                    let function = quote_spanned!(span=> __lexgen::keeps_kind);
                    arms::pass(&function, &variant, callback, &error)
                }
                None => {
                    let returned = arms::call(callback);
                    quote_spanned!(span=> __lexgen::KeepsSkipping::check(&#returned);)
                }
            };
            check(callback, statement);
        }
    }
    if let Some(callback) = &model.options.error_callback {
        let returned = arms::call(callback);
        check(callback, quote!(let _: #error = #returned;));
    }
    checks
}
