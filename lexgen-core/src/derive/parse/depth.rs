//! Refuses tokens that nest so deep that syn would overflow the stack on them.
//!
//! syn recurses on brackets, on generics and on prefix operators, so all three count as levels.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::{Error, Result};

use crate::derive::tokens::punct;

/// An unoptimised syn takes about 50 KB of stack for a level of generics.
const DEEPEST_SYNTAX: usize = 24;
/// For the arguments of an attribute, which syn only buffers.
pub const DEEPEST_BRACKETS: usize = 128;

/// Checks an item, or a type or path from an attribute.
pub fn check(tokens: TokenStream) -> Result<()> {
    syntax(tokens, 0, false)
}

/// `outer` levels lie around the tokens. In an attribute only a value after `=` is parsed.
fn syntax(tokens: TokenStream, outer: usize, mut in_attribute: bool) -> Result<()> {
    let (mut angles, mut operators, mut after_hash) = (0, 0, false);
    for token in tokens {
        let punct = punct(&token);
        match punct {
            Some(',' | ';') => operators = 0,
            Some('<') => angles += 1,
            Some('>') if angles > 0 => angles -= 1,
            Some('&' | '*' | '-' | '!' | '=' | '|') => operators += 1,
            _ => {}
        }
        in_attribute &= punct != Some('=');
        let depth = outer + angles + operators;
        if depth > DEEPEST_SYNTAX {
            return Err(too_deep(&token, DEEPEST_SYNTAX));
        }
        match token {
            TokenTree::Group(group) if in_attribute => brackets(group.stream(), depth + 1)?,
            TokenTree::Group(group) => {
                let is_attribute = after_hash && group.delimiter() == Delimiter::Bracket;
                syntax(group.stream(), depth + 1, is_attribute)?;
            }
            _ => {}
        }
        after_hash = punct == Some('#');
    }
    Ok(())
}

fn brackets(tokens: TokenStream, depth: usize) -> Result<()> {
    tokens.into_iter().try_for_each(|token| match &token {
        TokenTree::Group(_) if depth >= DEEPEST_BRACKETS => Err(too_deep(&token, DEEPEST_BRACKETS)),
        TokenTree::Group(group) => brackets(group.stream(), depth + 1),
        _ => Ok(()),
    })
}

fn too_deep(token: &TokenTree, limit: usize) -> Error {
    let message = format!("this nests more than {limit} deep; move a part of it out of line");
    Error::new(token.span(), message)
}
