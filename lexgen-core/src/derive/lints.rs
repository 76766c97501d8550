//! The lints that only a derive needs, since they are about how its attributes are written.
//!
//! The compiler's lints are proved on the DFA. These go by the look of the text, so each keeps to
//! cases that hardly anyone could mean.

use proc_macro2::TokenTree;

use super::model::{Callback, Model, Rule};
use super::tokens::{mentions, punct};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint};
use crate::spec::Action;
use crate::text::is_plainly_a_pattern;

/// Error types whose default is no text at all, without their paths or lifetimes.
const TEXT_TYPES: &[&str] = &["String", "&str", "Box<str>", "Cow<str>"];

/// What a closure has to say if it makes an error of its own.
const ERROR_WORDS: &[&str] = &["?", "Err", "Error", "map_err", "ok_or", "ok_or_else"];

/// The warnings, whether or not they are allowed.
pub fn check(model: &mut Model) -> Diagnostics {
    let mut warnings = Vec::from_iter(empty_error(model));
    warnings.extend(model.rules.iter().filter_map(|rule| misread(model, rule)));
    warnings
}

/// Warns of a literal that was meant as a pattern, and of a pattern that does not mean what it seems to.
fn misread(model: &Model, rule: &Rule) -> Option<Diagnostic> {
    let pattern = &rule.expression.as_ref()?.pattern;
    let is_named = |words: &[&str]| words.iter().any(|it| rule.spec.name.contains(it));
    let uses = |name: &str| pattern.text.starts_with(format!("{{{name}}}").as_bytes());
    let definitions = &model.options.definitions;
    let (lint, message, help) = match (pattern.literal, &pattern.text[..]) {
        (true, text)
            if is_plainly_a_pattern(text) || definitions.iter().any(|it| uses(&it.name)) =>
        {
            (
                Lint::PatternAsToken,
                "`#[token]` matches this very text, which looks like a pattern",
                "write `#[regex(...)]` to match it as a pattern",
            )
        }
        (false, b"." | b".." | b"..." | b"..=")
            if is_named(&["Dot", "Period", "Ellipsis", "Range"]) =>
        {
            (
                Lint::SurprisingPattern,
                "in a pattern, `.` matches any character",
                "write `#[token(...)]` to match this very text",
            )
        }
        (false, [b'^', inside @ .., b'$'])
            if !inside.ends_with(b"\\") && is_plainly_a_pattern(inside) =>
        {
            (
                Lint::SurprisingPattern,
                "this rule matches only if its token is the whole input",
                "drop the `^` and `$`: a token always starts where the last one ended",
            )
        }
        _ => return None,
    };
    Some(Diagnostic::warning(lint, pattern.place.clone(), message).with_help(help))
}

/// Warns of `error = String` where nothing ever puts a message in it.
fn empty_error(model: &mut Model) -> Option<Diagnostic> {
    let tokens = Vec::from_iter(model.options.error.clone()?);
    let may_fail = |it: &Callback| !it.is_closure || mentions(it.tokens.clone(), ERROR_WORDS);
    let coded = model
        .rules
        .iter()
        .filter(|it| it.spec.action != Action::Skip);
    let mut callbacks = coded.filter_map(|rule| rule.callback.as_ref());
    if model.options.error_callback.is_some() || callbacks.any(may_fail) {
        return None;
    }
    let name = bare_name(&tokens).filter(|name| TEXT_TYPES.contains(&&**name))?;
    let message = format!("each error of this lexer will be an empty `{name}`");
    let help = "make the message with `error(String, |lex| format!(\"unexpected {:?}\", lex.slice()))`, \
                or leave the option out to get a `lexgen::Error`";
    let place = model.origins.at(tokens[0].span());
    Some(Diagnostic::warning(Lint::EmptyError, place, message).with_help(help))
}

/// A type without its lifetimes, and without the path if that leads into the standard library.
fn bare_name(tokens: &[TokenTree]) -> Option<String> {
    let mut name = String::new();
    for (index, token) in tokens.iter().enumerate() {
        if !tokens[index.saturating_sub(1)..=index]
            .iter()
            .any(|it| punct(it) == Some('\''))
        {
            name += &token.to_string();
        }
    }
    let name = name.replace("<,", "<");
    let path: Vec<_> = name.trim_start_matches("::").split("::").collect();
    match path[..] {
        [last] | ["std" | "alloc", .., last] => Some(last.into()),
        _ => None,
    }
}
