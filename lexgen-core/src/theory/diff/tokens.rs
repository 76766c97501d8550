//! What the real engine makes of an input.
//!
//! The search works on a model of the scanner, so each difference is checked here before it is shown.

use std::ops::Range;

use lexgen_runtime::__private::Step;

use crate::spec::{Action, ModeId, Spec};
use crate::tables::{OwnedTables, Path};
use crate::theory::rules::error_name;

/// Whether the rule goes by its line, for want of a name. Lines move, so these all count as one.
pub fn is_unnamed(name: &str) -> bool {
    let line = name.strip_prefix("line ");
    line.is_some_and(|line| line.parse::<usize>().is_ok())
}

#[derive(Clone, Debug)]
pub struct Token {
    /// The rule's name, or a description of the error.
    pub name: String,
    pub span: Range<usize>,
}

impl PartialEq for Token {
    fn eq(&self, other: &Self) -> bool {
        let unnamed = is_unnamed(&self.name) && is_unnamed(&other.name);
        self.span == other.span && (unnamed || self.name == other.name)
    }
}

/// The tokens of `input` from `mode`, which is entered by a push or else by a begin.
pub fn tokens(
    spec: &Spec,
    tables: &OwnedTables,
    mode: ModeId,
    pushed: bool,
    input: &[u8],
) -> Vec<Token> {
    let lexer = tables.interpreter(Path::PLAIN);
    let mut cursor = lexer.cursor(input);
    match pushed {
        true => cursor.push(mode.0 as u16),
        false => cursor.begin(mode.0 as u16),
    }
    let mut tokens = Vec::new();
    loop {
        let name = match cursor.advance(&lexer, input) {
            Step::End => return tokens,
            Step::Match(rule) => match &spec.rules[rule as usize] {
                rule if rule.action == (Action::Code { yields: false }) => continue,
                rule => &rule.name,
            },
            error => error_name(error),
        };
        tokens.push(Token {
            name: name.into(),
            span: cursor.span(),
        });
    }
}
