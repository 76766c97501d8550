//! What to write instead, for the slips that people make in attributes.
//!
//! Most come from another tool's habits, logos's above all. Nothing here decides what is accepted,
//! except to refuse early what rustc would refuse in words about generated code.

use proc_macro2::{Ident, TokenTree};
use quote::ToTokens;
use syn::{Result, Type};

use super::argument::{Argument, ONE_PATTERN, refuse, unknown};
use crate::derive::dialect::Dialect;
use crate::derive::model::{Callback, Model, Rule};
use crate::derive::tokens::punct;

/// Refuses the name of an option or argument.
pub fn unknown_name<T>(what: &str, name: &Ident, known: &[&str], dialect: &Dialect) -> Result<T> {
    let help = match &*name.to_string() {
        word if means_caseless(word) => "write `ignore(case)` in each rule that should",
        _ if dialect.is_logos => return unknown(what, name, known),
        "subpattern" => "write `define name = \"pattern\"`",
        "source" | "utf8" => "the source is a `&str`, or with `#[lexer(bytes)]` a `&[u8]`",
        "allow_greedy" => "leave it out: a repeat is greedy unless it is written `*?` or `+?`",
        _ => return unknown(what, name, known),
    };
    refuse(name, &format!("unknown {what} `{name}`\n{help}"))
}

fn means_caseless(word: &str) -> bool {
    matches!(
        word,
        "case_insensitive" | "caseless" | "ignore" | "ignore_case" | "nocase"
    )
}

/// The error for a callback that is one word, should no function have that name.
pub fn if_missing(model: &Model, callback: &Argument) -> Option<(Ident, String)> {
    let name = callback.ident("").ok()?;
    let (word, runtime) = (name.to_string(), model.dialect.runtime);
    let help = match &*word {
        "skip" | "Skip" => format!("write `{runtime}::skip` to pass over the match"),
        _ if means_caseless(&word) && word != "ignore" => "write `ignore(case)`".into(),
        _ if model.options.modes.iter().any(|mode| *mode == word) => format!(
            "write `mode = {word}` for a rule of that mode, and `begin = {word}` or `push = {word}` to enter it"
        ),
        _ => return None,
    };
    Some((name, format!("there is no function `{word}`: {help}")))
}

/// The help for an argument that cannot be a callback, if it is a likely slip.
pub fn not_a_callback(argument: &Argument) -> Option<String> {
    let words: Vec<_> = argument.tokens.iter().map(TokenTree::to_string).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    Some(match words[..] {
        ["lex", ".", "slice" | "span" | "extras" | "remainder", ..] => {
            "start the closure with `|lex|`".into()
        }
        [.., runtime @ ("lexgen" | "logos"), ":", ":", "Skip"] => {
            format!("write `{runtime}::skip`, which is a function that returns `Skip`")
        }
        [name, ":", value] if value != ":" => format!("write `{name} = {value}`"),
        [value @ ("true" | "false")] => format!("write `|_| {value}` to give the field that value"),
        [number] if number.parse::<usize>().is_ok() => {
            format!("write `priority = {number}`, or `|_| {number}` to give the field that value")
        }
        _ if argument.string().is_ok() => ONE_PATTERN.into(),
        _ => return None,
    })
}

/// Refuses a rule whose code could not compile, where rustc would not say how to mend it.
pub fn check_code(model: &mut Model, rule: &Rule) {
    let field = rule.variant.and_then(|it| it.fields.iter().next());
    let (name, attribute) = (&model.input.ident, model.dialect.attribute);
    let has_extras = model.options.given.iter().any(|it| it == "extras");
    match (&rule.callback, field.map(|it| &it.ty)) {
        (Some(callback), _) if !has_extras && changes_extras(callback) => {
            let message = format!(
                "this callback changes the extras, and the lexer has none\n\
                 name their type on the enum, as in `#[{attribute}(extras = usize)]`"
            );
            model.error(callback.spans.0, &message);
        }
        (None, Some(Type::Reference(it)))
            if it.lifetime.as_ref().is_some_and(|it| it.ident == "static")
                && model.input.generics.lifetimes().next().is_none()
                && rule.pop.is_none()
                && !rule.captures =>
        {
            let message = format!(
                "this field gets the match, which lives only as long as the source\n\
                 declare `enum {name}<'s>`, and write `&'s {}`",
                it.elem.to_token_stream()
            );
            model.error(it.and_token.span, &message);
        }
        _ => {}
    }
}

/// Whether a closure starts `|lex| lex.extras += ...` or `|lex| lex.extras.field += ...`.
fn changes_extras(callback: &Callback) -> bool {
    let mut tokens = Vec::from_iter(callback.tokens.clone());
    if let [_, _, _, TokenTree::Group(body)] = &tokens[..] {
        tokens.splice(3.., body.stream());
    }
    let word = |token: &TokenTree| match token {
        TokenTree::Ident(word) => word.to_string(),
        other => String::from_iter(punct(other)),
    };
    let words: Vec<_> = tokens.iter().map(word).collect();
    match Vec::from_iter(words.iter().map(String::as_str))[..] {
        ["|", lex, "|", same, ".", "extras", "+" | "-", "=", ..]
        | [
            "|",
            lex,
            "|",
            same,
            ".",
            "extras",
            ".",
            _,
            "+" | "-",
            "=",
            ..,
        ] => lex == same,
        _ => false,
    }
}
