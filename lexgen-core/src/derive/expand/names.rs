//! Writes the impl of `TokenName`, which `#[lexer(names)]` asks for.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use crate::derive::model::{Model, Rule};

pub fn implement(model: &Model, runtime: &TokenStream) -> TokenStream {
    let arms = model.variants.iter().map(|variant| {
        let (ident, rules) = (&variant.syntax.ident, &model.rules[variant.rules.clone()]);
        let name = variant.name.clone().or_else(|| implied(rules));
        let name = name.unwrap_or_else(|| ident.unraw().to_string());
        quote!(Self::#ident { .. } => #name,)
    });
    let token = &model.input.ident;
    let (parameters, arguments, bounds) = model.input.generics.split_for_impl();
    quote! {
        #[automatically_derived]
        impl #parameters #runtime::TokenName for #token #arguments #bounds {
            fn token_name(&self) -> &'static ::core::primitive::str {
                match *self { #(#arms)* }
            }
        }
    }
}

/// The quoted text of a variant that has only one, or the end of input.
fn implied(rules: &[Rule]) -> Option<String> {
    fn literal<'a>(rule: &'a Rule) -> Option<&'a [u8]> {
        let pattern = &rule.expression.as_ref()?.pattern;
        pattern.literal.then_some(&pattern.text)
    }
    let first = rules.first()?;
    if rules.iter().all(|rule| rule.expression.is_none()) {
        return Some("end of input".into());
    }
    let text = literal(first).filter(|&text| rules.iter().all(|it| literal(it) == Some(text)))?;
    Some(match std::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("\"{}\"", text.escape_ascii()),
    })
}
