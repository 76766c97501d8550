//! Writes what each rule gives to the dispatcher: its variant, or the outcome of its callback.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Fields, Variant};

use crate::codegen::dispatch::{Arm, Dispatcher};
use crate::derive::model::{Callback, Model};
use crate::derive::tokens::{generated, generated_name};
use crate::spec::Action;

pub fn dispatcher(model: &Model) -> Dispatcher {
    let mut arms = Dispatcher::default();
    for (number, rule) in model.rules.iter().enumerate() {
        let runs_code = matches!(rule.spec.action, Action::Code { .. });
        let (list, value) = match (rule.variant, &rule.callback) {
            (None, None) => continue,
            // The engine never yields a rule that only skips, but its variant still counts as used.
            (Some(it), _) if it.fields.is_empty() && !runs_code => (&mut arms.plain, unit(it)),
            (Some(variant), None) => (&mut arms.coded, with_slice(variant)),
            (variant, Some(callback)) => (&mut arms.coded, outcome(variant, callback)),
        };
        let rules = number..number + 1;
        list.push(Arm { rules, value });
    }
    arms.rule_count = model.rules.len();
    arms
}

/// The parameter of `lex`, shown at `span` in errors.
fn scanner(span: Span) -> Ident {
    Ident::new("__lexgen_scanner", span)
}

/// The token of a variant with no field.
fn unit(variant: &Variant) -> TokenStream {
    let name = generated_name(&variant.ident);
    match variant.fields {
        Fields::Unit => quote!(Self::#name),
        _ => quote!(Self::#name {}),
    }
}

fn with_field(variant: &Variant, value: TokenStream) -> TokenStream {
    let name = generated_name(&variant.ident);
    let member = variant.fields.members().next();
    quote!(Self::#name { #member: #value })
}

/// The `Outcome` of a rule whose variant gets the matched text.
fn with_slice(variant: &Variant) -> TokenStream {
    let field = variant.fields.iter().next().map(|field| &field.ty);
    let span = generated(field.span());
    let scanner = scanner(span);
    let slice = quote_spanned!(span=> __lexgen::Field::of(#scanner.slice()));
    let token = with_field(variant, slice);
    quote!(__lexgen::Outcome::Emit(#token))
}

/// The `Outcome` of a rule with a callback.
fn outcome(variant: Option<&Variant>, callback: &Callback) -> TokenStream {
    let (returned, span) = (call(callback), generated(callback.spans.0));
    match variant.map(constructor) {
        Some(constructor) => quote_spanned!(span=> __lexgen::outcome(#constructor, #returned)),
        None => quote_spanned!(span=> __lexgen::SkipReturned::outcome(#returned)),
    }
}

/// A function from the field, or from `()` if there is none, to the token.
pub fn constructor(variant: &Variant) -> TokenStream {
    let (head, token) = match &variant.fields {
        fields if fields.is_empty() => (quote!(|()|), unit(variant)),
        Fields::Unnamed(_) => {
            let name = generated_name(&variant.ident);
            return quote!(Self::#name);
        }
        _ => {
            let token = with_field(variant, quote!(__lexgen_field));
            (quote!(|__lexgen_field|), token)
        }
    };
    quote!(#head #token)
}

/// A call that spans the callback, so that an error about its result points there.
pub fn call(callback: &Callback) -> TokenStream {
    let (first, last) = (generated(callback.spans.0), generated(callback.spans.1));
    let (tokens, scanner) = (&callback.tokens, scanner(first));
    if callback.is_closure {
        let closure = parsed_apart(tokens, first);
        let arguments = quote_spanned!(last=> (#scanner, #closure));
        quote_spanned!(first=> __lexgen::call #arguments)
    } else {
        parsed_apart(&quote_spanned!(last=> #tokens(&mut *#scanner)), first)
    }
}

/// The user's expression, passed through a macro. If rustc cannot parse it, it then reports that
/// alone. Otherwise it would drop the whole impl, and report each use of the lexer too.
fn parsed_apart(expression: &TokenStream, span: Span) -> TokenStream {
    quote_spanned!(span=> {
        macro_rules! __lexgen_callback { ($callback:expr) => { $callback } }
        __lexgen_callback!(#expression)
    })
}

/// An expression that makes the lexer's error, of the type `error`, from `__lexgen_error`.
pub fn make_error(model: &Model, error: &TokenStream) -> TokenStream {
    let (span, is_logos) = (generated(error.span()), model.dialect.is_logos);
    match model.options.error_callback.as_ref().map(call) {
        Some(made) if is_logos => quote!(::core::convert::Into::into(#made)),
        Some(made) => made,
        None if is_logos => quote_spanned!(span=> ::core::default::Default::default()),
        None if model.options.error.is_none() => quote!(__lexgen_error),
        None => quote_spanned! {span=>
            __lexgen::Convert::<#error>(::core::marker::PhantomData).convert(__lexgen_error)
        },
    }
}
