//! Automata and grammars as people type them.

mod cursor;
mod grammar;
mod moves;
mod states;
mod table;
mod write;

pub use write::{Side, grammar_lines, table_text};

use super::automaton::Nfa;
use super::budget::allow_text;
use super::error::{Error, Result};
use crate::spec::Limits;
use cursor::Cursor;
use states::{Directive, States};

/// What a file held.
#[derive(Clone)]
pub struct File {
    pub nfa: Nfa,
    /// Set if it was a grammar.
    pub side: Option<Side>,
}

/// Reads a transition table, a list of moves or a grammar, whichever `text` is.
pub fn read(text: &str, limits: &Limits) -> Result<File> {
    allow_text(text, limits)?;
    let (mut directives, mut body) = (Vec::new(), Vec::new());
    for line in Cursor::lines(text) {
        match Directive::read(line) {
            Some(directive) => directives.push(directive),
            None => body.push(line),
        }
    }
    let declares_accepting = directives.iter().any(Directive::is_accept);
    let (nfa, side) = match body.first() {
        None if !declares_accepting => {
            return Err(Error::at(
                0..0,
                "the file holds no automaton and no grammar",
            ));
        }
        Some(&first) if !declares_accepting && grammar::starts_production(first) => {
            let (nfa, side) = grammar::read(&body, &directives, limits)?;
            (nfa, Some(side))
        }
        _ => {
            let mut states = States::new(limits);
            if table::is_table(&body, !directives.is_empty()) {
                table::read(&body, &mut states)?;
            } else {
                body.iter()
                    .try_for_each(|&line| moves::read(line, &mut states))?;
            }
            (states.finish(&directives)?, None)
        }
    };
    Ok(File { nfa, side })
}
