//! Puts together all the items that a derive adds.
//!
//! The enums that users name stand beside theirs. All else is inside `const _`, where it can clash
//! with nothing.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::GenericParam;

use super::header::Header;
use super::{arms, dependency, kinds, names, stray};
use crate::codegen::dispatch::Dispatcher;
use crate::codegen::glue::{self, Glue};
use crate::codegen::{self, Emitted, TIERS};
use crate::derive::model::{Model, Rule};
use crate::derive::origins::Origin;
use crate::derive::tokens::generated;
use crate::spec::Action;
use crate::tables::OwnedTables;

/// With no tables the impls are stand-ins, which spare the user an error at each use of them.
pub fn impls(
    model: &Model,
    tables: Option<&OwnedTables>,
    mut messages: TokenStream,
) -> TokenStream {
    let (options, header) = (&model.options, Header::new(model));
    let runtime = (options.runtime.clone()).unwrap_or_else(|| dependency::path(model.dialect));
    let user_type = |tokens: &Option<TokenStream>| tokens.clone().map(|it| header.user_type(it));
    let mut error = user_type(&options.error).unwrap_or_else(|| quote!(#runtime::Error));
    if options.is_logos_12 {
        // Such a program takes each item for a token. rustc says nothing of a mismatch with a type
        // that has an error in it, so the one message is not buried under a hundred others.
        (error, messages) = (quote!([(); { #messages }]), quote!());
    }
    let source = &header.source;
    let dispatcher = arms::dispatcher(
        model,
        tables,
        &error,
        &quote!(#runtime::Scanner<#source, Self>),
    );
    let (lex, Emitted { items, memory }) = match tables {
        // The runtime's path may be `$crate`, which text cannot hold, so the text names the alias.
        Some(tables) => (
            dispatcher.lex(&arms::make_error(model, &error)),
            codegen::tiers(tables, "__lexgen", "__lexgen_"),
        ),
        None => {
            let items = format!("type {TIERS} = __lexgen::NoTiers;");
            let memory = "(__lexgen::Inline<0>, __lexgen::Inline<0>)".into();
            let none = quote!(::core::option::Option::None);
            (none, Emitted { items, memory })
        }
    };
    let (opening, token) = header.around_trait();
    let glue = Glue {
        extras: user_type(&options.extras).unwrap_or_else(|| quote!(())),
        bytes: model.spec.options.bytes,
        lifetime: header.source,
        runtime: runtime.clone(),
        opening,
        token,
        error,
        lex,
    };
    let (mode_enum, mode, mode_impl) = modes(model);
    let impls = match model.dialect.is_logos {
        true => logos(&glue),
        false => lexer(model, &glue, &dispatcher, &mode, &memory),
    };
    let (kind_enum, items) = (kinds::declare(model), glue::parse(&items));
    let (allowed, watched) = (allow_deprecated(model), watched_files(model));
    let stray = stray::import(model, &runtime);
    quote! {
        #messages
        #stray
        #mode_enum
        #kind_enum
        #allowed
        const _: () = {
            use #runtime::__private as __lexgen;
            #watched
            #items
            #mode_impl
            #impls
        };
    }
}

/// The impl of `Lexer`, and those that go with it.
fn lexer(
    model: &Model,
    glue: &Glue,
    dispatcher: &Dispatcher,
    mode: &TokenStream,
    memory: &str,
) -> TokenStream {
    let runs_code = |rule: &Rule| matches!(rule.spec.action, Action::Code { .. });
    let has_callbacks = model.options.error_callback.is_some() || model.rules.iter().any(runs_code);
    let has_fields = model.variants.iter().any(|it| !it.syntax.fields.is_empty());
    let (kinds, without_code) = if !model.options.kinds && !has_callbacks && !has_fields {
        // Each token is its own kind.
        let lifetime = &glue.lifetime;
        let kind = quote!(<Self as __lexgen::Kinds<#lifetime>>::kind_of_rule(__lexgen_rule));
        (Some(glue.kinds(&quote!(Self), &dispatcher.token())), kind)
    } else {
        let kinds = model.options.kinds.then(|| kinds::implement(model, glue));
        (kinds, dispatcher.token_without_code())
    };
    let names = (model.options.names).then(|| names::implement(model, &glue.runtime));
    let lexer = glue.lexer(mode, memory, has_callbacks, &without_code);
    let lend = lend(model, glue);
    quote!(#names #kinds #lend #lexer)
}

/// The impl of `Logos`, and the one through which it reaches its tables.
fn logos(glue: &Glue) -> TokenStream {
    let (runtime, tiers) = (&glue.runtime, quote! { type Tiers = __LexgenTiers; });
    let derived = glue.implement(&quote!(__lexgen::Derived), &tiers);
    let own = quote! { const __IS_DERIVED: ::core::primitive::bool = true; };
    let logos = glue.scan(quote!(Logos), quote!(Lexer), own);
    // Callbacks may call `Other::lexer` where the user has not imported the trait.
    quote!(use #runtime::Logos as _; #derived #logos)
}

/// The impl of `Lend`, unless the token borrows its text and has other parameters too.
fn lend(model: &Model, glue: &Glue) -> Option<TokenStream> {
    let (name, generics) = (&model.input.ident, &model.input.generics);
    if generics.lifetimes().all(|it| it.lifetime != glue.lifetime) {
        return Some(glue.implement(&quote!(__lexgen::Lend), &quote! { type Token = Self; }));
    }
    let is_bare = matches!(&generics.params[0], GenericParam::Lifetime(it) if it.bounds.is_empty());
    let is_alone = generics.params.len() == 1 && generics.where_clause.is_none();
    (is_bare && is_alone).then(|| glue::lend(&quote!(#name), &glue.lifetime))
}

/// The enum of the modes, the type's name, and its impl. With only one mode the type is `()`.
fn modes(model: &Model) -> (TokenStream, TokenStream, TokenStream) {
    let (visibility, token, modes) = (&model.input.vis, &model.input.ident, &model.options.modes);
    if modes.is_empty() {
        return (quote!(), quote!(()), quote!());
    }
    let name = format_ident!("{}Mode", token, span = generated(token.span()));
    let summary = format!("The modes in which a `{token}` is scanned.");
    let (name, attributes) = (quote!(#name), glue::enum_attributes(&summary));
    let declaration = quote! {
        #attributes
        #[derive(::core::default::Default)]
        #visibility enum #name {
            /// The mode in which a scanner starts.
            #[default]
            Initial,
            #(
                /// A mode from `#[lexer(modes(...))]`.
                #modes,
            )*
        }
    };
    let implemented = glue::mode(&name, &quote!(Initial), modes);
    (declaration, name, implemented)
}

/// The lint is allowed only where it could fire, since a crate that forbids it refuses an `allow`.
fn allow_deprecated(model: &Model) -> Option<TokenStream> {
    let of_variants = model.variants.iter().flat_map(|it| &it.syntax.attrs);
    let mut attributes = model.input.attrs.iter().chain(of_variants);
    (attributes.any(|it| it.path().is_ident("deprecated"))).then(|| quote!(#[allow(deprecated)]))
}

/// Including a file is how a macro tells cargo to rebuild when it changes.
fn watched_files(model: &Model) -> TokenStream {
    let paths = model.origins.0.iter().filter_map(|origin| match origin {
        Origin::File { path, .. } => std::path::absolute(path).ok()?.to_str().map(str::to_owned),
        _ => None,
    });
    quote!(#(let _ = ::core::include_bytes!(#paths);)*)
}
