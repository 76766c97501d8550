//! JSON, as RFC 8259 has it.

mod harness;

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(skip r"[ \t\r\n]+")]
enum Token {
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,

    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}

fn main() {
    harness::serve!(Token::lexer, |token| token as u32);
}
