//! Names of tokens, for messages.

use lexgen::{Lexer, TokenName};

#[derive(Lexer)]
#[lexer(names)]
enum Token<'s> {
    #[token("while")]
    While,
    #[token("\"\n")]
    Odd,
    #[token("&&")]
    #[token("and")]
    r#And,
    #[regex("[0-9]+")]
    #[lexer(name = "a number")]
    Number(&'s str),
    #[eof]
    End,
}

impl Token<'_> {
    fn token_name(&self) -> usize {
        if let Token::Number(digits) = self {
            digits.len()
        } else {
            0
        }
    }
}

#[test]
fn a_token_has_its_text_its_variant_or_a_given_name() {
    let names: Vec<_> = Token::lexer("while\"\nand1")
        .map(|token| TokenName::token_name(&token.unwrap()))
        .collect();
    assert_eq!(
        names,
        [r#""while""#, r#""\"\n""#, "And", "a number", "end of input"]
    );
}

#[test]
fn a_method_of_the_same_name_is_left_alone() {
    assert_eq!(Token::Number("12").token_name(), 2);
}
