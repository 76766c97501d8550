//! Templates, whose mode changes every few tokens: by `morph`, and by lexgen's own modes.

use logos::Logos;

use crate::{kind, mix};

#[derive(Logos)]
enum Text {
    #[regex(r"[^{]+|\{")] Text,
    #[token("{{")] Open,
}

#[derive(Logos)]
#[logos(skip " +")]
enum Code {
    #[token("}}")] Close,
    #[token("if")] If, #[token("else")] Else, #[token("end")] End,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
    #[regex("[0-9]+")] Number,
    #[regex(r#""[^"]*""#)] Quoted,
    #[token(".")] Dot, #[token("|")] Pipe, #[token(":")] Colon,
}

pub fn by_morph(text: &str) -> u64 {
    let (mut outside, mut sum) = (Text::lexer(text), 0);
    while let Some(token) = outside.next() {
        sum = mix(sum, kind(&token), outside.span());
        if let Ok(Text::Open) = token {
            let mut inside = outside.morph::<Code>();
            while let Some(token) = inside.next() {
                sum = mix(sum, 2 + kind(&token), inside.span());
                if let Ok(Code::Close) = token { break }
            }
            outside = inside.morph();
        }
    }
    sum
}

/// logos has no modes, so its side is the one above.
#[cfg(not(feature = "native"))]
pub use by_morph as by_modes;

#[cfg(feature = "native")]
pub fn by_modes(text: &str) -> u64 {
    use lexgen::Lexer;

    #[derive(Lexer)]
    #[lexer(modes(Code), skip(" +", mode = Code))]
    enum Template {
        #[regex(r"[^{]+|\{")] Text,
        #[token("{{", push = Code)] Open,
        #[token("}}", mode = Code, pop)] Close,
        #[token("if", mode = Code)] If, #[token("else", mode = Code)] Else, #[token("end", mode = Code)] End,
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*", mode = Code)] Name,
        #[regex("[0-9]+", mode = Code)] Number,
        #[regex(r#""[^"]*""#, mode = Code)] Quoted,
        #[token(".", mode = Code)] Dot, #[token("|", mode = Code)] Pipe, #[token(":", mode = Code)] Colon,
    }

    let (mut lex, mut sum) = (Template::lexer(text), 0);
    while let Some(token) = lex.next() { sum = mix(sum, kind(&token), lex.span()) }
    sum
}
