//! Writes what each rule gives to the dispatcher: its variant, or the outcome of its callback.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Fields, Variant};

use super::captures;
use crate::codegen::dispatch::{Arm, Dispatcher};
use crate::derive::model::{Callback, Model};
use crate::derive::tokens::{generated, generated_name, mentions};
use crate::spec::Action;
use crate::tables::OwnedTables;

/// The arms of a lexer whose error type is `error`, and whose scanner has the type `scanner`.
pub fn dispatcher(
    model: &Model,
    tables: Option<&OwnedTables>,
    error: &TokenStream,
    scanner: &TokenStream,
) -> Dispatcher {
    let mut arms = Dispatcher::default();
    for (number, rule) in model.rules.iter().enumerate() {
        let runs_code = matches!(rule.spec.action, Action::Code { .. });
        let (list, value) = match (rule.variant, &rule.callback) {
            (None, None) => continue,
            // The engine never yields a rule that only skips, but its variant still counts as used.
            (Some(it), _) if it.fields.is_empty() && !runs_code => (&mut arms.plain, unit(it)),
            (Some(variant), None) if rule.captures => {
                let groups = tables.and_then(|tables| tables.groups_of(number as u32));
                (&mut arms.coded, captures::outcome(variant, groups, error))
            }
            (Some(variant), None) => (&mut arms.coded, with_slice(variant)),
            (variant, Some(pop)) if pop.is_lone_pop => {
                let value = lone_pop(model, variant, pop, error, scanner);
                (&mut arms.coded, value)
            }
            (variant, Some(callback)) => (&mut arms.coded, outcome(variant, callback, error)),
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
    match variant
        .fields
        .iter()
        .next()
        .and_then(|it| it.ident.as_ref())
    {
        Some(field) => quote!(Self::#name { #field: #value }),
        None => quote!(Self::#name { 0: #value }),
    }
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
fn outcome(variant: Option<&Variant>, callback: &Callback, error: &TokenStream) -> TokenStream {
    let span = generated(callback.spans.0);
    let of = match variant {
        Some(variant) if variant.fields.is_empty() => quote_spanned!(span=> of_unit),
        Some(_) => quote_spanned!(span=> of_field),
        None => quote_spanned!(span=> of_skip),
    };
    let never = || quote!(__lexgen::Outcome::<Self, #error>::no_token);
    let constructor = variant.map_or_else(never, constructor);
    let function = quote_spanned!(span=> __lexgen::Outcome::<Self, #error>::#of);
    pass(&function, &constructor, callback, error)
}

/// Calls a callback, fills in what its type leaves open, and passes `constructor` and what the
/// callback has returned to `function`.
pub fn pass(
    function: &TokenStream,
    constructor: &TokenStream,
    callback: &Callback,
    error: &TokenStream,
) -> TokenStream {
    let (first, last) = (generated(callback.spans.0), generated(callback.spans.1));
    let guesses = guesses(callback);
    // It spans the callback, so that an error about its type points there.
    let (call, mut returned) = (call(callback), quote_spanned!(first=> __lexgen_both));
    returned.extend([quote_spanned!(last=> .1)]);
    quote_spanned! {first=> {
        let __lexgen_both = (#constructor, #call);
        if false {
            let __lexgen_guess =
                __lexgen::Outcome::<_, #error>::guess(&__lexgen_both.0, &__lexgen_both.1);
            #guesses
        }
        #function(__lexgen_both.0, #returned)
    }}
}

/// The calls on a `Guess` that suit a callback.
fn guesses(callback: &Callback) -> TokenStream {
    let has = |words: &[&str]| mentions(callback.tokens.clone(), words);
    let has_try = has(&["?"]);
    // `Err(e)?` has any type at all, so pass over the first guess, which is the bare field.
    let field = match has_try && has(&["Err"]) {
        true => quote!((*__lexgen_guess).guess_field();),
        false => quote!(__lexgen_guess.guess_field();),
    };
    // The error of `u8::try_from(count)` is open only until rustc settles on `i32` for an untyped
    // `count`, which it does last of all.
    let is_open = has_try || !has(&["try_from", "try_into"]);
    let error = is_open.then(|| quote!(__lexgen_guess.guess_error();));
    quote!(#field #error)
}

/// The `Outcome` of a lone `pop`: that of the user's function if there is one, or else that of the
/// mode change.
fn lone_pop(
    model: &Model,
    variant: Option<&Variant>,
    pop: &Callback,
    error: &TokenStream,
    scanner: &TokenStream,
) -> TokenStream {
    let (span, made) = (generated(pop.spans.0), make_error(model, error));
    let value = match variant {
        Some(variant) if !variant.fields.is_empty() => quote!(__lexgen_scanner.slice()),
        _ => quote!(()),
    };
    let function = Callback {
        tokens: quote_spanned!(span=> __lexgen_function),
        if_missing: None,
        ..*pop
    };
    let outcome = with_function(&Ident::new("pop", span), outcome(variant, &function, error));
    quote!({
        let __lexgen_function = |__lexgen_scanner: &mut #scanner| match __lexgen_scanner.__try_pop() {
            ::core::result::Result::Ok(()) => ::core::result::Result::<_, #error>::Ok(#value),
            ::core::result::Result::Err(__lexgen_error) => ::core::result::Result::Err(#made),
        };
        #outcome
    })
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
    } else if let Some((name, message)) = &callback.if_missing {
        let call = quote_spanned!(first=> __lexgen_function(&mut *#scanner));
        let call = with_function(&generated_name(name), call);
        quote!({
            #[diagnostic::on_unimplemented(message = #message, label = "not found")]
            trait __LexgenMissing {}
            fn __lexgen_function<R>(_: impl __LexgenMissing) -> R {
                ::core::unreachable!()
            }
            #call
        })
    } else {
        parsed_apart(&quote_spanned!(last=> #tokens(&mut *#scanner)), first)
    }
}

/// A block in which `__lexgen_function` is the user's function `name` if there is one, and else
/// what it is around the block.
///
/// The `use` always finds the enum, and finds a function too if one is in scope. Only then does it
/// hide the outer value.
fn with_function(name: &Ident, body: TokenStream) -> TokenStream {
    quote!({
        enum #name {}
        use #name as __lexgen_function;
        #body
    })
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
    match &model.options.error_callback {
        Some(callback) if is_logos => {
            let span = generated(callback.spans.0);
            let function = quote_spanned!(span=> __lexgen::into_error);
            let identity = quote!(::core::convert::identity::<#error>);
            pass(&function, &identity, callback, error)
        }
        Some(callback) => call(callback),
        None if is_logos => quote_spanned!(span=> ::core::default::Default::default()),
        None if model.options.error.is_none() => quote!(__lexgen_error),
        None => quote_spanned! {span=>
            __lexgen::Convert::<#error>(::core::marker::PhantomData).convert(__lexgen_error)
        },
    }
}
