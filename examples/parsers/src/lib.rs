//! One calculator, parsed with LALRPOP, with chumsky and with winnow.
#![forbid(unsafe_code)]

pub mod report;
#[cfg(test)]
mod tests;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_winnow;

use lexgen::{Lexer, SpannedError};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    #[lexer(name = "number")]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// A message, and the bytes that it is about.
pub type Problem = SpannedError<String>;

fn lexical(SpannedError { error, span }: SpannedError<lexgen::Error>) -> Problem {
    let error = error.to_string();
    Problem { error, span }
}

fn unexpected(token: Option<&Token>, span: lexgen::Span) -> Problem {
    let name = token.map_or("end of input", lexgen::TokenName::token_name);
    let error = format!("unexpected {name}");
    Problem { error, span }
}

/// chumsky and winnow recurse on parentheses, so too many would overflow the stack.
fn check_nesting(tokens: &[(Token, lexgen::Span)]) -> Result<(), Vec<Problem>> {
    let mut depth = 0;
    for (token, span) in tokens {
        depth += i64::from(*token == Token::Open) - i64::from(*token == Token::Close);
        if depth > 64 {
            let (error, span) = ("more than 64 open parentheses".into(), span.clone());
            return Err(vec![Problem { error, span }]);
        }
    }
    Ok(())
}

/// Compiles and runs the Rust snippets of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/parsers.md")]
struct Manual;
