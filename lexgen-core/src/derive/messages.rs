//! Diagnostics as code that makes rustc show them.
//!
//! Stable Rust cannot point into a literal or at another file, so the message itself shows
//! such a place.

use std::fmt::Write;
use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

use super::origins::{Origin, Origins};
use crate::diagnostic::{Diagnostic, Place, Severity};
use crate::text::line_and_column;

/// The characters shown on each side of a place, and the most of the place itself.
const CONTEXT: usize = 30;

pub(super) fn emit(diagnostic: &Diagnostic, origins: &Origins) -> TokenStream {
    let span = origins.span(&diagnostic.place);
    let mut text = text(diagnostic, origins);
    let Severity::Warning(lint) = diagnostic.severity else {
        return quote_spanned!(span=> ::core::compile_error! { #text });
    };
    // A use of something deprecated is the one warning that a macro can word on stable Rust.
    let _ = write!(
        text,
        "\nnote: `#[lexer(allow({}))]` silences this",
        lint.name()
    );
    let name = Ident::new(&format!("lexer_{}", lint.name()), span);
    quote_spanned! {span=>
        const _: () = {
            #[deprecated(note = #text)]
            macro_rules! #name { () => {} }
            #name!();
        };
    }
}

fn text(diagnostic: &Diagnostic, origins: &Origins) -> String {
    let mut text = diagnostic.message.clone();
    let place = &diagnostic.place;
    match origins.of(place) {
        Origin::Literal { value, .. } if place.range != (0..value.len()) => {
            text += &excerpt(value, place.range.clone());
        }
        Origin::File { text: file, .. } => {
            let _ = write!(text, "\nin {}", describe(place, origins));
            text += &excerpt(file.as_bytes(), place.range.clone());
        }
        _ => {}
    }
    for (place, remark) in &diagnostic.related {
        let _ = write!(text, "\nnote: {}: {remark}", describe(place, origins));
    }
    if let Some(help) = &diagnostic.help {
        let _ = write!(text, "\nhelp: {help}");
    }
    text
}

fn describe(place: &Place, origins: &Origins) -> String {
    match origins.of(place) {
        Origin::Tokens(span) => format!("`{}`", span.source_text().unwrap_or_default()),
        Origin::Literal { token, .. } => {
            shorten(printable(token.to_string().as_bytes()), 2 * CONTEXT)
        }
        Origin::File { path, text, .. } => {
            let (line, column) = line_and_column(text, place.range.start);
            format!("{}:{line}:{column}", path.display())
        }
    }
}

/// Two lines: the text around `range`, and carets under it.
fn excerpt(text: &[u8], range: Range<usize>) -> String {
    let (before, rest) = text.split_at(range.start.min(text.len()));
    let line = rest.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let (marked, after) = line.split_at(range.len().min(line.len()));
    let before = before
        .rsplit(|&byte| byte == b'\n')
        .next()
        .unwrap_or_default();
    let reversed = |text: String| text.chars().rev().collect::<String>();
    // No character is longer than four bytes.
    let before = &before[before.len().saturating_sub(4 * (CONTEXT + 2))..];
    let before = reversed(shorten(reversed(printable(before)), CONTEXT));
    let marked = shorten(printable(marked), CONTEXT);
    let after = shorten(
        printable(&after[..after.len().min(4 * (CONTEXT + 2))]),
        CONTEXT,
    );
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

fn printable(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '"' | '\'' | '\\' => shown.push(c),
                _ => shown.extend(c.escape_debug()),
            }
        }
        let _ = write!(shown, "{}", chunk.invalid().escape_ascii());
    }
    shown
}
