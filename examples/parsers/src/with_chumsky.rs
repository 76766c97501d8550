//! chumsky reads a slice of tokens and spans, and reports errors in bytes of the source.

use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexgen::{Lexer, Span};

use crate::{Problem, Token, check_nesting, lexical, unexpected};

pub fn evaluate(source: &str) -> Result<f64, Vec<Problem>> {
    let (tokens, errors): (Vec<_>, Vec<_>) = Token::lexer(source).tokens_and_errors();
    if !errors.is_empty() {
        return Err(errors.into_iter().map(lexical).collect());
    }
    check_nesting(&tokens)?;
    let input = tokens.split_token_span(source.len()..source.len());
    sum().parse(input).into_result().map_err(|errors| {
        let problem = |error: &Rich<Token, Span>| unexpected(error.found(), error.span().clone());
        errors.iter().map(problem).collect()
    })
}

fn sum<'t, I>() -> impl Parser<'t, I, f64, extra::Err<Rich<'t, Token, Span>>>
where
    I: ValueInput<'t, Token = Token, Span = Span>,
{
    recursive(|sum| {
        let number = select! { Token::Number(value) => value };
        let atom = number.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let factors = just(Token::Star).ignore_then(atom.clone()).repeated();
        let product = atom.foldl(factors, |left, right| left * right);
        let terms = just(Token::Plus).ignore_then(product.clone()).repeated();
        product.foldl(terms, |left, right| left + right)
    })
}
