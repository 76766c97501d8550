//! What the arguments of a rule and the kind of source do to a pattern.

use lexgen::Lexer;

use crate::show;

#[test]
fn a_byte_source_takes_characters_and_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(bytes)]
    enum Token<'s> {
        #[token("é", ignore(case))]
        Letter,
        #[token(b"k\xC9", ignore(case))]
        Pair,
        #[regex(b"\xFF[\x80-\x82]+")]
        #[regex(r"(?-u)\xFE.")]
        Raw(&'s [u8]),
    }
    let source = b"\xC3\x89K\xC9k\xE9\xFF\x80\x82\xFE\xC3";
    let expected = "Letter 0..2, Pair 2..4, Err 4..5, Err 5..6, Raw([255, 128, 130]) 6..9, Raw([254, 195]) 9..11";
    assert_eq!(show(Token::lexer(source)), expected);
    let mut lex = Token::lexer(b"\xFE!");
    assert!(matches!(lex.next(), Some(Ok(Token::Raw(raw))) if raw == b"\xFE!"));
}

#[test]
fn priorities_and_literals_settle_ties() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z][a-z]")]
        Pair,
        #[token("if")]
        If,
        #[regex("x[a-z]*", priority = 5)]
        X,
        #[token("{a}.")]
        Literal,
    }
    assert_eq!(
        show(Token::lexer("if ab xy {a}.")),
        "If 0..2, Pair 3..5, X 6..8, Literal 9..13"
    );
}

#[test]
fn a_kept_bom_is_input() {
    #[derive(Lexer, Debug)]
    #[lexer(keep_bom)]
    enum Token {
        #[token("\u{FEFF}")]
        Bom,
    }
    assert_eq!(show(Token::lexer("\u{FEFF}")), "Bom 0..3");
}

#[test]
fn anchors_know_crlf_and_words() {
    #[derive(Lexer, Debug)]
    #[lexer(order = declared)]
    enum Token {
        #[regex(r"(?mR)^a$")]
        Line,
        #[regex(r"\<b\>")]
        Word,
        #[regex(r"(?-u:\b)b")]
        AsciiWord,
        #[regex(r"(?<=^|-)c\Z")]
        Last,
        #[regex("(?s).", lexgen::skip)]
        Other,
    }
    assert_eq!(show(Token::lexer("a\r\naa\ra")), "Line 0..1, Line 6..7");
    assert_eq!(show(Token::lexer("b éb xb")), "Word 0..1, AsciiWord 4..5");
    assert_eq!(show(Token::lexer("c-c")), "Last 2..3");
}
