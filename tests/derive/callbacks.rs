//! Every type that a callback may return, and every way to write one.

use std::collections::HashMap;
use std::num::ParseIntError;

use lexgen::{Filter, FilterResult, Lexer, Scanner, Skip};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Default,
    Said(&'static str),
    Number,
    At(usize),
}

impl From<&'static str> for Fault {
    fn from(text: &'static str) -> Self {
        Fault::Said(text)
    }
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Fault::Number
    }
}

/// The digit after the rule's letter, which picks what the callback does.
fn pick<'s, T: Lexer<'s, Source = str>>(lex: &Scanner<'s, T>) -> u8 {
    lex.slice().as_bytes()[1] - b'0'
}

fn result<T>(pick: u8, value: T) -> Result<T, &'static str> {
    if pick == 0 { Ok(value) } else { Err("no") }
}

fn filter<T>(pick: u8, value: T) -> Filter<T> {
    if pick == 0 {
        Filter::Emit(value)
    } else {
        Filter::Skip
    }
}

fn filter_result<T>(pick: u8, value: T) -> FilterResult<T, &'static str> {
    match pick {
        0 => FilterResult::Emit(value),
        1 => FilterResult::Error("no"),
        _ => FilterResult::Skip,
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Fault)]
#[lexer(skip("s.", |_| ()), skip("t.", |_| Skip))]
#[lexer(skip("u.", |lex| result(pick(lex), ())), skip("v.", |lex| result(pick(lex), Skip)))]
enum Token {
    #[regex("a.", |_| ())]
    #[regex("b.", |lex| pick(lex) == 0)]
    #[regex("c.", |lex| result(pick(lex), ()).ok())]
    #[regex("d.", |lex| result(pick(lex), ()))]
    #[regex("e.", |lex| filter(pick(lex), ()))]
    #[regex("f.", |lex| filter_result(pick(lex), ()))]
    #[regex("g.", |_| Skip)]
    #[regex("h.", |lex| result(pick(lex), Skip))]
    #[regex("i.", |_| Token::Other)]
    #[regex("j.", |lex| result(pick(lex), Token::Other))]
    #[regex("k.", |lex| filter(pick(lex), Token::Other))]
    #[regex("l.", |lex| filter_result(pick(lex), Token::Other))]
    #[regex("m.", lexgen::skip)]
    #[regex("n.", |_| lexgen::Skip)]
    Unit,
    #[regex("A.", |_| 7)]
    #[regex("C.", |lex| result(pick(lex), 7).ok())]
    #[regex("D.", |lex| result(pick(lex), 7))]
    #[regex("E.", |lex| filter(pick(lex), 7))]
    #[regex("F.", |lex| filter_result(pick(lex), 7))]
    #[regex("G.", lexgen::skip)]
    #[regex("I.", |_| Token::Other)]
    #[regex("P.", |lex| lex.slice()[1..].parse())]
    Field(u8),
    Other,
}

#[test]
fn every_return_type() {
    let (unit, field, other) = (Ok(Token::Unit), Ok(Token::Field(7)), Ok(Token::Other));
    for (inputs, item) in [
        ("a0 b0 c0 d0 e0 f0", Some(unit)),
        ("A0 C0 D0 E0 F0 P7", Some(field)),
        ("i0 j0 k0 l0 I0", Some(other)),
        ("b1 c1 C1 ?", Some(Err(Fault::Default))),
        ("d1 f1 h1 j1 l1 D1 F1 u1 v1", Some(Err(Fault::Said("no")))),
        ("Px", Some(Err(Fault::Number))),
        ("e1 f2 g0 h0 k1 l2 m0 n0 E1 F2 G0 s0 t0 u0 v0", None),
    ] {
        for input in inputs.split(' ') {
            let source = format!("{input}a0");
            let first = item.clone().map(|item| (item, 0..input.len()));
            let expected: Vec<_> = first
                .into_iter()
                .chain([(Ok(Token::Unit), input.len()..source.len())])
                .collect();
            assert_eq!(
                Token::lexer(&source).spanned().collect::<Vec<_>>(),
                expected,
                "{input}"
            );
        }
    }
}

#[test]
fn every_way_to_write_a_callback() {
    fn constant<const A: u32, const B: u32>(_: &mut Scanner<'_, Token>) -> u32 {
        A + B
    }
    fn pop(lex: &Scanner<'_, Token>) -> u32 {
        lex.extras.len() as u32
    }
    fn give(value: u32) -> impl Fn(&mut Scanner<'_, Token>) -> u32 {
        move |_| value
    }
    impl Token {
        fn method(_: &mut Scanner<'_, Self>) -> u32 {
            5
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = HashMap<u8, u8>, error = Fault)]
    enum Token {
        #[token("0", callback = pop, priority = 9)]
        #[token("1", |lex| u32::from(lex.span().start < 2), ignore(case))]
        #[token("2", priority = 9, |_| HashMap::<u8, u8>::new().len() as u32 + (1 << 1),)]
        #[token("3", constant::<1, 2>)]
        #[token("4", |lex: &mut Scanner<'_, Token>| -> Result<u32, Fault> { Ok(lex.slice().parse()?) })]
        #[token("5", Self::method)]
        #[token("6", move |lex| { if lex.slice() == "6" { return Some(6); } None })]
        #[token("7", give(7))]
        Number { value: u32 },
    }
    let expected: Vec<_> = (0..8).map(|value| Ok(Token::Number { value })).collect();
    assert_eq!(Token::lexer("01234567").collect::<Vec<_>>(), expected);
}

#[test]
fn an_error_callback_makes_the_errors_that_no_rule_does() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Fault, |lex| Fault::At(lex.span().start)))]
    enum Token {
        #[token("a", |_| false)]
        #[token("b", |_| result(1, ()))]
        A,
    }
    let items: Vec<_> = Token::lexer("?ab").collect();
    assert_eq!(
        items,
        [Err(Fault::At(0)), Err(Fault::At(1)), Err(Fault::Said("no"))]
    );
}

#[test]
fn a_scanner_goes_on_after_a_callback_panicked() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("é", |lex| assert!(lex.slice().is_empty()))]
        Bad,
        #[token("a")]
        A,
    }
    let mut lex = Token::lexer("éa");
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| lex.next())).is_err());
    assert_eq!(lex.slice(), "é");
    assert_eq!(crate::show(lex), "A 2..3");
}

#[test]
fn a_lone_pop_is_the_mode_change_if_no_function_has_that_name() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("-", pop))]
    enum Token<'s> {
        #[token("(", |lex| lex.push(()))]
        Open,
        #[token(")", pop)]
        Close,
        #[token("]", pop)]
        Text(&'s str),
        #[eof(pop)]
        End,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(kinds, error(Fault, |lex| Fault::At(lex.span().end)))]
    enum Kinded {
        #[token(")", pop)]
        Close,
    }
    let shown = crate::show(Token::lexer("((()]-)]-("));
    assert_eq!(
        shown,
        "Open 0..1, Open 1..2, Open 2..3, Close 3..4, Text(\"]\") 4..5, \
         Err 6..7, Err 7..8, Err 8..9, Open 9..10, End 10..10"
    );
    let underflow = || Err(lexgen::Error::StackUnderflow);
    assert!(Token::lexer(")").eq([underflow(), underflow()]));
    assert!(Kinded::lexer(")").eq([Err(Fault::At(1))]));
}

mod imported_pop {
    use lexgen::Lexer;

    use self::library::*;

    mod library {
        pub fn pop<T>(_: &mut T) -> u8 {
            7
        }
    }

    #[test]
    fn a_lone_pop_finds_a_function_in_an_outer_scope() {
        #[derive(Lexer, Debug, PartialEq)]
        enum Token {
            #[token(")", pop)]
            Close(u8),
        }
        assert!(Token::lexer(")").eq([Ok(Token::Close(7))]));
    }
}

#[test]
fn a_function_may_have_the_name_of_an_argument() {
    macro_rules! counters {
        ($($name:ident)*) => {$(
            fn $name(lex: &mut Scanner<'_, Token>) {
                lex.extras.push(stringify!($name));
            }
        )*};
    }
    counters!(allow and begin callback except ignore mode pop priority push);
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'static str>, skip(" ", pop))]
    enum Token {
        #[token("0", allow)]
        #[token("1", and)]
        #[token("2", begin)]
        #[token("3", callback)]
        #[token("4", except)]
        #[token("5", ignore)]
        #[token("6", mode)]
        #[token("7", pop, priority = 9)]
        #[token("8", priority)]
        #[token("9", push)]
        #[eof(pop)]
        Any,
    }
    let mut lex = Token::lexer("0123456789 ");
    assert_eq!(lex.by_ref().collect::<Vec<_>>().len(), 11);
    assert_eq!(
        lex.extras.join(" "),
        "allow and begin callback except ignore mode pop priority push pop pop"
    );
    assert!(Token::lexer("7").all(|item| item == Ok(Token::Any)));
}
