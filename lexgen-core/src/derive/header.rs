//! The head of an impl: the source's lifetime, the enum's generics and the user's types.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Generics, Lifetime};

use super::model::{SourceLifetime, Types};

pub(super) struct Header<'a> {
    pub source: Lifetime,
    input: &'a DeriveInput,
    /// From `type T = X`.
    values: &'a [(Ident, TokenStream)],
}

impl<'a> Header<'a> {
    pub fn new(input: &'a DeriveInput, types: &'a Types) -> Self {
        let first = input.generics.lifetimes().next();
        let source = match (&types.lifetime, first) {
            (SourceLifetime::Named(lifetime), _) => lifetime.clone(),
            (SourceLifetime::Implied, Some(first)) => first.lifetime.clone(),
            _ => {
                let mut name = "s".to_owned();
                while declares(&input.generics, &name) {
                    name.push('_');
                }
                Lifetime::new(&format!("'{name}"), Span::call_site())
            }
        };
        let values = &types.parameters;
        Self {
            source,
            input,
            values,
        }
    }

    /// `impl<...> Trait for Token<...> where ...`. A type parameter with no value stays generic.
    pub fn implement(&self, implemented: &TokenStream) -> TokenStream {
        let (name, generics, source) = (&self.input.ident, &self.input.generics, &self.source);
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        if !declares(generics, &source.ident.to_string()) {
            parameters.push(quote!(#source));
        }
        for parameter in &generics.params {
            let (argument, declaration) = match parameter {
                GenericParam::Lifetime(it) => (it.lifetime.to_token_stream(), it.to_token_stream()),
                GenericParam::Type(syn::TypeParam { ident, .. }) if self.value(ident).is_some() => {
                    arguments.push(self.user_type(ident.to_token_stream()));
                    continue;
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => (
                    quote!(#ident),
                    self.substitute(quote!(#ident: #bounds), false),
                ),
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (quote!(#ident), quote!(const #ident: #ty))
                }
            };
            arguments.push(argument);
            parameters.push(declaration);
        }
        let bounds = self.substitute(generics.where_clause.to_token_stream(), false);
        quote!(impl<#(#parameters),*> #implemented for #name<#(#arguments),*> #bounds)
    }

    /// A type from an attribute, in which `'s` and an elided lifetime are the source's.
    pub fn user_type(&self, tokens: TokenStream) -> TokenStream {
        self.substitute(tokens, true)
    }

    fn value(&self, parameter: &Ident) -> Option<&TokenStream> {
        let found = self.values.iter().find(|(name, _)| name == parameter);
        found.map(|(_, value)| value)
    }

    /// Puts in the values of type parameters and, if `elided`, the source's lifetime.
    fn substitute(&self, tokens: TokenStream, elided: bool) -> TokenStream {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let is = |index: usize, c| matches!(tokens.get(index), Some(TokenTree::Punct(p)) if p.as_char() == c);
        let mut result = TokenStream::new();
        for (index, token) in tokens.iter().enumerate() {
            let previous = index.wrapping_sub(1);
            match token {
                TokenTree::Ident(name) if is(previous, '\'') => {
                    let implied = elided && name == "_"
                        || name == "s" && !declares(&self.input.generics, "s");
                    if implied { &self.source.ident } else { name }.to_tokens(&mut result);
                }
                TokenTree::Ident(name) => match self.value(name) {
                    Some(value) if !(is(previous, ':') && is(index.wrapping_sub(2), ':')) => {
                        // A value is not searched for parameters, so none can hold itself.
                        let outer = Self {
                            values: &[],
                            source: self.source.clone(),
                            ..*self
                        };
                        let value = outer.user_type(value.clone());
                        result.extend([if is(index + 1, ':') && is(index + 2, ':') {
                            quote!(<#value>)
                        } else {
                            value
                        }]);
                    }
                    _ => name.to_tokens(&mut result),
                },
                TokenTree::Punct(_) if elided && is(index, '&') && !is(index + 1, '\'') => {
                    let source = &self.source;
                    result.extend([quote!(& #source)]);
                }
                // `fn(&str) -> &str` has lifetimes of its own.
                TokenTree::Group(group)
                    if elided
                        && group.delimiter() == Delimiter::Parenthesis
                        && matches!(tokens.get(previous), Some(TokenTree::Ident(word)) if word != "mut")
                        && !is(index.wrapping_sub(2), '\'') =>
                {
                    result.extend([
                        self.substitute(tokens[index..].iter().cloned().collect(), false)
                    ]);
                    break;
                }
                TokenTree::Group(group) => {
                    let mut copy =
                        Group::new(group.delimiter(), self.substitute(group.stream(), elided));
                    copy.set_span(group.span());
                    copy.to_tokens(&mut result);
                }
                _ => token.to_tokens(&mut result),
            }
        }
        result
    }
}

fn declares(generics: &Generics, lifetime: &str) -> bool {
    generics
        .lifetimes()
        .any(|parameter| parameter.lifetime.ident == lifetime)
}
