//! Recognises a callback by its outline, so that a slip in a rule's arguments gets our message.
//!
//! What is inside a closure or a call is left for rustc to judge.

use proc_macro2::{Delimiter, TokenTree};
use syn::Result;

use super::advice;
use super::argument::{Argument, argument_length};
use crate::derive::model::Callback;
use crate::derive::tokens::punct;

const CALLBACK: &str = "a closure or the path of a function";

/// Reads the value of `callback = ...`.
pub fn read_named(value: &Argument) -> Result<Callback> {
    match value.string() {
        Ok(_) => value.expected(&format!("{CALLBACK}, without quotes")),
        Err(_) => read(value),
    }
}

pub fn read(argument: &Argument) -> Result<Callback> {
    let head = match argument.word("") {
        Ok((word, rest)) if word == "move" => rest,
        _ => argument.clone(),
    };
    let is_closure = head.tokens.first().and_then(punct) == Some('|');
    if is_closure {
        check_closure(&head)?;
    } else if let Some(help) = advice::not_a_callback(argument) {
        return argument.expected(&format!("{CALLBACK}\n{help}"));
    } else if !is_other_operand(argument) {
        argument.parse::<syn::ExprPath>(CALLBACK)?;
    }
    let first = argument.span();
    Ok(Callback {
        tokens: argument.stream(),
        is_closure,
        is_lone_pop: false,
        if_missing: None,
        spans: (first, argument.tokens.last().map_or(first, TokenTree::span)),
    })
}

/// Such as `radix(16)`, `(|lex| ...)` or `PARSER.number`, which can be called too.
fn is_other_operand(argument: &Argument) -> bool {
    match &argument.tokens[..] {
        [TokenTree::Group(group)] => group.delimiter() == Delimiter::Parenthesis,
        [.., TokenTree::Group(_)] => argument.word("").is_ok(),
        [_, .., dot, TokenTree::Ident(_)] => punct(dot) == Some('.'),
        _ => false,
    }
}

fn check_closure(closure: &Argument) -> Result<()> {
    let tokens = &closure.tokens[1..];
    let close = tokens.iter().position(|token| punct(token) == Some('|'));
    let parameters = &tokens[..close.unwrap_or(0)];
    if parameters.is_empty() || argument_length(parameters) + 1 < parameters.len() {
        return closure.expected("a closure with one parameter, the scanner: `|lex| ...`");
    }
    // With no body, the last token is the `|`.
    match tokens.last().and_then(punct) {
        None | Some('?' | '>' | '.') => Ok(()),
        Some(_) => (closure.after(closure.tokens.len())).expected("the rest of the closure"),
    }
}

/// Whether a callback is `runtime::skip` or `|_| runtime::Skip`, which the engine need not call.
/// Without the crate's name it could be the user's own.
pub fn only_skips(callback: &Callback, runtime: &str) -> bool {
    let longest = "| _ | : : lexgen : : Skip".split(' ').count();
    let tokens = callback.tokens.clone().into_iter().take(longest + 1);
    let text: String = tokens.map(|token| token.to_string()).collect();
    let (path, item) = match text.strip_prefix("|_|") {
        Some(path) => (path, "Skip"),
        None => (&*text, "skip"),
    };
    path.trim_start_matches("::") == format!("{runtime}::{item}")
}
