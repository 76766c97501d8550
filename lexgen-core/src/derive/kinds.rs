//! The impls that batches, documents and streams ask of a token type.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{DeriveInput, GenericParam};

use super::dispatch::{self, generated};
use super::header::Header;
use super::model::{self, Callback, Model};

/// The callbacks that the engine cannot do without.
fn callbacks(model: &Model) -> impl Iterator<Item = &Callback> {
    let rules = model.rules.iter();
    let rules = rules.filter(|rule| !rule.skips || rule.expression.is_none());
    let of_rules = rules.filter_map(|rule| rule.callback.as_ref());
    of_rules.chain(&model.types.error_callback)
}

pub(super) fn has_callbacks(model: &Model) -> bool {
    callbacks(model).next().is_some()
}

/// Whether each token is its own kind, with no need of `#[lexer(kinds)]`.
pub(super) fn are_tokens(input: &DeriveInput, model: &Model) -> bool {
    let mut variants = model::variants(input).into_iter();
    !model.kinds
        && !model.types.logos
        && !has_callbacks(model)
        && variants.all(|variant| variant.fields.is_empty())
}

fn name(input: &DeriveInput) -> Ident {
    format_ident!("{}Kind", input.ident, span = generated(input.ident.span()))
}

/// The enum that `#[lexer(kinds)]` declares.
pub(super) fn declare(input: &DeriveInput, model: &Model) -> Option<TokenStream> {
    let (visibility, name) = (&input.vis, model.kinds.then(|| name(input))?);
    let summary = format!("A `{}` without its value.", input.ident);
    let variants = variant_names(input).map(|variant| {
        let summary = format!("The kind of `{}::{variant}`.", input.ident);
        quote!(#[doc = #summary] #variant,)
    });
    Some(quote! {
        #[doc = #summary]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
        #visibility enum #name { #(#variants)* }
    })
}

fn variant_names(input: &DeriveInput) -> impl Iterator<Item = Ident> {
    model::variants(input).into_iter().map(|variant| {
        let mut name = variant.ident.clone();
        name.set_span(generated(name.span()));
        name
    })
}

/// The impl of `Kinds`, if the lexer can have one.
pub(super) fn implement(input: &DeriveInput, model: &Model, header: &Header) -> TokenStream {
    let source = &header.source;
    let head = header.implement(&quote!(__lexgen::Kinds<#source>));
    let implement = |kind, body| {
        quote! {
            #[automatically_derived]
            #head {
                type Kind = #kind;

                #[inline(always)]
                fn kind_of_rule(__lexgen_rule: ::core::primitive::u32)
                    -> ::core::option::Option<Self::Kind> { #body }
            }
        }
    };
    if are_tokens(input, model) {
        return implement(quote!(Self), dispatch::token_of_rule(input, model));
    }
    if !model.kinds {
        return quote!();
    }
    let (name, variants) = (name(input), variant_names(input).collect::<Vec<_>>());
    let kinds = model.rules.iter().map(|rule| match rule.variant {
        Some(index) if !rule.skips => {
            let variant = &variants[index];
            quote!(::core::option::Option::Some(#name::#variant))
        }
        _ => quote!(::core::option::Option::None),
    });
    let count = Literal::usize_unsuffixed(model.rules.len());
    let checks = check_callbacks(input, model, header);
    let body = quote! {
        #checks
        let __lexgen_kinds: &[_; #count] = &[#(#kinds),*];
        __lexgen_kinds[__lexgen_rule as ::core::primitive::usize]
    };
    let implemented = implement(quote!(#name), body);

    let token = &input.ident;
    let mut generics = input.generics.clone();
    generics.params.insert(0, syn::parse_quote!('__lexgen));
    let (parameters, (_, arguments, bounds)) =
        (generics.split_for_impl().0, input.generics.split_for_impl());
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
fn check_callbacks(input: &DeriveInput, model: &Model, header: &Header) -> TokenStream {
    let variants = model::variants(input);
    let called = |callback: &Callback| match callback.is_closure {
        true => Ok(dispatch::call(callback)),
        false => Err(syn::Error::new_spanned(
            &callback.tokens,
            "`kinds` cannot tell whether this function steers the scanner\n\
             write a closure that passes on what it needs, such as `|lex| parse(lex.slice())`",
        )),
    };
    let rules = model.rules.iter().filter(|rule| !rule.skips);
    let of_rules = rules.filter_map(|rule| {
        let callback = rule.callback.as_ref()?;
        let span = generated(callback.spans.0);
        Some(called(callback).map(|returned| match rule.variant {
            Some(index) => {
                let constructor = dispatch::constructor(variants[index]);
                quote_spanned!(span=> __lexgen::keeps_kind(#constructor, #returned);)
            }
            None => quote_spanned!(span=> __lexgen::KeepsSkipping::check(&#returned);),
        }))
    });
    let source = &header.source;
    let of_error = model.types.error_callback.iter().map(|callback| {
        let error = quote!(<Self as __lexgen::Lexer<#source>>::Error);
        called(callback).map(|returned| quote!(let _: #error = #returned;))
    });
    let checks = of_rules.chain(of_error);
    let checks = checks.map(|check| check.unwrap_or_else(syn::Error::into_compile_error));
    let scanner = dispatch::scanner(proc_macro2::Span::call_site());
    quote! {
        let _ = |#scanner: &mut __lexgen::KindsNeedsCallbacksThatOnlyRead<#source, Self>| {
            #(#checks)*
        };
    }
}

/// The impl of `Lend`, unless the token borrows its text and has other parameters too.
pub(super) fn lend(input: &DeriveInput, header: &Header) -> Option<TokenStream> {
    let (name, generics, source) = (&input.ident, &input.generics, &header.source);
    let (head, token) = if generics.lifetimes().all(|it| it.lifetime != *source) {
        let head = header.implement(&quote!(__lexgen::Lend<#source>));
        (head, quote!(Self))
    } else {
        let is_bare =
            |it: &GenericParam| matches!(it, GenericParam::Lifetime(it) if it.bounds.is_empty());
        let only = generics.params.len() == 1 && generics.where_clause.is_none();
        (only && generics.params.iter().all(is_bare)).then_some(())?;
        let head = quote!(impl<#source> __lexgen::Lend<#source> for #name<'static>);
        (head, quote!(#name<#source>))
    };
    Some(quote!(#[automatically_derived] #head { type Token = #token; }))
}
