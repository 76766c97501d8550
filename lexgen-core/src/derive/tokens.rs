//! Small things that every part of the derive does to tokens.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

pub fn punct(token: &TokenTree) -> Option<char> {
    match token {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}

/// A span that is shown at `span`, but known to be the macro's, so that no lint fires on it.
pub fn generated(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The user's name, as generated code should write it.
pub fn generated_name(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(generated(name.span()));
    name
}

/// The brackets of `group` around other tokens.
pub fn regroup(group: &Group, tokens: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new.into()
}

/// Whether one of these words or signs is among the tokens, at any depth.
pub fn mentions(tokens: TokenStream, words: &[&str]) -> bool {
    let mut pending = vec![tokens];
    while let Some(tokens) = pending.pop() {
        for token in tokens {
            match token {
                TokenTree::Group(group) => pending.push(group.stream()),
                other if words.contains(&&*other.to_string()) => return true,
                _ => {}
            }
        }
    }
    false
}
