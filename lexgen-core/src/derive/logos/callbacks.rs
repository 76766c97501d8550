//! The user's code, as logos would see it.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::DeriveInput;

use crate::derive::argument::punct;
use crate::derive::model::{Callback, Model, SourceLifetime};

pub(super) fn adapt(model: &mut Model, input: &DeriveInput) {
    // Unless the source's lifetime is named, logos calls it `'s`, whatever the enum does.
    let implied = matches!(model.types.lifetime, SourceLifetime::Implied);
    let declared = input.generics.lifetimes().next().filter(|_| implied);
    let source = declared.map(|parameter| &parameter.lifetime.ident);
    let of_rules = model.rules.iter_mut().map(|rule| &mut rule.callback);
    for callback in of_rules.chain([&mut model.types.error_callback]).flatten() {
        if let Some(source) = source.filter(|&source| source != "s") {
            callback.tokens = rename(callback.tokens.clone(), &|name| name == "s", source);
        }
        disown_closure(callback);
    }
    if implied {
        let elided = Ident::new("_", proc_macro2::Span::call_site());
        for (_, value) in &mut model.types.parameters {
            *value = rename(value.clone(), &|_| true, &elided);
        }
    }
}

/// Gives some lifetimes another name. This recurses as deep as rustc did to read the tokens.
fn rename(tokens: TokenStream, chosen: &dyn Fn(&Ident) -> bool, name: &Ident) -> TokenStream {
    let mut after_quote = false;
    let renamed = tokens.into_iter().map(|token| {
        let is_lifetime = std::mem::replace(&mut after_quote, punct(&token) == Some('\''));
        match token {
            TokenTree::Ident(old) if is_lifetime && chosen(&old) => name.clone().into(),
            TokenTree::Group(old) => {
                let mut new = Group::new(old.delimiter(), rename(old.stream(), chosen, name));
                new.set_span(old.span());
                new.into()
            }
            other => other,
        }
    });
    renamed.collect()
}

/// logos pastes the body of `|lex| body`, so lints never see a closure there, nor the brackets
/// around a body. Making them the macro's own has the same effect.
fn disown_closure(callback: &mut Callback) {
    let tokens: Vec<_> = callback.tokens.clone().into_iter().collect();
    let [open, TokenTree::Ident(parameter), close, body @ ..] = &tokens[..] else {
        return;
    };
    let has_return_type = body.get(1).and_then(punct) == Some('>') && punct(&body[0]) == Some('-');
    if punct(open) != Some('|') || punct(close) != Some('|') || has_return_type {
        return;
    }
    let is_tuple = |group: &Group| {
        let mut tokens = group.stream().into_iter();
        group.stream().is_empty() || tokens.any(|token| punct(&token) == Some(','))
    };
    let body = match body {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace => group.stream(),
        [TokenTree::Group(group)]
            if group.delimiter() == Delimiter::Parenthesis && !is_tuple(group) =>
        {
            group.stream()
        }
        _ => body.iter().cloned().collect(),
    };
    let span = proc_macro2::Span::call_site().located_at(open.span());
    callback.tokens = quote_spanned!(span=> |#parameter| { #body });
}
