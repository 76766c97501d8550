//! Applies `cfg` and `cfg_attr` to an enum, as rustc does before a derive sees it.
//!
//! With no build to ask, every cargo feature is taken to be on, the platform to be this one,
//! and all else to be off.

use std::env::consts::{ARCH, FAMILY, OS};

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, Result};

use crate::cfg::{self, Condition};
use crate::derive::parse::depth;

/// Parses and configures an enum. The conditions in `assumed` hold, whatever they say.
pub fn parse(tokens: &TokenStream, assumed: &[String]) -> Result<DeriveInput> {
    depth::check(tokens.clone())?;
    let mut input: DeriveInput = syn::parse2(tokens.clone())?;
    expand(&mut input.attrs, assumed)?;
    if let Data::Enum(data) = &mut input.data {
        for mut variant in std::mem::take(&mut data.variants) {
            if expand(&mut variant.attrs, assumed)? {
                data.variants.push(variant);
            }
        }
    }
    Ok(input)
}

/// Expands each `cfg_attr`, and tells whether every `cfg` holds.
fn expand(attributes: &mut Vec<Attribute>, assumed: &[String]) -> Result<bool> {
    let known = |text: &str| known(text, assumed);
    let holds = |it: &TokenStream| matches!(cfg::evaluate(it, &known), Condition::Known(true));
    let mut pending: Vec<_> = attributes.drain(..).rev().collect();
    let mut is_kept = true;
    while let Some(attribute) = pending.pop() {
        match cfg::call(attribute.meta.to_token_stream()) {
            Some((name, conditions)) if name == "cfg" => is_kept &= conditions.iter().all(holds),
            Some((name, arguments)) if name == "cfg_attr" => {
                if arguments.first().is_some_and(holds) {
                    for inner in arguments.into_iter().skip(1).rev() {
                        depth::check(quote!(#[#inner]))?;
                        let meta = syn::parse2(inner)?;
                        pending.push(Attribute { meta, ..attribute });
                    }
                }
            }
            _ => attributes.push(attribute),
        }
    }
    Ok(is_kept)
}

/// Whether a condition holds, unless that follows from its parts.
fn known(text: &str, assumed: &[String]) -> Option<bool> {
    let (key, value) = text.split_once('=').unwrap_or((text, ""));
    match (key.trim(), value.trim().trim_matches('"')) {
        _ if assumed.iter().any(|assumed| assumed == text) => Some(true),
        _ if text.ends_with(')') => None,
        ("feature" | "true" | FAMILY, _) => Some(true),
        ("target_arch", ARCH) | ("target_family", FAMILY) | ("target_os", OS) => Some(true),
        _ => Some(false),
    }
}
