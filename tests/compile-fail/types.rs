#![allow(dead_code)]
use lexgen::Lexer;

fn wrong_parameter(_: u8) {}

#[derive(Lexer)]
#[lexer(skip("s", |_| 1.5_f32))]
//~ error @|_|@ skip rule cannot return `f32`
enum Token {
    #[token("a", |_| "text")]
    //~ error @|_|@ this callback returns `&str` ... `u8`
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
    //~ error @|lex|@ ParseIntError
    F(u8),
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
