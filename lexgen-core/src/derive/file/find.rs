//! Finds the enums that derive a lexer.
//!
//! The search is over tokens. So it sees into functions and macro calls, and the rest of the
//! file need not be syntax that syn knows.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::DeriveInput;
use syn::ext::IdentExt;

use super::cfg;
use crate::derive::depth;
use crate::derive::dialect::{DIALECTS, Dialect};

pub(super) struct Found {
    pub name: Ident,
    /// The name, after those of the modules and functions around it.
    pub path: String,
    pub dialect: &'static Dialect,
    /// The conditions of the `cfg_attr`s that hold the derive.
    assumed: Vec<String>,
    tokens: TokenStream,
}

/// A group that is being searched.
struct Scope {
    tokens: Vec<TokenTree>,
    next: usize,
    /// Where the current item began.
    item: usize,
    /// The module or function that the current item declares.
    declared: Option<Ident>,
}

impl Scope {
    fn new(tokens: TokenStream) -> Self {
        Self {
            tokens: tokens.into_iter().collect(),
            next: 0,
            item: 0,
            declared: None,
        }
    }
}

pub(super) fn lexers(file: TokenStream) -> Vec<Found> {
    let (mut found, mut scopes) = (Vec::new(), vec![Scope::new(file)]);
    while let Some(scope) = scopes.last_mut() {
        let Some(token) = scope.tokens.get(scope.next).cloned() else {
            scopes.pop();
            continue;
        };
        if scope.next == scope.item {
            scope.declared = None;
        }
        scope.next += 1;
        match (token, scope.tokens.get(scope.next)) {
            (TokenTree::Ident(word), Some(TokenTree::Ident(name)))
                if word == "mod" || word == "fn" =>
            {
                scope.declared = Some(name.unraw());
            }
            (TokenTree::Punct(end), _) if end.as_char() == ';' => scope.item = scope.next,
            // An inner attribute belongs to no item.
            (TokenTree::Punct(bang), Some(TokenTree::Group(group)))
                if bang.as_char() == '!' && group.delimiter() == Delimiter::Bracket =>
            {
                scope.item = scope.next + 1;
            }
            (TokenTree::Group(group), _) => {
                let mut lexer = None;
                if group.delimiter() == Delimiter::Brace {
                    lexer = item(&scope.tokens[scope.item.min(scope.next)..scope.next]);
                    scope.item = scope.next;
                }
                match lexer {
                    Some(mut lexer) => {
                        let around = scopes.iter().filter_map(|scope| scope.declared.as_ref());
                        lexer.path = around
                            .map(|name| format!("{name}::"))
                            .chain([lexer.path])
                            .collect();
                        found.push(lexer);
                    }
                    None => scopes.push(Scope::new(group.stream())),
                }
            }
            _ => {}
        }
    }
    found
}

/// The lexer that these tokens declare, if they do.
fn item(tokens: &[TokenTree]) -> Option<Found> {
    let (keyword, name) = tokens
        .windows(2)
        .enumerate()
        .find_map(|(index, pair)| match pair {
            [TokenTree::Ident(word), TokenTree::Ident(name)] if word == "enum" => {
                Some((index, name))
            }
            _ => None,
        })?;
    let (dialect, assumed) = tokens[..keyword].iter().find_map(|token| match token {
        TokenTree::Group(attribute) => derive(attribute.stream()),
        _ => None,
    })?;
    Some(Found {
        name: name.clone(),
        path: name.unraw().to_string(),
        dialect,
        assumed,
        tokens: tokens.iter().cloned().collect(),
    })
}

/// The dialect that an attribute derives, and under which conditions.
fn derive(attribute: TokenStream) -> Option<(&'static Dialect, Vec<String>)> {
    let mut pending = vec![(attribute, Vec::new())];
    while let Some((attribute, mut assumed)) = pending.pop() {
        let Some((name, arguments)) = cfg::call(attribute) else {
            continue;
        };
        if name == "cfg_attr" && !arguments.is_empty() && assumed.len() < depth::DEEPEST_BRACKETS {
            assumed.push(arguments[0].to_string());
            pending.extend(
                arguments[1..]
                    .iter()
                    .map(|inner| (inner.clone(), assumed.clone())),
            );
        } else if name == "derive" {
            for last in arguments
                .into_iter()
                .filter_map(|path| path.into_iter().last())
            {
                let is_derived =
                    |d: &&&Dialect| matches!(&last, TokenTree::Ident(name) if name == d.derive);
                if let Some(dialect) = DIALECTS.iter().find(is_derived) {
                    return Some((dialect, assumed));
                }
            }
        }
    }
    None
}

impl Found {
    /// The enum as the derive would get it.
    pub fn parse(&self) -> syn::Result<DeriveInput> {
        depth::check(self.tokens.clone())?;
        let mut input = syn::parse2(self.tokens.clone())?;
        cfg::configure(&mut input, &self.assumed)?;
        Ok(input)
    }
}
