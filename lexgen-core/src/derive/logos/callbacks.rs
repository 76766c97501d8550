//! Rewrites the user's callbacks and types, so that what compiles cleanly with logos does here.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::derive::model::{Callback, Model, SourceLifetime};
use crate::derive::tokens::{generated, punct, regroup};

pub fn adapt(model: &mut Model) {
    // Unless the source's lifetime is named, logos calls it `'s`, whatever the enum does.
    let (options, generics) = (&mut model.options, &model.input.generics);
    let implied = matches!(options.lifetime, SourceLifetime::Implied);
    let declared = generics.lifetimes().next().filter(|_| implied);
    let source = declared.map(|parameter| &parameter.lifetime.ident);
    let of_rules = model.rules.iter_mut().map(|rule| &mut rule.callback);
    for callback in of_rules.chain([&mut options.error_callback]).flatten() {
        if let Some(source) = source.filter(|&source| source != "s") {
            callback.tokens = rename(callback.tokens.clone(), &|name| name == "s", source);
        }
        disown_closure(callback);
    }
    if implied {
        let elided = Ident::new("_", proc_macro2::Span::call_site());
        for (_, value) in &mut options.parameters {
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
            TokenTree::Group(old) => regroup(&old, rename(old.stream(), chosen, name)),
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
    let is_tuple =
        |it: TokenStream| it.is_empty() || it.into_iter().any(|t| punct(&t) == Some(','));
    let only_wraps = |group: &Group| match group.delimiter() {
        Delimiter::Parenthesis => !is_tuple(group.stream()),
        other => other == Delimiter::Brace,
    };
    let body = match body {
        [TokenTree::Group(group)] if only_wraps(group) => group.stream(),
        _ => body.iter().cloned().collect(),
    };
    callback.tokens = quote_spanned!(generated(open.span())=> |#parameter| { #body });
}
