//! The scanner's methods.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Lexer, Scanner, Skip};

use crate::show;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", extras = u32)]
enum Token<'s> {
    #[regex(r"\p{Alphabetic}+")]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.extras += 1)]
    Number,
    #[token(">>", |lex| lex.less(1))]
    #[token(">")]
    Greater,
    #[token("@", |lex| { lex.more(); Skip })]
    At,
    #[token("#", |lex| lex.bump(lex.remainder().find(';').unwrap_or(0)))]
    Hash,
}

#[test]
fn span_slice_remainder_and_source() {
    let mut lex = Token::lexer(" né 12");
    assert_eq!(lex.next(), Some(Ok(Token::Word("né"))));
    assert_eq!(
        (lex.span(), lex.slice(), lex.remainder(), lex.source()),
        (1..4, "né", " 12", " né 12")
    );
    assert_eq!(show(lex.clone()), "Number 5..7");
    assert_eq!(
        [lex.next(), lex.next(), lex.next()],
        [Some(Ok(Token::Number)), None, None]
    );
}

#[test]
fn less_more_and_bump_move_the_ends() {
    assert_eq!(
        show(Token::lexer(">>>")),
        "Greater 0..1, Greater 1..2, Greater 2..3"
    );
    assert_eq!(
        show(Token::lexer("@@a b")),
        r#"Word("@@a") 0..3, Word("b") 4..5"#
    );
    assert_eq!(show(Token::lexer("#a b;")), "Hash 0..4, Err 4..5");
}

#[test]
fn a_refused_bump_or_less_changes_nothing() {
    type Misuse = fn(&mut Scanner<'static, Token<'static>>);
    let misuses: [Misuse; 5] = [
        |l| l.bump(2),
        |l| l.bump(4),
        |l| l.bump(usize::MAX),
        |l| l.less(1),
        |l| l.less(3),
    ];
    for misuse in misuses {
        let mut lex = Token::lexer("é é");
        lex.next();
        assert!(catch_unwind(AssertUnwindSafe(|| misuse(&mut lex))).is_err());
        assert_eq!((lex.span(), lex.slice()), (0..2, "é"));
        assert_eq!(show(lex), r#"Word("é") 3..5"#);
    }
}

#[test]
fn peek_changes_nothing_that_can_be_seen() {
    let mut lex = Token::lexer_with_extras("a 1", 10);
    lex.next();
    for _ in 0..2 {
        assert_eq!(lex.peek(), Some(Ok(Token::Number)));
        assert_eq!((lex.span(), lex.extras), (0..1, 10));
    }
    assert_eq!((lex.next(), lex.extras), (Some(Ok(Token::Number)), 11));
    assert_eq!(lex.peek(), None);
}

#[test]
fn peek_gives_every_item_that_next_does() {
    let text = "a > 1 >> b ? @c #d; > > ".repeat(30);
    let mut lex = Token::lexer(&text);
    let mut count = 0;
    while let Some(peeked) = lex.peek() {
        assert_eq!(lex.next(), Some(peeked));
        count += 1;
    }
    assert_eq!((lex.next(), count), (None, 12 * 30));
}

#[test]
fn location_counts_characters_and_every_line_ending() {
    let mut lex = Token::lexer("\u{FEFF}é a\r\nb\rc\n\n𝄞d");
    let mut places = Vec::new();
    while lex.next().is_some() {
        let location = lex.location();
        places.push((location.line, location.column));
    }
    assert_eq!(places, [(1, 1), (1, 3), (2, 1), (3, 1), (5, 1), (5, 2)]);
}

#[test]
fn morph_keeps_the_place_and_the_extras() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u32)]
    enum Inner {
        #[regex("[^;]+", |lex| lex.extras)]
        Rest(u32),
    }
    let mut lex = Token::lexer("1 a b");
    lex.next();
    let inner = lex.morph::<Inner>();
    assert_eq!(inner.span(), 0..1);
    assert_eq!(show(inner), "Rest(1) 1..5");
}
