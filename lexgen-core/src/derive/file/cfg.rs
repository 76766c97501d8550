//! `cfg` and `cfg_attr`, which rustc applies before a derive sees the enum.
//!
//! With no build to ask, every cargo feature is taken to be on, the platform to be this one,
//! and all else to be off.

use std::env::consts::{ARCH, FAMILY, OS};

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput};

use crate::derive::depth;

/// The name and the arguments of `name(a, b)`.
pub(super) fn call(tokens: TokenStream) -> Option<(Ident, Vec<TokenStream>)> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let [.., TokenTree::Ident(name), TokenTree::Group(group)] = &tokens[..] else {
        return None;
    };
    let inside: Vec<_> = group.stream().into_iter().collect();
    let arguments = inside
        .split(|token| matches!(token, TokenTree::Punct(comma) if comma.as_char() == ','))
        .filter(|argument| !argument.is_empty())
        .map(|argument| argument.iter().cloned().collect());
    Some((name.clone(), arguments.collect()))
}

/// The conditions in `assumed` hold, whatever they say.
pub(super) fn configure(input: &mut DeriveInput, assumed: &[String]) -> syn::Result<()> {
    expand(&mut input.attrs, assumed)?;
    if let Data::Enum(data) = &mut input.data {
        for mut variant in std::mem::take(&mut data.variants) {
            if expand(&mut variant.attrs, assumed)? {
                data.variants.push(variant);
            }
        }
    }
    Ok(())
}

/// Expands each `cfg_attr`, and tells whether every `cfg` holds.
fn expand(attributes: &mut Vec<Attribute>, assumed: &[String]) -> syn::Result<bool> {
    let mut pending: Vec<_> = attributes.drain(..).rev().collect();
    let mut kept = true;
    while let Some(attribute) = pending.pop() {
        match call(attribute.meta.to_token_stream()) {
            Some((name, arguments)) if name == "cfg" => {
                kept &= arguments.iter().all(|condition| holds(condition, assumed));
            }
            Some((name, arguments)) if name == "cfg_attr" => {
                if arguments
                    .first()
                    .is_some_and(|condition| holds(condition, assumed))
                {
                    for inner in arguments.into_iter().skip(1).rev() {
                        depth::check(quote!(#[#inner]))?;
                        let meta = syn::parse2(inner)?;
                        let (pound_token, style, bracket_token) = (
                            attribute.pound_token,
                            attribute.style,
                            attribute.bracket_token,
                        );
                        pending.push(Attribute {
                            pound_token,
                            style,
                            bracket_token,
                            meta,
                        });
                    }
                }
            }
            _ => attributes.push(attribute),
        }
    }
    Ok(kept)
}

/// The enum's depth was checked, which bounds the recursion.
fn holds(condition: &TokenStream, assumed: &[String]) -> bool {
    let text = condition.to_string();
    if assumed.contains(&text) {
        return true;
    }
    if let Some((name, operands)) = call(condition.clone()) {
        let mut values = operands.iter().map(|operand| holds(operand, assumed));
        return match name.to_string().as_str() {
            "all" => values.all(|value| value),
            "any" => values.any(|value| value),
            _ => !values.any(|value| value),
        };
    }
    match text
        .split_once('=')
        .map(|(key, value)| (key.trim(), value.trim().trim_matches('"')))
    {
        Some(("feature", _)) => true,
        Some(("target_arch", value)) => value == ARCH,
        Some(("target_family", value)) => value == FAMILY,
        Some(("target_os", value)) => value == OS,
        _ => text == "true" || text == FAMILY,
    }
}
