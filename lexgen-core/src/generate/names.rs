//! Checks that Rust can take the names which a generated file declares.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::Ident;

use crate::codegen::Runtime;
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

/// Whether the head of a type is plainly the language's, or the standard library's.
fn is_standard(head: &str) -> bool {
    const NAMES: &str = "Option Result String Vec alloc bool char core f32 f64 i128 i16 i32 i64 \
        i8 isize std u128 u16 u32 u64 u8 usize";
    let first = head.trim_start_matches(':').split("::").next();
    let is_text = head.starts_with('&') && head.ends_with([']']) || head.ends_with(" str");
    is_text || head.starts_with(['(', '[']) || NAMES.split(' ').any(|name| Some(name) == first)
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
    if let (Runtime::Crate, Some(range)) = (file.output.runtime, &file.user.token) {
        let name = head(&text[range.clone()]);
        if is_standard(name) && !declared.contains_key(name) {
            let message = "with the engine in a crate, the token type must be one of your own";
            let help = "only its own crate may implement `lexgen::Lexer` for a type: \
                wrap it in a struct, or use `runtime=embedded`";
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
