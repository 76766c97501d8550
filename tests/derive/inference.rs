//! Callbacks whose types rustc cannot work out alone, and those that a guess must not spoil.

use std::num::{ParseIntError, TryFromIntError};
use std::str::FromStr;

use lexgen::{Filter, FilterResult, Lexer, Scanner, Skip};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Default,
    Said,
    Number,
}

macro_rules! faults {
    ($($type:ty => $fault:ident),*) => {$(
        impl From<$type> for Fault {
            fn from(_: $type) -> Self {
                Self::$fault
            }
        }
    )*};
}

faults!(&str => Said, ParseIntError => Number, TryFromIntError => Number);

/// Checks the error that a callback gives, if any, on a skip rule, `#[eof]` and each form of variant.
macro_rules! everywhere {
    ($($callback:expr => $item:expr;)*) => {$({
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(error = Fault, skip("s", $callback))]
        enum Token<'s> {
            #[token("u", $callback)]
            #[eof($callback)]
            Unit,
            #[token("t", $callback)]
            Tuple(&'s str),
            #[token("n", $callback)]
            Named { value: Vec<u8> },
        }
        let errors: Vec<_> = Token::lexer("sutn").map(Result::unwrap_err).collect();
        let item: Option<Fault> = $item;
        assert_eq!(errors, vec![item; 5].into_iter().flatten().collect::<Vec<_>>());
    })*};
}

#[test]
fn a_closure_that_only_fails() {
    everywhere! {
        |_| Err(Fault::Said) => Some(Fault::Said);
        |_| Err("converted") => Some(Fault::Said);
        |_| Err("converted".into()) => Some(Fault::Said);
        |_| Err(Default::default()) => Some(Fault::Default);
        |_| FilterResult::Error(Fault::Said) => Some(Fault::Said);
        |_| Err("converted")? => Some(Fault::Said);
        |_| None => Some(Fault::Default);
        |lex| { lex.slice().parse::<u8>()?; Err(Fault::Said) } => Some(Fault::Number);
    }
}

#[test]
fn a_closure_that_only_skips() {
    everywhere! {
        |_| Skip => None;
        |_| Filter::Skip => None;
        |_| FilterResult::Skip => None;
        |_| Ok(Skip) => None;
        |_| Ok(Filter::Skip) => None;
        |_| Ok(FilterResult::Skip) => None;
        |lex| { lex.slice().parse::<u8>()?; Ok(Skip) } => Some(Fault::Number);
    }
}

#[test]
fn a_closure_that_never_returns() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("s", |_| unreachable!()))]
    enum Token {
        #[token("u", |_| todo!())]
        Unit,
        #[token("f", |_| panic!("called"))]
        Field(u8),
    }
    assert!(std::panic::catch_unwind(|| Token::lexer("f").next()).is_err());
}

#[test]
fn a_closure_that_ends_in_ok() {
    fn number(text: &str) -> Result<u8, ParseIntError> {
        text[1..].parse()
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault, skip("s.", |lex| { number(lex.slice())?; Ok(()) }))]
    enum Token {
        #[regex("a.", |lex| Ok(lex.slice()[1..].parse()?))]
        #[regex("b.", |lex| { let n = number(lex.slice()).map_err(|_| Fault::Number)?; Ok(n) })]
        #[regex("c.", |lex| Ok(Filter::Emit(number(lex.slice())?)))]
        #[regex("d.", |lex| Ok(Some(number(lex.slice())?)))]
        #[regex("e.", |lex| Ok(Token::Field(number(lex.slice())?)))]
        #[regex("f.", |lex| Ok(u8::try_from(u32::from(number(lex.slice())?))?))]
        #[regex("g.", |lex| lex.slice()[1..].parse().map_err(Into::into))]
        Field(u8),
        #[regex("A.", |lex| { number(lex.slice())?; Ok(()) })]
        #[regex("B.", |lex| Ok(number(lex.slice())? == 7))]
        #[regex("C.", |lex| { number(lex.slice())?; Ok(Token::Unit) })]
        #[regex("D.", |lex| number(lex.slice()).map_or(FilterResult::Error(Fault::Number), |_| FilterResult::Emit(())))]
        Unit,
    }
    for letter in "abcdefgABCDs".chars() {
        let expected = match letter {
            's' => None,
            'a'..='z' => Some(Ok(Token::Field(7))),
            _ => Some(Ok(Token::Unit)),
        };
        let first = |digit| Token::lexer(&format!("{letter}{digit}")).next();
        assert_eq!(
            (first('7'), first('x')),
            (expected, Some(Err(Fault::Number)))
        );
    }
}

#[test]
fn the_field_decides_a_conversion() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(kinds, error = Fault)]
    enum Token {
        #[token("a", |lex| lex.slice().into())]
        Owned(String),
        #[token("b", |lex| lex.slice().chars().collect())]
        Chars(Vec<char>),
        #[token("1", |lex| lex.slice().parse().unwrap())]
        #[token("2", |lex| Ok(lex.slice().parse()?))]
        #[token("3", |_| Err(Fault::Said))]
        Number(u8),
        #[token("c", |lex| lex.slice().parse().ok())]
        Optional(Option<u8>),
    }
    assert_eq!(
        crate::show(Token::lexer("ab123c")),
        r#"Owned("a") 0..1, Chars(['b']) 1..2, Number(1) 2..3, Number(2) 3..4, Err 4..5, Optional(None) 5..6"#
    );
}

#[test]
fn what_rustc_infers_alone_stands() {
    fn parse<T: FromStr>(lex: &mut Scanner<Token>) -> Result<T, T::Err> {
        lex.slice().parse()
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[token("1", parse)]
        #[token("2", |_| { let untyped = 2; u8::try_from(untyped) })]
        #[token("3", |_| 1 + 2)]
        Number(u8),
        #[token("a", |lex| lex.slice().parse::<f32>().map(|_| ()))]
        Kept(Result<(), std::num::ParseFloatError>),
    }
    let tokens: Vec<_> = Token::lexer("123a").map(Result::unwrap).collect();
    assert_eq!(tokens[..3], [1, 2, 3].map(Token::Number));
    assert!(matches!(tokens[3], Token::Kept(Err(_))));
}

#[test]
fn an_error_callback_needs_no_annotation() {
    #[derive(Lexer, Debug)]
    #[lexer(error(Box<dyn std::error::Error>, |_| Box::new(std::fmt::Error)))]
    enum Token {
        #[regex("[0-9]+", |lex| Ok(lex.slice().parse()?))]
        Byte(#[allow(dead_code)] u8),
    }
    let errors: Vec<_> = Token::lexer("?256").map(Result::unwrap_err).collect();
    assert!(errors[0].is::<std::fmt::Error>() && errors[1].is::<ParseIntError>());
}
