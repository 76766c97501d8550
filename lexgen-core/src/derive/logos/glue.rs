//! The impl of `Logos`.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::DeriveInput;

use crate::derive::dispatch;
use crate::derive::glue::{Parts, has_deprecated, parts};
use crate::derive::read::Reader;
use crate::tables::Image;

pub(super) fn implement(
    input: &DeriveInput,
    reader: &Reader,
    image: Option<&Image>,
) -> TokenStream {
    let Parts {
        runtime,
        header,
        source,
        error,
        extras,
        items,
        tables,
        body,
        ..
    } = parts(input, reader, image);
    let (lifetime, scanner) = (&header.source, dispatch::scanner(Span::call_site()));
    let implemented = quote!(#runtime::Logos<#lifetime>);
    let head = header.implement(&implemented);
    let derived = image.map(|_| {
        let head = header.implement(&quote!(__lexgen::Derived<#lifetime>));
        quote! {
            #[automatically_derived]
            #head {
                const TABLES: &'static __lexgen::Tables<'static> = &__lexgen::fit(#tables);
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
                type Source = #source;
                type Error = #error;
                type Extras = #extras;

                #[inline]
                fn lex(#scanner: &mut #runtime::Lexer<#lifetime, Self>)
                    -> ::core::option::Option<::core::result::Result<Self, <Self as #implemented>::Error>>
                {
                    #body
                }
            }
        };
    }
}
