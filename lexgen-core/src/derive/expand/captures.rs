//! Writes the arm of a `#[captures]` rule, which fills each field from the group of its name.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::Variant;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use crate::derive::tokens::{generated, generated_name};
use crate::tables::OwnedGroups;

/// The rule's `Outcome`, in a lexer whose errors have the type `error`.
pub fn outcome(
    variant: &Variant,
    groups: Option<&OwnedGroups>,
    error: &TokenStream,
) -> TokenStream {
    // Without them the compiler has refused each field.
    let Some(groups) = groups else {
        return quote!(__lexgen::Outcome::Rejected);
    };
    let mut fields = TokenStream::new();
    for (field, name) in variant
        .fields
        .iter()
        .flat_map(|it| Some((it, it.ident.as_ref()?)))
    {
        let bare = name.unraw().to_string();
        let (group, name) = (
            groups.names.iter().position(|it| *it == bare),
            generated_name(name),
        );
        let value = quote_spanned! {generated(field.ty.span())=>
            __lexgen::Captured::of(__lexgen_text, __lexgen_groups[#group])
        };
        fields.extend([quote! {
            #name: match #value {
                ::core::result::Result::Ok(__lexgen_field) => __lexgen_field,
                ::core::result::Result::Err(__lexgen_error) => {
                    break '__lexgen_fields __lexgen::refusal::<_, #error>(&__lexgen_error)
                        .outcome(__lexgen_error);
                }
            },
        }]);
    }
    let (name, find) = (
        generated_name(&variant.ident),
        format_ident!("groups_{}", groups.rule.0),
    );
    quote!(('__lexgen_fields: {
        let (__lexgen_text, __lexgen_subject) = __lexgen::captures(__lexgen_scanner);
        let __lexgen_groups = __LexgenTiers::#find(__lexgen_subject);
        __lexgen::Outcome::Emit(Self::#name { #fields })
    }))
}
