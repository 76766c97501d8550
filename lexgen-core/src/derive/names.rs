//! The impl of `TokenName`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;
use syn::ext::IdentExt;

use super::model::{self, Model, Rule};

pub(super) fn implement(input: &DeriveInput, model: &Model, runtime: &TokenStream) -> TokenStream {
    let variants = model::variants(input);
    let mut rules = vec![Vec::new(); variants.len()];
    for rule in &model.rules {
        if let Some(variant) = rule.variant {
            rules[variant].push(rule);
        }
    }
    let arms =
        variants
            .iter()
            .zip(&rules)
            .zip(&model.given_names)
            .map(|((variant, rules), given)| {
                let ident = &variant.ident;
                let name = given
                    .clone()
                    .or_else(|| implied(rules))
                    .unwrap_or_else(|| ident.unraw().to_string());
                quote!(Self::#ident { .. } => #name,)
            });
    let (name, (parameters, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    quote! {
        #[automatically_derived]
        impl #parameters #runtime::TokenName for #name #arguments #bounds {
            fn token_name(&self) -> &'static ::core::primitive::str {
                match *self { #(#arms)* }
            }
        }
    }
}

/// The quoted text of a variant that has only one, or the end of input.
fn implied(rules: &[&Rule]) -> Option<String> {
    fn literal(rule: &Rule) -> Option<&[u8]> {
        let pattern = &rule.expression.as_ref()?.pattern;
        pattern.literal.then_some(&pattern.text)
    }
    let first = rules.first()?;
    if rules.iter().all(|rule| rule.expression.is_none()) {
        return Some("end of input".into());
    }
    let text =
        literal(first).filter(|&text| rules.iter().all(|rule| literal(rule) == Some(text)))?;
    Some(match std::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("\"{}\"", text.escape_ascii()),
    })
}
