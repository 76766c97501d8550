//! The impl of `Logos`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use crate::derive::glue::{has_deprecated, parts};
use crate::derive::read::Reader;
use crate::tables::OwnedTables;

pub(super) fn implement(
    input: &DeriveInput,
    reader: &Reader,
    image: Option<&OwnedTables>,
) -> TokenStream {
    let parts = parts(input, reader, image, &quote!(Lexer));
    let (runtime, items, tiers) = (&parts.runtime, &parts.items, &parts.tiers);
    let (head, members, lifetime) = (&parts.head, &parts.members, &parts.header.source);
    let derived = parts
        .header
        .implement(&quote!(__lexgen::Derived<#lifetime>));
    let derived = image.map(|_| {
        quote! {
            #[automatically_derived]
            #derived {
                type Tiers = #tiers;
            }
        }
    });
    let allowed = has_deprecated(input).then(|| quote!(#[allow(deprecated)]));
    quote! {
        #allowed
        const _: () = {
            use #runtime::__private as __lexgen;
            // Callbacks may call `Other::lexer` where the user has not imported the trait.
            use #runtime::Logos as _;
            #items
            #derived

            #[automatically_derived]
            #head {
                #members
                const __IS_DERIVED: ::core::primitive::bool = true;
            }
        };
    }
}
