//! Writes the block that holds a generated file's impls, its tables and the user's actions.
//!
//! `codegen` writes the same impls as for a derive. What it is given here names the user's types
//! through aliases, and has each action as a closure in the place of a callback.

use proc_macro2::TokenStream;
use quote::quote;

use super::copy::Copier;
use super::layout::{self, INDENT, verbatim};
use super::{names, rust};
use crate::codegen::dispatch::{Arm, Dispatcher};
use crate::codegen::glue::{self, Glue};
use crate::codegen::{self, Emitted, Runtime, VERSION};
use crate::lex::Effect;
use crate::tables::OwnedTables;

/// The actions are the user's, so their unused results and variables still draw warnings.
const ATTRIBUTES: &str = "\n#[rustfmt::skip]
#[allow(dead_code, single_use_lifetimes, unreachable_code, unused_braces, unused_imports)]
#[allow(irrefutable_let_patterns, unnameable_types, unreachable_pub)]
#[allow(unused_lifetimes, unused_macros, unused_mut, unused_parens, unused_qualifications)]
#[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]\n";

/// What the edits in `exits.rs` refer to, each after the text that shows it to be needed.
const FOR_ACTIONS: [(&str, &str); 3] = [
    (".or_error(", "\nuse __lexgen::OrError as _;\n"),
    ("(lexgen_refused)", REFUSED),
    ("yielded!(", YIELDED),
];

const REFUSED: &str = "
fn lexgen_refused<'s>() -> LexgenError<'s> {
    lexgen_error(self::__lexgen::Error::Unmatched)
}
";

const YIELDED: &str = "
macro_rules! yielded {
    ($value:expr) => {{
        let value = $value;
        __lexgen::guess_value::<LexgenToken<'_>, LexgenError<'_>, _>(&value).settle();
        ::core::result::Result::Ok(__lexgen::Value::<LexgenToken<'_>, LexgenError<'_>, _>::into_outcome(value))
    }};
}
";

/// The head of the closure that some of the user's statements become.
const CLOSURE: &str = "|lex| -> __lexgen::Yielded<Self, LexgenError<'s>>";

pub fn block(copier: &Copier, tables: &OwnedTables) -> String {
    let (file, mut dispatcher) = (copier.file, dispatcher(copier));
    dispatcher.is_untuned = tables.fast_paths.direct.is_none();
    let needs_crate = file.output.runtime == Runtime::Crate;
    let Emitted { items, memory } = codegen::tiers_in_module(tables, needs_crate);
    let has_prologue = !file.user.prologue.is_empty();
    let has_code = has_prologue || !dispatcher.coded.is_empty();
    let (error, make_error) = match has_code || file.user.error.is_some() {
        true => (quote!(lexgen_error(__lexgen_error)), make_error(copier)),
        false => (quote!(__lexgen_error), String::new()),
    };
    let scan = dispatcher.lex(&error);
    let glue = Glue::of_file(file.spec.options.bytes, after_prologue(copier, scan));
    // Only a `Reader` asks, so as to pass by `lex`, and it must not pass by a prologue.
    let without_code = match file.output.has_reader() && !has_prologue {
        true => dispatcher.token_without_code(),
        false => quote!(),
    };
    let mut impls = glue.lexer(&quote!(Mode), &memory, has_code, &without_code);
    if file.output.stream {
        impls.extend(glue::lend(&quote!(LexgenToken), &glue.lifetime));
    }
    if file.output.has_batches() || file.output.relex {
        impls.extend(glue.kinds(&quote!(Self), &dispatcher.token()));
    }
    let modes = file.spec.modes[1..].iter();
    let modes: Vec<_> = modes.filter_map(|it| names::identifier(&it.name)).collect();
    impls.extend(glue::mode(&quote!(Mode), &quote!(INITIAL), &modes));
    let (aliases, impls) = (aliases(copier), layout::print(impls));
    let for_actions = FOR_ACTIONS.iter().filter(|(sign, _)| impls.contains(sign));
    let for_actions: String = for_actions.map(|(_, code)| *code).collect();
    let impls = layout::indented(&format!("{make_error}{for_actions}\n{impls}"), INDENT);
    let mut body = format!("{impls}\n{INDENT}{items}");
    if needs_crate {
        let source = if glue.bytes { "bytes" } else { "str" };
        body = format!(
            "{INDENT}::lexgen::__generated_by! {{ {VERSION:?} {source};\n{body}{INDENT}}}\n"
        );
    }
    let aliases = layout::indented(&aliases, INDENT);
    format!("{ATTRIBUTES}const _: () = {{\n{aliases}\n{body}}};\n")
}

/// The user's types under names of ours.
fn aliases(copier: &Copier) -> String {
    let user = &copier.file.user;
    let mut text = "use self::__lexgen::__private as __lexgen;\n\n".to_owned();
    for (name, declared, default) in [
        ("Token", &user.token, "Token"),
        ("Error", &user.error, "self::__lexgen::Error"),
        ("Extras", &user.extras, "()"),
    ] {
        let written = copier.declared(declared).unwrap_or(default);
        let note = declared.as_ref().map(|it| copier.origin(it.start));
        let note = note.map_or(String::new(), |origin| format!(" // {origin}"));
        text += &format!("type Lexgen{name}<'s> = {written};{note}\n");
    }
    text
}

/// The function that makes the user's error from ours.
fn make_error(copier: &Copier) -> String {
    let value = match &copier.file.user.error {
        Some(declared) => format!(
            "__lexgen::Convert::<LexgenError<'s>>(::core::marker::PhantomData).convert(cause) // {}",
            copier.origin(declared.start)
        ),
        None => "cause".into(),
    };
    format!(
        "#[inline]
fn lexgen_error<'s>(cause: self::__lexgen::Error) -> LexgenError<'s> {{
    {value}
}}
"
    )
}

fn dispatcher(copier: &Copier) -> Dispatcher {
    let (file, mut arms) = (copier.file, Dispatcher::default());
    // Rules joined by `|` share an action.
    for sharing in file.action_of.chunk_by(|a, b| a == b) {
        let rules = arms.rule_count..arms.rule_count + sharing.len();
        arms.rule_count = rules.end;
        let action = &file.actions[sharing[0]];
        let origin = copier.origin(action.range.start);
        if rust::runs(action) {
            let exits = &copier.rust.action_exits[sharing[0]];
            let statements = copier.statements(&action.range, exits, &INDENT.repeat(2));
            let value = verbatim(&format!(
                "__lexgen::act(__lexgen_scanner, {CLOSURE} {{
    let _ = &lex;
    let _lexgen_value = {{
{statements}    }};
    yielded!(_lexgen_value) // {origin}
}})"
            ));
            arms.coded.push(Arm { rules, value });
        } else if let (Effect::Token, Some(name)) = (action.effect, &action.name) {
            let name = names::identifier(name);
            let note = verbatim(&format!("/* {origin} */"));
            let value = match file.user.token {
                // The user's own type may lack the variant.
                Some(_) => quote!(Self::#name #note),
                None => quote!(Token::#name),
            };
            arms.plain.push(Arm { rules, value });
        }
    }
    arms
}

/// The prologue's variables are in scope in the actions, and it may return an item itself.
fn after_prologue(copier: &Copier, scan: TokenStream) -> TokenStream {
    if copier.file.user.prologue.is_empty() {
        return scan;
    }
    let pieces = copier.file.user.prologue.iter();
    let pieces = pieces.zip(&copier.rust.prologue_exits);
    let prologue: String = (pieces.map(|(it, exits)| copier.statements(it, exits, ""))).collect();
    let scan = layout::indented(&layout::print(scan), INDENT);
    let body = format!("{prologue}__lexgen::scan(lex, |__lexgen_scanner| {{\n{scan}}})");
    let body = layout::indented(&body, INDENT);
    verbatim(&format!(
        "__lexgen::act(__lexgen_scanner, {CLOSURE} {{\n{body}}}).into_item(lexgen_refused)"
    ))
}
