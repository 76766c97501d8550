//! LALRPOP pulls triples from the scanner, and stops at the first error.

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::Lexer;

use crate::{Problem, Token, lexical, unexpected};

lalrpop_mod!(calculator);
pub use calculator::SumParser;

pub fn evaluate(source: &str) -> Result<f64, Vec<Problem>> {
    let value = SumParser::new().parse(Token::lexer(source).triples());
    value.map_err(|error| {
        vec![match error {
            ParseError::User { error } => lexical(error),
            ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
                let (start, token, end) = token;
                unexpected(Some(&token), start..end)
            }
            ParseError::UnrecognizedEof { location, .. }
            | ParseError::InvalidToken { location } => unexpected(None, location..location),
        }]
    })
}
