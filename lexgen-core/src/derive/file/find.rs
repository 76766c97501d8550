//! Finds the enums that derive a lexer.
//!
//! The search is over tokens. So it sees into functions and macro calls, and the rest of the
//! file need not be syntax that syn knows.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::cfg;
use crate::derive::dialect::{Dialect, LEXER, LOGOS};
use crate::derive::parse::depth::DEEPEST_BRACKETS;
use crate::derive::tokens::punct;

pub struct Found {
    /// The enum's name, after those of the modules and functions around it.
    pub path: String,
    /// That of the name.
    pub span: Span,
    pub dialect: &'static Dialect,
    /// The conditions of the `cfg_attr`s that hold the derive.
    pub assumed: Vec<String>,
    pub tokens: TokenStream,
}

/// The lexers of a file, in the order written.
pub fn lexers(file: TokenStream) -> Vec<Found> {
    let (mut found, mut path) = (Vec::new(), String::new());
    // The groups still to search. Each has the length of the path around its item, and what the
    // item adds to that. They are taken depth first, so `path` still starts with the former.
    let mut pending = vec![(file, 0, String::new())];
    while let Some((group, outer, name)) = pending.pop() {
        path.replace_range(outer.., &name);
        let tokens = Vec::from_iter(group);
        let ends_item = |it: &TokenTree| punct(it) == Some(';') || is_group(it, Delimiter::Brace);
        for item in tokens.split_inclusive(ends_item) {
            if let Some(lexer) = lexer(item, &path) {
                found.push(lexer);
                continue;
            }
            let name = declared(item, &["mod", "fn"]).map(|name| format!("{}::", name.unraw()));
            for token in item {
                if let TokenTree::Group(group) = token {
                    pending.push((group.stream(), path.len(), name.clone().unwrap_or_default()));
                }
            }
        }
    }
    found.sort_by_key(|lexer| lexer.span.start());
    found
}

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

/// The name that follows one of the keywords.
fn declared<'t>(item: &'t [TokenTree], keywords: &[&str]) -> Option<&'t Ident> {
    item.windows(2).find_map(|pair| match pair {
        [TokenTree::Ident(word), TokenTree::Ident(name)] => {
            keywords.iter().any(|it| word == it).then_some(name)
        }
        _ => None,
    })
}

/// The lexer that an item declares, if it does.
fn lexer(item: &[TokenTree], path: &str) -> Option<Found> {
    // An inner attribute belongs to no item.
    let is_inner = |it: &[_]| punct(&it[0]) == Some('!') && is_group(&it[1], Delimiter::Bracket);
    let item = &item[item.windows(2).rposition(is_inner).map_or(0, |at| at + 2)..];
    let has_body = is_group(item.last()?, Delimiter::Brace);
    let name = declared(item, &["enum"]).filter(|_| has_body)?;
    let (dialect, assumed) = item.iter().find_map(|token| match token {
        TokenTree::Group(it) if it.delimiter() == Delimiter::Bracket => derive(it.stream()),
        _ => None,
    })?;
    Some(Found {
        path: format!("{path}{}", name.unraw()),
        span: name.span(),
        dialect,
        assumed,
        tokens: item.iter().cloned().collect(),
    })
}

/// The dialect that an attribute derives, and under which conditions.
fn derive(attribute: TokenStream) -> Option<(&'static Dialect, Vec<String>)> {
    let mut pending = vec![(attribute, Vec::new())];
    while let Some((attribute, mut assumed)) = pending.pop() {
        let Some((name, mut arguments)) = cfg::call(attribute) else {
            continue;
        };
        if name == "cfg_attr" && !arguments.is_empty() && assumed.len() < DEEPEST_BRACKETS {
            assumed.push(arguments.remove(0).to_string());
            pending.extend(arguments.into_iter().map(|inner| (inner, assumed.clone())));
        } else if name == "derive" {
            let names = arguments.into_iter().map(|path| path.into_iter().last());
            for name in names.flatten() {
                let is_named =
                    |it: &&Dialect| matches!(&name, TokenTree::Ident(n) if n == it.derive);
                if let Some(dialect) = [&LEXER, &LOGOS].into_iter().find(is_named) {
                    return Some((dialect, assumed));
                }
            }
        }
    }
    None
}
