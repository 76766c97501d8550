//! Style sheets. Names hold dashes and may start with them, a number takes its unit, and a name
//! takes a parenthesis, so many tokens are told apart only by their ends.

mod harness;

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(define name = r"(--|-?[a-zA-Z_])[a-zA-Z0-9_-]*")]
#[lexer(define number = r"[+-]?([0-9]+|[0-9]*\.[0-9]+)")]
#[lexer(skip r"[ \t\r\n\x0C]+")]
#[lexer(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Token {
    #[regex("(?&name)")]
    Name,
    #[regex(r"(?&name)\(")]
    Function,
    #[regex("@(?&name)")]
    AtKeyword,
    #[regex("#[a-zA-Z0-9_-]+")]
    Hash,
    #[regex("(?&number)")]
    Number,
    #[regex("(?&number)%")]
    Percentage,
    #[regex("(?&number)(?&name)")]
    Dimension,
    #[regex(r#""([^"\\\n]|\\.|\\\n)*"|'([^'\\\n]|\\.|\\\n)*'"#)]
    String,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(":")] Colon,
    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[regex(r"[-+*/<>=!~^$|&%]")]
    Delimiter,
}

fn main() {
    harness::serve!(Token::lexer, |token| token as u32);
}
