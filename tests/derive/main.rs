//! The derive, as its users meet it.

mod adaptors;
mod callbacks;
mod captures;
mod cases;
mod definitions;
mod engines;
mod fallback;
mod flat_stack;
mod hygiene;
mod inference;
mod kinds;
mod messages;
mod modes;
mod names;
mod package;
mod patterns;
mod scanner;
mod seek;
mod streams;

use std::fmt::Debug;

use lexgen::{Lexer, Scanner};

/// Each item with its span, such as `Word 0..2, Err 2..3`.
fn show<'s, T: Lexer<'s> + Debug>(lex: Scanner<'s, T>) -> String {
    let items = lex.spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(_) => format!("Err {span:?}"),
    });
    items.collect::<Vec<_>>().join(", ")
}
