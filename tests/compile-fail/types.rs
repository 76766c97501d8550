#![allow(dead_code)]
use lexgen::{Filter, Lexer, Scanner};

fn wrong_parameter(_: u8) {}

fn length(lex: &mut Scanner<Token>) -> usize {
    lex.slice().len()
}

#[derive(Lexer)]
#[lexer(skip("s", |_| 1.5_f32))]
//~ error @|_|@ skip rule cannot return `f32`
#[lexer(skip("t", |_| Token::C), skip("u", |_| Some(())), skip("v", |_| Err(1_u8)))]
//~ error @|_| Token@ skip rule cannot return `Token` ... expected `()` or `Skip`
//~ error @|_| Some@ skip rule cannot return `Option<()>`
//~ error @|_| Err@ `u8` does not convert
enum Token {
    #[token("a", |_| "text")]
    //~ error @|_|@ this callback returns `&str`, but its variant holds `u8` ... in an `Option`
    A(u8),
    #[token("b", |lex| lex.slise())]
    //~ error @slise@ slise
    B(u8),
    #[token("c", wrong_parameter)]
    //~ error @wrong_parameter@ mismatched types
    C,
    #[token("d", missing)]
    //~ error @missing@ missing
    D,
    #[token("e")]
    E(u8),
    //~ error @u8@ with no callback this field gets the match, which is `&str`
    #[token("f", |lex| lex.slice().parse::<u8>())]
    //~ error @|lex|@ returns `Result<u8, ParseIntError>` ... does not convert into `lexgen::Error`
    #[token("g", |lex| lex.slice().parse())]
    //~ error @|lex|@ `ParseIntError` does not convert
    #[token("h", |lex| { lex.slice().len(); })]
    //~ error @|lex|@ returns `()`, but its variant holds `u8`
    #[token("i", |lex| lex.slice().parse::<i64>().ok())]
    //~ error @|lex|@ returns `Option<i64>`, but its variant holds `u8`
    #[token("j", |_| true)]
    //~ error @|_|@ returns `bool`, but its variant holds `u8`
    #[token("k", |_| Ok("text"))]
    //~ error @|_|@ returns `Result<&str, lexgen::Error>`, but its variant holds `u8`
    #[token("l", length)]
    //~ error @length@ returns `usize`, but its variant holds `u8`
    F(u8),
    #[token("m", |lex| lex.slice())]
    //~ error @|lex|@ returns `&str`, but its variant holds `String`
    #[token("n", |_| Filter::Emit(1.5_f32))]
    //~ error @|_|@ Filter<f32>`, but its variant holds `String`
    Named { text: String },
    #[token("o", |lex| lex.slice().parse::<u32>().ok())]
    //~ error @|lex|@ returns `Option<u32>`, but its variant has no field ... expected `bool`
    #[token("p", |lex| lex.slice().parse::<u32>())]
    //~ error @|lex|@ returns `Result<u32, ParseIntError>`, but its variant has no field
    #[token("q", length)]
    //~ error @length@ returns `usize`, but its variant has no field
    #[token("r", |_| Err("text"))]
    //~ error @|_|@ `&str` does not convert
    #[eof(|_| 7)]
    //~ error @|_|@ returns `{integer}`, but its variant has no field
    Unit,
}

struct NoDefault;

#[derive(Lexer)]
#[lexer(error = NoDefault)]
//~ error @NoDefault@ cannot make a `NoDefault` ... neither `Default` nor
enum WithError {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(error(NoDefault, |_| 3_u8))]
//~ error @|_|@ NoDefault
enum WithCallback {
    #[token("a")]
    A,
}

fn main() {}
