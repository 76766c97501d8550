//! Writes the impls that make a type a lexer's token, and the enums that they name.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use syn::Lifetime;

/// A token type, and what its impls say of it.
pub struct Glue {
    /// The path of the runtime's crate or module.
    pub runtime: TokenStream,
    /// The lifetime of the source.
    pub lifetime: Lifetime,
    /// What stands before the trait in each impl: attributes, `impl` and its parameters.
    pub opening: TokenStream,
    /// What stands after `for`: the token type, and any `where` clause.
    pub token: TokenStream,
    /// Whether the source is `[u8]`.
    pub bytes: bool,
    pub error: TokenStream,
    pub extras: TokenStream,
    /// The body of `lex`.
    pub lex: TokenStream,
}

impl Glue {
    /// That of a generated file, which names the user's types through aliases.
    pub fn of_file(bytes: bool, lex: TokenStream) -> Self {
        Self {
            runtime: quote!(self::__lexgen),
            lifetime: syn::parse_quote!('s),
            opening: quote!(impl<'s>),
            token: quote!(LexgenToken<'s>),
            bytes,
            error: quote!(LexgenError<'s>),
            extras: quote!(LexgenExtras<'s>),
            lex,
        }
    }

    /// An impl for the token of a trait whose one parameter is the source's lifetime.
    pub fn implement(&self, name: &TokenStream, members: &TokenStream) -> TokenStream {
        let (opening, lifetime, token) = (&self.opening, &self.lifetime, &self.token);
        quote!(#opening #name<#lifetime> for #token { #members })
    }

    /// The impl of `Lexer` or `Logos`: the members that both have, and then `own`.
    pub fn scan(&self, name: TokenStream, scanner: TokenStream, own: TokenStream) -> TokenStream {
        let (runtime, lifetime) = (&self.runtime, &self.lifetime);
        let (error, extras, lex) = (&self.error, &self.extras, &self.lex);
        let source = match self.bytes {
            true => quote!([::core::primitive::u8]),
            false => quote!(::core::primitive::str),
        };
        let members = quote! {
            type Source = #source;
            type Error = #error;
            type Extras = #extras;

            #[inline(always)]
            fn lex(__lexgen_scanner: &mut #runtime::#scanner<#lifetime, Self>) -> ::core::option::Option<
                ::core::result::Result<Self, <Self as #runtime::#name<#lifetime>>::Error>
            > { #lex }

            #own
        };
        self.implement(&quote!(#runtime::#name), &members)
    }

    /// The impl of `Lexer`. `memory` is that of `Emitted`, and `without_code` the body of
    /// `token_without_code`, or nothing for the default.
    pub fn lexer(
        &self,
        mode: &TokenStream,
        memory: &str,
        has_callbacks: bool,
        without_code: &TokenStream,
    ) -> TokenStream {
        let memory = parse(memory);
        let mut own = quote! {
            type Mode = #mode;
            type Memory = #memory;
            type Tiers = __LexgenTiers;
            const CALLBACKS: ::core::primitive::bool = #has_callbacks;
        };
        if !without_code.is_empty() {
            own.extend(quote! {
                #[inline]
                fn token_without_code(__lexgen_rule: ::core::primitive::u32)
                    -> ::core::option::Option<Self> { #without_code }
            });
        }
        self.scan(quote!(Lexer), quote!(Scanner), own)
    }

    /// The impl of `Kinds`, in which `body` gives the kind of `__lexgen_rule`.
    pub fn kinds(&self, kind: &TokenStream, body: &TokenStream) -> TokenStream {
        let members = quote! {
            type Kind = #kind;

            #[inline(always)]
            fn kind_of_rule(__lexgen_rule: ::core::primitive::u32)
                -> ::core::option::Option<Self::Kind> { #body }
        };
        self.implement(&quote!(__lexgen::Kinds), &members)
    }
}

/// The impl of `Lend` for a token type whose one parameter is the source's lifetime.
pub fn lend(token: &TokenStream, lifetime: &Lifetime) -> TokenStream {
    quote! {
        #[automatically_derived]
        impl<#lifetime> __lexgen::Lend<#lifetime> for #token<'static> {
            type Token = #token<#lifetime>;
        }
    }
}

/// The impl of `Mode` for an enum with the variant `initial`, and then the `others`.
pub fn mode(name: &TokenStream, initial: &TokenStream, others: &[Ident]) -> TokenStream {
    let numbers = (1..=others.len()).map(Literal::usize_unsuffixed);
    quote! {
        #[automatically_derived]
        impl __lexgen::Mode for #name {
            #[inline]
            fn to_index(self) -> ::core::primitive::u16 {
                self as ::core::primitive::u16
            }

            #[inline]
            fn from_index(__lexgen_index: ::core::primitive::u16) -> Self {
                match __lexgen_index {
                    #(#numbers => Self::#others,)*
                    _ => Self::#initial,
                }
            }
        }
    }
}

/// The attributes of an enum of modes, kinds or tokens, whose variants have no fields.
pub fn enum_attributes(summary: &str) -> TokenStream {
    quote! {
        #[doc = #summary]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
    }
}

/// The tokens of some text from `tiers`.
pub fn parse(code: &str) -> TokenStream {
    code.parse().expect("`tiers` writes Rust")
}
