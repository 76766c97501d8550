//! The names that a generated file declares.

use std::collections::HashSet;

use super::rust::Rust;
use crate::diagnostic::Diagnostics;
use crate::lex::{self, LexFile, error};

/// A name as Rust takes it, if it can.
pub fn identifier(name: &str) -> Option<String> {
    let name = name.trim_start_matches("r#");
    let parses = |text: &String| text != "gen" && syn::parse_str::<syn::Ident>(text).is_ok();
    let can_be_raw = !matches!(name, "_" | "crate" | "self" | "Self" | "super");
    [name.to_owned(), format!("r#{name}")]
        .into_iter()
        .find(parses)
        .filter(|_| can_be_raw)
}

/// Of the names that stand where a token may, keeps those that can mean nothing else.
pub fn keep_tokens(text: &str, file: &LexFile, rust: &mut Rust) {
    let own = file.user.token.clone().map(|range| {
        let name = text[range].split('<').next().unwrap_or_default();
        rust.enums.get(name.trim())
    });
    let user = &file.user;
    let code = file.actions.iter().map(|code| &code.range);
    let mut constants = HashSet::new();
    for range in code.chain(&user.items).chain(&user.prologue) {
        let tokens = lex::significant(text, range.clone());
        let declared = tokens
            .windows(2)
            .filter(|two| matches!(two[0].text, "const" | "static"));
        constants.extend(declared.map(|two| two[1].text));
    }
    for exits in &mut rust.exits {
        exits.names.retain(|range| {
            let name = &text[range.clone()];
            let is_variant = match own {
                Some(variants) => variants.is_some_and(|variants| variants.contains(name)),
                None => !rust.names.contains_key(name),
            };
            is_variant && !constants.contains(name)
        });
    }
}

/// The variants of the generated `Token`, in order of first use.
pub fn variants<'t>(text: &'t str, file: &LexFile) -> Vec<&'t str> {
    let mut seen = HashSet::new();
    let uses = file.actions.iter().flat_map(|code| &code.variants);
    let names = uses.map(|range| text[range.clone()].trim_start_matches("r#"));
    names.filter(|name| seen.insert(*name)).collect()
}

/// Finds the names that could not be declared.
pub fn check(text: &str, file: &LexFile, rust: &Rust) -> Diagnostics {
    let mut errors = super::forms::check(file);
    for mode in file
        .spec
        .modes
        .iter()
        .filter(|mode| identifier(&mode.name).is_none())
    {
        let message = format!("`{}` cannot name a variant of `Mode`", mode.name);
        errors.push(error(mode.place.range.clone(), message).with_help("rename it"));
    }
    for range in file.actions.iter().flat_map(|code| &code.variants) {
        let name = &text[range.clone()];
        let next = lex::tokens(text, range.end..text.len()).next();
        if identifier(name).is_none() {
            errors.push(
                error(range.clone(), format!("`{name}` cannot name a token"))
                    .with_help("rename it"),
            );
        } else if file.user.token.is_none() && next.is_some_and(|next| next.text == "(") {
            errors.push(
                error(
                    range.clone(),
                    "the variants of the generated `Token` have no fields",
                )
                .with_help(
                    "declare your own type between `%{` and `%}`, and name it with `%token`",
                ),
            );
        }
    }
    for (name, is_generated, help) in [
        (
            "Token",
            file.user.token.is_none(),
            "add `%token Token` to use your own type",
        ),
        ("Mode", true, "rename yours"),
        ("Scanner", true, "rename yours"),
        ("lexer", true, "rename yours"),
        ("lexer_with_extras", true, "rename yours"),
    ] {
        if let Some(known) = rust.names.get(name).filter(|_| is_generated) {
            let message = format!("the generated scanner declares `{name}` too");
            errors.push(error(known.clone(), message).with_help(help));
        }
    }
    errors
}

/// Whether a type is written as the plain `name`, with or without arguments.
pub fn is_named(written: &str, name: &str) -> bool {
    written
        .split('<')
        .next()
        .is_some_and(|head| head.trim() == name)
}
