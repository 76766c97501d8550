//! The items that a derive adds.
//!
//! Paths are absolute and locals have a reserved prefix, since the user's module may give any
//! name another meaning.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::DeriveInput;

use super::header::Header;
use super::model::{self, Model};
use super::origins::Origin;
use super::read::Reader;
use super::{dependency, dispatch, kinds, names};
use crate::emit;
use crate::tables::OwnedTables;

/// What the impl of either dialect is made of.
pub(super) struct Parts<'a> {
    pub runtime: TokenStream,
    pub header: Header<'a>,
    /// `impl Trait for Token`.
    pub head: TokenStream,
    /// The three types that both traits have, and `lex`.
    pub members: TokenStream,
    /// The items that `tiers` refers to.
    pub items: TokenStream,
    pub tiers: TokenStream,
    pub memory: TokenStream,
}

/// `iterator` names the type that `lex` is given.
///
/// With no image the impl is a stand-in, which spares the user an error at each use of it.
pub(super) fn parts<'a>(
    input: &'a DeriveInput,
    reader: &'a Reader,
    image: Option<&OwnedTables>,
    iterator: &TokenStream,
) -> Parts<'a> {
    let model = &reader.model;
    let runtime = model.types.runtime.clone().unwrap_or_else(|| {
        let name = dependency::name(reader.dialect.library, reader.dialect.runtime);
        let name: Ident = syn::parse_str(&name).unwrap_or_else(|_| format_ident!("r#{name}"));
        quote!(::#name)
    });
    let header = Header::new(input, &model.types);

    let source = match model.options.bytes {
        true => quote!([::core::primitive::u8]),
        false => quote!(::core::primitive::str),
    };
    let user_type = |tokens: &Option<TokenStream>| tokens.clone().map(|it| header.user_type(it));
    let error = user_type(&model.types.error).unwrap_or_else(|| quote!(#runtime::Error));
    let extras = user_type(&model.types.extras).unwrap_or_else(|| quote!(()));

    let (items, tiers, memory, body) = match image {
        Some(image) => {
            // The runtime's path may be `$crate`, which text cannot hold, so the text names an alias.
            let emitted = emit::tiers(image, "__lexgen", "__lexgen_");
            let body = dispatch::body(input, model, &error);
            (
                parse(&emitted.items),
                parse(emit::TIERS),
                parse(&emitted.memory),
                body,
            )
        }
        None => (
            quote!(),
            quote!(__lexgen::NoTiers),
            quote!((__lexgen::Inline<0>, __lexgen::Inline<0>)),
            quote!(::core::option::Option::None),
        ),
    };
    let (lifetime, scanner) = (&header.source, dispatch::scanner(Span::call_site()));
    let name = Ident::new(reader.dialect.derive, Span::call_site());
    let implemented = quote!(#runtime::#name<#lifetime>);
    let members = quote! {
        type Source = #source;
        type Error = #error;
        type Extras = #extras;

        #[inline(always)]
        fn lex(#scanner: &mut #runtime::#iterator<#lifetime, Self>)
            -> ::core::option::Option<::core::result::Result<Self, <Self as #implemented>::Error>>
        {
            #body
        }
    };
    Parts {
        head: header.implement(&implemented),
        runtime,
        header,
        members,
        items,
        tiers,
        memory,
    }
}

/// The impl of `Lexer`, and the items beside it.
pub(super) fn implement(
    input: &DeriveInput,
    reader: &Reader,
    image: Option<&OwnedTables>,
) -> TokenStream {
    let Parts {
        runtime,
        header,
        head,
        members,
        items,
        tiers,
        memory,
    } = parts(input, reader, image, &quote!(Scanner));
    let model = &reader.model;
    let (mode, mode_items) = modes(input, model, &runtime);
    let names = model
        .names
        .then(|| names::implement(input, model, &runtime));
    let watched = watched_files(reader);
    let allowed = has_deprecated(input).then(|| quote!(#[allow(deprecated)]));
    let without_code = dispatch::token_without_code(input, model, &header.source);
    let (kind_enum, callbacks) = (kinds::declare(input, model), kinds::has_callbacks(model));
    let (kinds, lend) = (
        kinds::implement(input, model, &header),
        kinds::lend(input, &header),
    );
    quote! {
        #mode_items
        #kind_enum
        #allowed
        const _: () = {
            use #runtime::__private as __lexgen;
            #watched
            #items
            #names
            #kinds
            #lend

            #[automatically_derived]
            #head {
                #members
                type Mode = #mode;
                type Memory = #memory;
                type Tiers = #tiers;
                const CALLBACKS: ::core::primitive::bool = #callbacks;

                #[inline]
                fn token_without_code(__lexgen_rule: ::core::primitive::u32) -> ::core::option::Option<Self> {
                    #without_code
                }
            }
        };
    }
}

/// Only then is that lint allowed, since an `allow` is an error in a crate that forbids it.
pub(super) fn has_deprecated(input: &DeriveInput) -> bool {
    let of_variants = model::variants(input)
        .into_iter()
        .flat_map(|variant| &variant.attrs);
    let mut attributes = input.attrs.iter().chain(of_variants);
    attributes.any(|attribute| attribute.path().is_ident("deprecated"))
}

fn parse(code: &str) -> TokenStream {
    code.parse().expect("the emitter writes Rust")
}

/// Including a file is how a macro tells cargo to rebuild when it changes.
fn watched_files(reader: &Reader) -> TokenStream {
    let paths = reader.origins.iter().filter_map(|origin| match origin {
        Origin::File { path, .. } => std::path::absolute(path).ok()?.to_str().map(str::to_owned),
        _ => None,
    });
    quote!(#(let _ = ::core::include_bytes!(#paths);)*)
}

/// The type of the modes, and the items that declare it.
fn modes(input: &DeriveInput, model: &Model, runtime: &TokenStream) -> (TokenStream, TokenStream) {
    if model.modes.is_empty() {
        return (quote!(()), quote!());
    }
    let (visibility, token, modes) = (&input.vis, &input.ident, &model.modes);
    let name = format_ident!(
        "{}Mode",
        token,
        span = Span::call_site().located_at(token.span())
    );
    let summary = format!("The modes in which a `{token}` is scanned.");
    let numbers = (1..=modes.len()).map(Literal::usize_unsuffixed);
    let items = quote! {
        #[doc = #summary]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
        #visibility enum #name {
            /// The mode in which a scanner starts.
            #[default]
            Initial,
            #(
                /// A mode from `#[lexer(modes(...))]`.
                #modes,
            )*
        }

        #[automatically_derived]
        impl #runtime::__private::Mode for #name {
            #[inline]
            fn to_index(self) -> ::core::primitive::u16 {
                self as ::core::primitive::u16
            }

            #[inline]
            fn from_index(__lexgen_index: ::core::primitive::u16) -> Self {
                match __lexgen_index {
                    #(#numbers => Self::#modes,)*
                    _ => Self::Initial,
                }
            }
        }
    };
    (quote!(#name), items)
}
