//! Writes the names that a generated file offers: two enums, two functions, and the runtime's types.

use std::collections::HashSet;

use lexgen_runtime::__private::Tables;
use quote::quote;

use super::copy::Copier;
use super::runtime::{self, OFFSIDE};
use super::{layout, names};
use crate::codegen::glue;
use crate::lex;
use crate::tables::OwnedTables;

/// A program uses only some of what is offered, and names modes and tokens as it likes.
const ATTRIBUTES: &str = "\n#[rustfmt::skip]
#[allow(private_interfaces, single_use_lifetimes, unreachable_pub, unused, unused_lifetimes, unused_qualifications)]
#[allow(non_camel_case_types, clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]\n";

/// So many of the runtime's names fit a line.
const NAMES_PER_LINE: usize = 8;

pub fn items(copier: &Copier, tables: &OwnedTables) -> String {
    let (file, mut out) = (copier.file, String::new());
    if file.user.token.is_none() {
        let summary = "What the scanner yields.";
        out += &declare_enum(summary, "Token", "The token", &variants(copier));
    }
    let modes: Vec<_> = file.spec.modes.iter().map(|mode| &*mode.name).collect();
    out += &declare_enum("A start condition.", "Mode", "The start condition", &modes);
    let token = copier.declared(&file.user.token).unwrap_or("Token");
    let has_offside = !runtime::is_short(file)
        || OFFSIDE
            .iter()
            .any(|name| copier.source.text().contains(name))
        || may_yield_line_break(&tables.tables(), modes.len());
    out + &entry_points(copier, token) + &runtime_names(copier, token, has_offside)
}

/// Whether a line break by itself may be a token. If not, the offside rule would see no lines.
fn may_yield_line_break(tables: &Tables<'_>, mode_count: usize) -> bool {
    let may_be_token = |mode: usize, text: &[u8]| {
        let mut state = tables.start(mode as u16);
        for &byte in text {
            if state != 0 && state < tables.first_assertion {
                state = tables.next(state, byte);
            }
        }
        if (tables.first_accept..tables.first_assertion).contains(&state) {
            let rule = tables.accepts.get(state - tables.first_accept);
            // The lowest bit is set for a rule that is only skipped.
            return tables.actions.get(rule) & 1 == 0;
        }
        state != 0 || tables.has_fallbacks
    };
    let breaks = [&b"\n"[..], b"\r\n", b"\r"];
    (0..mode_count).any(|mode| breaks.iter().any(|text| may_be_token(mode, text)))
}

/// The variants of the generated `Token`, in order of first use.
fn variants<'a>(copier: &Copier<'a>) -> Vec<&'a str> {
    let mut uses = Vec::new();
    for (action, exits) in copier.file.actions.iter().zip(&copier.rust.action_exits) {
        uses.extend(action.variants.iter().chain(&exits.names).cloned());
    }
    uses.sort_by_key(|range| range.start);
    let (text, mut seen) = (copier.source.text(), HashSet::new());
    let names = uses.into_iter().map(|at| text[at].trim_start_matches("r#"));
    names.filter(|name| seen.insert(*name)).collect()
}

/// An enum, each of whose variants is documented as "`each` `NAME`".
fn declare_enum(summary: &str, name: &str, each: &str, variants: &[&str]) -> String {
    let (attributes, name) = (glue::enum_attributes(summary), names::identifier(name));
    let summaries = variants.iter().map(|name| format!("{each} `{name}`."));
    let variants = variants.iter().map(|name| names::identifier(name));
    let item = quote!(#attributes pub enum #name { #(#[doc = #summaries] #variants,)* });
    ATTRIBUTES.to_owned() + &layout::print(item)
}

fn entry_points(copier: &Copier, token: &str) -> String {
    let bytes = copier.file.spec.options.bytes;
    let source = if bytes { "[u8]" } else { "str" };
    let lexer = format!("<{token} as __lexgen::Lexer<'s>>");
    // Said of the associated type, the bound is checked at each call and not here.
    let bound = format!("\nwhere\n    {lexer}::Extras: ::core::default::Default,\n");
    let extras = copier.declared(&copier.file.user.extras);
    let (extras, bound) = extras.map_or(("()", " "), |extras| (extras, &bound));
    format!(
        "{ATTRIBUTES}/// An iterator over the tokens of a source.
pub type Scanner<'s, LexgenKind = {token}> = __lexgen::Scanner<'s, LexgenKind>;
{ATTRIBUTES}/// A scanner at the start of `source`.
#[inline]
pub fn lexer<'s>(source: &'s {source}) -> Scanner<'s>{bound}{{
    {lexer}::lexer(source)
}}
{ATTRIBUTES}/// A scanner at the start of `source`, with the given state.
#[inline]
pub fn lexer_with_extras<'s>(source: &'s {source}, extras: {extras}) -> Scanner<'s> {{
    {lexer}::lexer_with_extras(source, extras)
}}
"
    )
}

/// The runtime's types, but for those whose names the user's code has another use for.
fn runtime_names(copier: &Copier, token: &str, has_offside: bool) -> String {
    let (user, output) = (&copier.file.user, &copier.file.output);
    let types = [&user.token, &user.error, &user.extras].map(|it| copier.declared(it));
    let types = types.map(|written| written.map(names::head));
    let is_free =
        |name: &str| !copier.rust.names.contains_key(name) && !types.contains(&Some(name));
    let mut exports = vec!["Filter", "FilterResult", "Lexer", "Location", "Skip"];
    exports.extend(["Span", "Spanned", "SpannedError", "Triples"]);
    exports.extend(OFFSIDE.iter().filter(|_| has_offside));
    let mut out = String::new();
    let mut alias = |name: &str, parameters: &str, value: &str, summary: &str| {
        let item = format!("{ATTRIBUTES}/// {summary}\npub type {name}{parameters} = {value};\n");
        out.extend(is_free(name).then_some(item));
    };
    if let Some(error) = copier.declared(&user.error) {
        let borrows = unborrowed(error) != error;
        let summary = "What the scanner yields where it has no token.";
        alias("Error", if borrows { "<'s>" } else { "" }, error, summary);
    } else {
        exports.push("Error");
    }
    // What `%option stream`, `batches`, `parallel` and `relex` add is for this file's token.
    let token = unborrowed(token);
    if output.stream {
        exports.extend(["Ready", "StreamError"]);
        let summary = "A scanner that is fed its input in chunks.";
        alias("Stream", "", &format!("__lexgen::Stream<{token}>"), summary);
    }
    if output.has_reader() {
        let value = format!("__lexgen::Reader<{token}, LexgenRead>");
        let summary = "A scanner over any `Read`.";
        alias("Reader", "<LexgenRead>", &value, summary);
    }
    if output.has_batches() {
        let summary = "The kinds and spans of all the tokens of a source.";
        alias("Batch", "", &format!("__lexgen::Batch<{token}>"), summary);
    }
    if output.relex {
        exports.extend(["Change", "EditError", "Text"]);
        let value = format!("__lexgen::Document<{token}>");
        let summary = "The tokens of a text that is being edited.";
        alias("Document", "", &value, summary);
    }
    exports.extend((output.has_batches() || output.relex).then_some("TooLarge"));
    exports.retain(|name| is_free(name));
    exports.extend(is_free("ScanError").then_some("Error as ScanError"));
    let exports = exports
        .chunks(NAMES_PER_LINE)
        .map(|names| format!("    {},\n", names.join(", ")));
    let exports: String = exports.collect();
    format!("{out}{ATTRIBUTES}pub use self::__lexgen::{{\n{exports}}};\n")
}

/// A type with `'static`, which stands for every lifetime, in place of `'s`.
fn unborrowed(written: &str) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for word in lex::tokens(written, 0..written.len()) {
        if word.text == "s" && written[..word.start].ends_with('\'') {
            text.extend([&written[copied..word.start], "static"]);
            copied = word.range().end;
        }
    }
    text + &written[copied..]
}
