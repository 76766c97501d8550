//! winnow reads a slice of tokens and spans, and reports errors as places in that slice.

use lexgen::{Lexer, Span};
use winnow::combinator::{alt, cut_err, delimited, opt};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

use crate::{Problem, Token, check_nesting, lexical, unexpected};

type Input<'t> = TokenSlice<'t, (Token, Span)>;

pub fn evaluate(source: &str) -> Result<f64, Vec<Problem>> {
    let (tokens, errors): (Vec<_>, Vec<_>) = Token::lexer(source).tokens_and_errors();
    if !errors.is_empty() {
        return Err(errors.into_iter().map(lexical).collect());
    }
    check_nesting(&tokens)?;
    sum.parse(TokenSlice::new(&tokens)).map_err(|error| {
        vec![match tokens.get(error.offset()) {
            Some((token, span)) => unexpected(Some(token), span.clone()),
            None => unexpected(None, source.len()..source.len()),
        }]
    })
}

/// Lets a token stand for the parser that takes it.
impl<'t> Parser<Input<'t>, (), winnow::error::ErrMode<winnow::error::ContextError>> for Token {
    fn parse_next(&mut self, input: &mut Input<'t>) -> ModalResult<()> {
        let is_this = |(token, _): &(Token, Span)| token == self;
        any.verify(is_this).void().parse_next(input)
    }
}

fn sum(input: &mut Input) -> ModalResult<f64> {
    let mut value = product(input)?;
    while opt(Token::Plus).parse_next(input)?.is_some() {
        value += product(input)?;
    }
    Ok(value)
}

fn product(input: &mut Input) -> ModalResult<f64> {
    let mut value = atom(input)?;
    while opt(Token::Star).parse_next(input)?.is_some() {
        value *= atom(input)?;
    }
    Ok(value)
}

fn atom(input: &mut Input) -> ModalResult<f64> {
    let number = any.verify_map(|(token, _): &(Token, Span)| match token {
        Token::Number(value) => Some(*value),
        _ => None,
    });
    let group = delimited(Token::Open, cut_err(sum), cut_err(Token::Close));
    alt((group, number)).parse_next(input)
}
