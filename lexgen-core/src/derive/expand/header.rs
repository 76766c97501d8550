//! Writes the head of an impl for an enum that may be generic.
//!
//! The impl needs a lifetime for the source, which the enum may or may not declare. The options can
//! also fix type parameters, and name types in which a lifetime is left out.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{ConstParam, DeriveInput, GenericParam, Lifetime, TypeParam};

use crate::derive::model::{Model, SourceLifetime};
use crate::derive::tokens::{punct, regroup};

/// Type parameters and their values, from `type T = X`.
type Values = [(Ident, TokenStream)];

pub struct Header<'a> {
    pub source: Lifetime,
    input: &'a DeriveInput,
    values: &'a Values,
}

impl<'a> Header<'a> {
    pub fn new(model: &'a Model) -> Self {
        let (input, values) = (model.input, &model.options.parameters);
        let source = match (&model.options.lifetime, input.generics.lifetimes().next()) {
            (SourceLifetime::Named(lifetime), _) => lifetime.clone(),
            (SourceLifetime::Implied, Some(first)) => first.lifetime.clone(),
            _ => {
                let mut name = "s".to_owned();
                while declares(input, &name) {
                    name.push('_');
                }
                Lifetime::new(&format!("'{name}"), Span::call_site())
            }
        };
        Self {
            source,
            input,
            values,
        }
    }

    /// `impl<...>`, and `Token<...> where ...`. A type parameter with no value stays generic.
    pub fn around_trait(&self) -> (TokenStream, TokenStream) {
        let (name, generics, source) = (&self.input.ident, &self.input.generics, &self.source);
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        if !declares(self.input, &source.ident.to_string()) {
            parameters.push(quote!(#source));
        }
        for parameter in &generics.params {
            match parameter {
                GenericParam::Lifetime(it) => {
                    parameters.push(quote!(#it));
                    arguments.push(it.lifetime.to_token_stream());
                }
                GenericParam::Type(TypeParam { ident, bounds, .. }) => {
                    if self.values.iter().all(|(fixed, _)| fixed != ident) {
                        let declaration = quote!(#ident: #bounds);
                        parameters.push(self.substitute(declaration, self.values, false));
                    }
                    arguments.push(self.user_type(quote!(#ident)));
                }
                GenericParam::Const(ConstParam { ident, ty, .. }) => {
                    parameters.push(quote!(const #ident: #ty));
                    arguments.push(quote!(#ident));
                }
            }
        }
        let bounds = self.substitute(generics.where_clause.to_token_stream(), self.values, false);
        let opening = quote!(#[automatically_derived] impl<#(#parameters),*>);
        (opening, quote!(#name<#(#arguments),*> #bounds))
    }

    /// A type from an attribute, in which `'s` and an elided lifetime are the source's.
    pub fn user_type(&self, tokens: TokenStream) -> TokenStream {
        self.substitute(tokens, self.values, true)
    }

    /// Puts in the values of type parameters and, if `elided`, the source's lifetime.
    fn substitute(&self, tokens: TokenStream, values: &Values, mut elided: bool) -> TokenStream {
        let (tokens, source) = (Vec::from_iter(tokens), &self.source);
        let mut result = TokenStream::new();
        for (index, token) in tokens.iter().enumerate() {
            let near = |offset| tokens.get(index.wrapping_add_signed(offset));
            let is = |offset, c| near(offset).and_then(punct) == Some(c);
            result.extend([match token {
                TokenTree::Ident(name) if is(-1, '\'') => {
                    let implied =
                        elided && name == "_" || name == "s" && !declares(self.input, "s");
                    if implied { &source.ident } else { name }.to_token_stream()
                }
                TokenTree::Ident(name) => match values.iter().find(|(fixed, _)| fixed == name) {
                    Some((_, value)) if !(is(-1, ':') && is(-2, ':')) => {
                        // A value is not searched for parameters, so none can hold itself.
                        let value = self.substitute(value.clone(), &[], true);
                        let starts_path = is(1, ':') && is(2, ':');
                        if starts_path { quote!(<#value>) } else { value }
                    }
                    _ => quote!(#name),
                },
                TokenTree::Punct(_) if elided && is(0, '&') && !is(1, '\'') => quote!(& #source),
                TokenTree::Group(group) => {
                    // From here on, `fn(&str) -> &str` has lifetimes of its own.
                    let after_name = matches!(near(-1), Some(TokenTree::Ident(it)) if it != "mut");
                    let is_parenthesis = group.delimiter() == Delimiter::Parenthesis;
                    elided &= !(is_parenthesis && after_name && !is(-2, '\''));
                    regroup(group, self.substitute(group.stream(), values, elided)).into()
                }
                _ => token.clone().into(),
            }]);
        }
        result
    }
}

fn declares(input: &DeriveInput, lifetime: &str) -> bool {
    (input.generics.lifetimes()).any(|parameter| parameter.lifetime.ident == lifetime)
}
