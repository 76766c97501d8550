//! Modes, their stack and the end of input.

use lexgen::{Error, Lexer};

use crate::show;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Text, Raw), skip(" ", mode = [Initial, Raw]))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z ]+", mode = Text)]
    Words,
    #[token("<", mode = any, push = Text)]
    Open,
    #[token(">", mode = any, pop)]
    Close,
    #[token("!", mode = Text, begin = Raw)]
    #[token("?", |lex| lex.push(TokenMode::Raw))]
    Bang,
    #[eof]
    End,
    #[eof(mode = Text, |lex| lex.span().start)]
    Unclosed(usize),
}

#[test]
fn rules_change_the_mode() {
    assert_eq!(
        show(Token::lexer("a <b c> d")),
        "Name 0..1, Open 2..3, Words 3..6, Close 6..7, Name 8..9, End 9..9"
    );
    assert_eq!(
        show(Token::lexer("<! a>b")),
        "Open 0..1, Bang 1..2, Err 3..4, Close 4..5, Name 5..6, End 6..6"
    );
}

#[test]
fn each_mode_has_its_own_end_once() {
    assert_eq!(show(Token::lexer("")), "End 0..0");
    assert_eq!(
        show(Token::lexer("<a")),
        "Open 0..1, Words 1..2, Unclosed(2) 2..2"
    );
    assert_eq!(show(Token::lexer("? ")), "Bang 0..1");
    let mut lex = Token::lexer(" ");
    assert_eq!(
        [lex.next(), lex.next(), lex.next()],
        [Some(Ok(Token::End)), None, None]
    );
}

#[test]
fn the_end_may_be_skipped() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a")]
        #[eof(lexgen::skip)]
        A,
    }
    assert_eq!(show(Token::lexer("a")), "A 0..1");
}

#[test]
fn a_parser_can_change_the_mode() {
    let mut lex = Token::lexer("a b>c");
    assert_eq!(lex.mode(), TokenMode::Initial);
    lex.push(TokenMode::Text);
    assert_eq!(
        (lex.next(), lex.mode()),
        (Some(Ok(Token::Words)), TokenMode::Text)
    );
    assert_eq!(
        (lex.next(), lex.mode()),
        (Some(Ok(Token::Close)), TokenMode::Initial)
    );
    lex.begin(TokenMode::Text);
    assert_eq!(lex.next(), Some(Ok(Token::Words)));
}

#[test]
fn a_pop_with_nothing_pushed_is_an_error_item() {
    let items: Vec<_> = Token::lexer(">a").collect();
    assert_eq!(
        items,
        [Err(Error::StackUnderflow), Ok(Token::Name), Ok(Token::End)]
    );
}

#[test]
fn a_push_past_the_limit_is_an_error_item() {
    let source = "<".repeat(1025);
    let errors = Token::lexer(&source)
        .spanned()
        .filter(|(item, _)| item.is_err());
    assert_eq!(
        errors.collect::<Vec<_>>(),
        [(Err(Error::StackOverflow), 1024..1025)]
    );
}

#[test]
fn an_error_type_that_converts_from_ours_learns_the_cause() {
    #[derive(Debug, PartialEq)]
    struct Wrapped(Error);
    impl From<Error> for Wrapped {
        fn from(error: Error) -> Self {
            Self(error)
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Wrapped)]
    enum Token {
        #[token("(", push = Initial)]
        Open,
        #[token(")", pop)]
        Close,
    }
    let items: Vec<_> = Token::lexer(")?").collect();
    assert_eq!(
        items,
        [
            Err(Wrapped(Error::StackUnderflow)),
            Err(Wrapped(Error::Unmatched))
        ]
    );
}
