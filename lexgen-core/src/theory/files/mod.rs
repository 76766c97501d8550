//! Automata and grammars as people type them: a transition table, a list of moves, or productions.
//!
//! Text goes in and an NFA comes out, with the file's names for its states. The readers take the
//! spellings of many textbooks and spreadsheets, and refuse what could mean two things. Whatever
//! `write.rs` writes, they read back as the same language.

mod cursor;
mod grammar;
mod moves;
mod production;
mod states;
mod table;
mod write;

pub use production::Side;
pub use write::{grammar_text, state_name, table_text};

use super::automaton::Nfa;
use super::budget::allow_text;
use super::error::{Error, Result};
use crate::spec::Limits;
use cursor::Cursor;
use states::{Directive, Kind, States};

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
    // Only an automaton declares accepting states.
    if directives.iter().all(|line| line.kind != Kind::Accept) {
        let empty = || Error::at(0..0, "the file holds no automaton and no grammar");
        if production::has_left_side(*body.first().ok_or_else(empty)?) {
            let (nfa, side) = grammar::read(&body, &directives, limits)?;
            let side = Some(side);
            return Ok(File { nfa, side });
        }
    }
    let mut states = States::new(limits);
    match table::is_table(&body, !directives.is_empty()) {
        true => table::read(&body, &mut states)?,
        false => moves::read(&body, &mut states)?,
    }
    let nfa = states.finish(&directives)?;
    Ok(File { nfa, side: None })
}
