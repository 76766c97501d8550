//! Writes diagnostics as code that makes rustc show them.
//!
//! Stable Rust cannot point into a literal or at another file, so the message itself shows
//! such a place.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

use crate::derive::model::{Model, Rule};
use crate::derive::origins::{Origin, Origins};
use crate::diagnostic::{Diagnostic, Place, Severity};
use crate::text::{line_and_column, printable};

/// The characters shown on each side of a place, and the most of the place itself.
const CONTEXT: usize = 30;

/// The code for all the diagnostics that the lexer does not allow.
pub fn messages(model: &Model, diagnostics: &[Diagnostic]) -> TokenStream {
    let shown = diagnostics.iter().filter(|it| !model.allows(it));
    shown.map(|diagnostic| message(model, diagnostic)).collect()
}

fn message(model: &Model, diagnostic: &Diagnostic) -> TokenStream {
    let span = model.origins.span(&diagnostic.place);
    let mut text = text(model, diagnostic);
    let Severity::Warning(lint) = diagnostic.severity else {
        return quote_spanned!(span=> ::core::compile_error! { #text });
    };
    // A use of something deprecated is the one warning that a macro can word on stable Rust.
    text += &format!("\nnote: `#[lexer(allow({}))]` silences this", lint.name());
    let name = Ident::new(&format!("lexer_{}", lint.name()), span);
    quote_spanned! {span=>
        const _: () = {
            #[deprecated(note = #text)]
            macro_rules! #name { () => {} }
            #name!();
        };
    }
}

fn text(model: &Model, diagnostic: &Diagnostic) -> String {
    let (mut text, place) = (diagnostic.message.clone(), &diagnostic.place);
    match model.origins.of(place) {
        Origin::Literal { value, .. } if place.range != (0..value.len()) => {
            text += &excerpt(value, &place.range);
        }
        Origin::File { text: file, .. } => {
            text += &format!("\nin {}", describe(place, &model.origins));
            text += &excerpt(file.as_bytes(), &place.range);
        }
        _ => {}
    }
    for (place, note) in &diagnostic.related {
        text += &format!("\nnote: {}: {note}", describe(place, &model.origins));
    }
    match (as_token(model, diagnostic), &diagnostic.help) {
        (Some(help), _) => text + "\nhelp: " + &help,
        (_, Some(help)) if model.dialect.is_logos => text + "\nhelp: " + &for_logos(help),
        (_, Some(help)) => text + "\nhelp: " + help,
        (_, None) => text,
    }
}

/// The help for an error in a variant's regex that is an operator, such as `+` or `||`.
fn as_token(model: &Model, error: &Diagnostic) -> Option<String> {
    let is_it = |rule: &&Rule| rule.spec.place.origin == error.place.origin;
    let rule = model.rules.iter().find(is_it)?;
    let pattern = &rule.expression.as_ref()?.pattern;
    let is_sign = |byte: &u8| b"$()*+?[^{|=".contains(byte);
    let is_operator = matches!(pattern.text.len(), 1 | 2) && pattern.text.iter().all(is_sign);
    let applies = is_operator && !pattern.literal && rule.variant.is_some();
    let text = printable(&pattern.text);
    (applies && error.is_error() && error.related.is_empty())
        .then(|| format!("write `#[token(\"{text}\")]` to match this very text"))
}

/// Puts the compiler's advice in terms of the options that logos has.
fn for_logos(help: &str) -> String {
    let advice = help.split(", or let the earlier rule win").next();
    let advice = advice.unwrap_or(help).replace("#[lexer(", "#[logos(");
    advice.replace("the option `bytes`", "`#[logos(utf8 = false)]`")
}

fn describe(place: &Place, origins: &Origins) -> String {
    match origins.of(place) {
        Origin::Tokens(span) => format!("`{}`", span.source_text().unwrap_or_default()),
        Origin::Literal { token, .. } => shorten(printable(token.to_string()), 2 * CONTEXT),
        Origin::File { path, text, .. } => {
            let (line, column) = line_and_column(text, place.range.start);
            format!("{}:{line}:{column}", path.display())
        }
    }
}

/// Two lines: the text around `range`, and carets under it.
fn excerpt(text: &[u8], range: &Range<usize>) -> String {
    // More bytes than these hold more characters than are shown.
    let enough = char::MAX.len_utf8() * (CONTEXT + 2);
    let (before, rest) = text.split_at(range.start.min(text.len()));
    let before = &before[before.len().saturating_sub(enough)..];
    let rest = &rest[..rest.len().min(range.len() + enough)];
    let is_newline = |byte: &u8| *byte == b'\n';
    let line = rest.split(is_newline).next().unwrap_or_default();
    let (marked, after) = line.split_at(range.len().min(line.len()));
    let before = printable(before.rsplit(is_newline).next().unwrap_or_default());
    let reversed = |text: String| text.chars().rev().collect::<String>();
    let before = reversed(shorten(reversed(before), CONTEXT));
    let [marked, after] = [marked, after].map(|part| shorten(printable(part), CONTEXT));
    let indent = " ".repeat(before.chars().count());
    let carets = "^".repeat(marked.chars().count().max(1));
    format!("\n    {before}{marked}{after}\n    {indent}{carets}")
}

fn shorten(text: String, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}
