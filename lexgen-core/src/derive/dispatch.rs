//! The body of `Lexer::lex`: from the engine's rule to an item.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{DeriveInput, Fields, Lifetime, Variant};

use super::kinds;
use super::model::{self, Callback, Model, Rule};

/// The parameter of `lex`, shown at `span` in errors.
pub(super) fn scanner(span: Span) -> Ident {
    Ident::new("__lexgen_scanner", generated(span))
}

/// Shown at `span`, but known to be the macro's, so that no lint fires on it.
pub(super) fn generated(span: Span) -> Span {
    Span::call_site().located_at(span)
}

type Arms = Vec<(usize, TokenStream)>;

/// The token of each rule that needs no code, and the `Outcome` of each that does.
fn arms(input: &DeriveInput, model: &Model) -> (Arms, Arms) {
    let variants = model::variants(input);
    let (mut plain, mut coded) = (Vec::new(), Vec::new());
    for (number, rule) in model.rules.iter().enumerate() {
        match rule.variant.map(|index| variants[index]) {
            // The engine never yields a rule that only skips, but its variant still counts as used.
            Some(variant)
                if variant.fields.is_empty() && (rule.callback.is_none() || rule.skips) =>
            {
                plain.push((number, unit(variant)));
            }
            variant => coded.extend(outcome(rule, variant).map(|outcome| (number, outcome))),
        }
    }
    (plain, coded)
}

/// The body of `kind_of_rule`, where each token is its own kind.
pub(super) fn token_of_rule(input: &DeriveInput, model: &Model) -> TokenStream {
    match look_up(arms(input, model).0) {
        Some(token) => quote!(::core::option::Option::Some(#token)),
        None => quote!(::core::option::Option::None),
    }
}

/// The body of `token_without_code`.
pub(super) fn token_without_code(
    input: &DeriveInput,
    model: &Model,
    source: &Lifetime,
) -> TokenStream {
    if kinds::are_tokens(input, model) {
        return quote!(<Self as __lexgen::Kinds<#source>>::kind_of_rule(__lexgen_rule));
    }
    let (plain, coded) = arms(input, model);
    let is_coded = membership(&coded, model.rules.len());
    match look_up(plain) {
        Some(token) => {
            quote!(if #is_coded { ::core::option::Option::None } else { ::core::option::Option::Some(#token) })
        }
        None => quote!(::core::option::Option::None),
    }
}

pub(super) fn body(input: &DeriveInput, model: &Model, error: &TokenStream) -> TokenStream {
    let (plain, coded) = arms(input, model);
    let is_coded = membership(&coded, model.rules.len());
    let token = look_up(plain);
    let on_match = match (token, select(coded)) {
        (None, None) => quote!(continue),
        (Some(token), None) => {
            quote!(return ::core::option::Option::Some(::core::result::Result::Ok(#token)))
        }
        (None, Some(outcome)) => finish(&outcome),
        (Some(token), Some(outcome)) => {
            let finish = finish(&outcome);
            quote! {
                if #is_coded { #finish } else {
                    return ::core::option::Option::Some(::core::result::Result::Ok(#token));
                }
            }
        }
    };
    let (scanner, made) = (scanner(Span::call_site()), make_error(model, error));
    quote! {
        let __lexgen_error = loop {
            break match __lexgen::advance(#scanner) {
                __lexgen::Step::Match(__lexgen_rule) => #on_match,
                __lexgen_step => __lexgen::fault(__lexgen_step)?,
            };
        };
        ::core::option::Option::Some(::core::result::Result::Err(#made))
    }
}

/// Whether the rule is one of these, in one test.
///
/// Rules that need code are kept out of the match over the others, whose arms are then all
/// constants. The optimiser makes that a table of values, where one mixed match would be a
/// jump table and a mispredicted branch on each token.
fn membership(rules: &[(usize, TokenStream)], rule_count: usize) -> TokenStream {
    if rule_count <= 64 {
        let mask = rules
            .iter()
            .fold(0u64, |mask, (number, _)| mask | 1 << number);
        return quote!(#mask.wrapping_shr(__lexgen_rule) & 1 != 0);
    }
    // With a power of two, a mask takes the place of the bounds check.
    let mut members = vec![0; rule_count.next_power_of_two()];
    for (number, _) in rules {
        members[*number] = 1;
    }
    let (mask, members) = (members.len() - 1, Literal::byte_string(&members));
    quote!(#members[__lexgen_rule as ::core::primitive::usize & #mask] != 0)
}

/// A match that gives each rule its value.
fn select(mut arms: Vec<(usize, TokenStream)>) -> Option<TokenStream> {
    if arms.is_empty() {
        return None;
    }
    // A table of values has a range check, which a default at either end would fail.
    let (_, default) = arms.remove(arms.len() / 2);
    let arms = arms.iter().map(|(number, value)| {
        let number = Literal::usize_unsuffixed(*number);
        quote!(#number => #value,)
    });
    Some(quote!(match __lexgen_rule { #(#arms)* _ => #default }))
}

/// Takes each rule's token from a table.
///
/// The optimiser may lose sight of the constants in a match once that is inlined into a loop,
/// and make it a jump table. Safe code can move a token only out of a table that it
/// owns. An optimised build reads the constant in place, but any other would copy it for each
/// token, and so keeps the match.
fn look_up(arms: Vec<(usize, TokenStream)>) -> Option<TokenStream> {
    let (last, filler) = arms.last()?;
    // With a power of two, a mask takes the place of the bounds check. A table that fitted a
    // register would be stored again for each token.
    let mut tokens = vec![filler; (last + 1).next_power_of_two().max(16)];
    let mask = tokens.len() - 1;
    for (number, token) in &arms {
        tokens[*number] = token;
    }
    let taken = quote! {
        ::core::mem::replace(
            &mut ::core::mem::ManuallyDrop::new(const { [#(#tokens),*] })
                [__lexgen_rule as ::core::primitive::usize & #mask],
            #filler,
        )
    };
    let matched = select(arms);
    Some(quote!({
        #[cfg(debug_assertions)]
        { #matched }
        #[cfg(not(debug_assertions))]
        { #taken }
    }))
}

/// Returns an outcome's item, scans on, or gives the cause of an error.
fn finish(outcome: &TokenStream) -> TokenStream {
    quote! {
        match #outcome {
            __lexgen::Outcome::Emit(__lexgen_token) => {
                return ::core::option::Option::Some(::core::result::Result::Ok(__lexgen_token));
            }
            __lexgen::Outcome::Skip => continue,
            __lexgen::Outcome::Error(__lexgen_error) => {
                __lexgen::cold();
                return ::core::option::Option::Some(::core::result::Result::Err(__lexgen_error));
            }
            __lexgen::Outcome::Rejected => ::core::default::Default::default(),
        }
    }
}

fn path(variant: &Variant) -> TokenStream {
    let mut name = variant.ident.clone();
    name.set_span(generated(name.span()));
    quote!(Self::#name)
}

fn unit(variant: &Variant) -> TokenStream {
    let path = path(variant);
    if matches!(variant.fields, Fields::Unit) {
        path
    } else {
        quote!(#path {})
    }
}

fn with_field(variant: &Variant, value: &TokenStream) -> TokenStream {
    let (path, member) = (path(variant), variant.fields.members().next());
    quote!(#path { #member: #value })
}

/// The `Outcome` of a rule, unless the engine passes over it.
fn outcome(rule: &Rule, variant: Option<&Variant>) -> Option<TokenStream> {
    let Some(callback) = &rule.callback else {
        let variant = variant?;
        let span = generated(variant.fields.iter().next()?.ty.span());
        let scanner = scanner(span);
        let token = with_field(
            variant,
            &quote_spanned!(span=> __lexgen::Field::of(#scanner.slice())),
        );
        return Some(quote!(__lexgen::Outcome::Emit(#token)));
    };
    let (returned, span) = (call(callback), generated(callback.spans.0));
    let Some(variant) = variant else {
        return Some(quote_spanned!(span=> __lexgen::SkipReturned::outcome(#returned)));
    };
    let constructor = constructor(variant);
    Some(quote_spanned!(span=> __lexgen::outcome(#constructor, #returned)))
}

/// A function from the field, or from `()` if there is none, to the token.
pub(super) fn constructor(variant: &Variant) -> TokenStream {
    match &variant.fields {
        fields if fields.is_empty() => {
            let unit = unit(variant);
            quote!(|()| #unit)
        }
        Fields::Unnamed(_) => path(variant),
        _ => {
            let token = with_field(variant, &quote!(__lexgen_field));
            quote!(|__lexgen_field| #token)
        }
    }
}

/// A call that spans the callback, so that an error about its result points there.
pub(super) fn call(callback: &Callback) -> TokenStream {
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

fn make_error(model: &Model, error: &TokenStream) -> TokenStream {
    let types = &model.types;
    let span = generated(error.span());
    match &types.error_callback {
        Some(callback) if types.logos => {
            let made = call(callback);
            quote!(::core::convert::Into::into(#made))
        }
        Some(callback) => call(callback),
        None if types.error.is_none() => quote!(__lexgen_error),
        None if types.logos => quote_spanned!(span=> ::core::default::Default::default()),
        None => quote_spanned! {span=>
            __lexgen::Convert::<#error>(::core::marker::PhantomData).convert(__lexgen_error)
        },
    }
}
