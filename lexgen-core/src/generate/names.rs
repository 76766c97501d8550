//! Checks that Rust can take the names which a generated file declares.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::Ident;

use crate::diagnostic::Diagnostics;
use crate::lex::{self, LexFile, error};

/// A name as Rust takes it in every edition, if it can.
pub fn identifier(name: &str) -> Option<Ident> {
    let name = name.trim_start_matches("r#");
    // syn does not know that `gen` is a keyword.
    let plain = syn::parse_str(name).ok().filter(|_| name != "gen");
    plain.or_else(|| syn::parse_str(&format!("r#{name}")).ok())
}

/// A type without its arguments.
pub fn head(written: &str) -> &str {
    written.split('<').next().unwrap_or_default().trim()
}

/// Finds the names that could not be declared. `declared` holds those of the user's items.
pub fn check(text: &str, file: &LexFile, declared: &HashMap<String, Range<usize>>) -> Diagnostics {
    let (mut errors, declares_token) = (Vec::new(), file.user.token.is_none());
    let mut refuse = |range: &Range<usize>, message: &str, help: &str| {
        errors.push(error(range.clone(), message).with_help(help));
    };
    for mode in &file.spec.modes {
        if identifier(&mode.name).is_none() {
            let message = format!("`{}` cannot name a variant of `Mode`", mode.name);
            refuse(&mode.place.range, &message, "rename it");
        }
    }
    for range in file.actions.iter().flat_map(|code| &code.variants) {
        let name = &text[range.clone()];
        let next = lex::tokens(text, range.end..text.len()).next();
        if identifier(name).is_none() {
            refuse(range, &format!("`{name}` cannot name a token"), "rename it");
        } else if declares_token && next.is_some_and(|next| next.text == "(") {
            let message = "the variants of the generated `Token` have no fields";
            let help = "declare your own type between `%{` and `%}`, and name it with `%token`";
            refuse(range, message, help);
        }
    }
    for name in ["Token", "Mode", "Scanner", "lexer", "lexer_with_extras"] {
        let message = format!("the generated scanner declares `{name}` too");
        match (name, declared.get(name)) {
            ("Token", Some(_)) if !declares_token => {}
            ("Token", Some(at)) => refuse(at, &message, "add `%token Token` to use your own type"),
            (_, Some(at)) => refuse(at, &message, "rename yours"),
            (_, None) => {}
        }
    }
    errors
}
