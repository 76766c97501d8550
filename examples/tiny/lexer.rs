//! The tokens. Modes handle strings and comments, and callbacks parse the literals.

use lexgen::{Lexer, Scanner, Span, SpannedError};

use crate::{Diagnostic, error};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = Fault, extras = CommentStart, modes(Quoted, Comment))]
#[lexer(define name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(skip r"[ \t\n]+", skip "//.*")]
// The mode stack counts how deep comments nest.
#[lexer(skip(r"/\*", |lex| lex.extras = CommentStart(lex.span()), push = Comment))]
#[lexer(skip(r"/\*", mode = Comment, push = Comment), skip(r"\*/", mode = Comment, pop))]
#[lexer(skip(r"[^*/]+|[*/]", mode = Comment))]
pub enum Token<'s> {
    #[token("else")]
    Else,
    #[token("fn")]
    Fn,
    #[token("if")]
    If,
    #[token("let")]
    Let,
    #[token("print")]
    Print,
    #[token("return")]
    Return,
    #[token("while")]
    While,

    #[regex("{name}")]
    #[lexer(name = "a name")]
    Name(&'s str),
    // The letters make `12ab` one bad number, not a number and a name.
    #[regex("[0-9][0-9a-zA-Z_]*", integer)]
    #[lexer(name = "a number")]
    Int(i64),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    #[lexer(name = "a truth value")]
    Bool(bool),

    #[token("\"", push = Quoted)]
    #[lexer(name = "a string")]
    OpenQuote,
    #[regex(r#"([^"\\$\n]|\$(?!\{))+"#, mode = Quoted)]
    Text(&'s str),
    #[regex(r"\\(u\{[0-9a-zA-Z]*\}|.)?", escape, mode = Quoted)]
    Escape(char),
    #[token("${", mode = Quoted, push = Initial)]
    Interpolate,
    // A string ends with its line, so a missing quote does not spoil the lines after it.
    #[token("\"", mode = Quoted, pop)]
    #[token("\n", unclosed_string, mode = Quoted, pop)]
    #[eof(unclosed_string, mode = Quoted)]
    #[lexer(name = "the end of the string")]
    CloseQuote,

    // A plain brace pushes too, so that each `}` returns to the mode of its partner.
    #[token("{", push = Initial)]
    OpenBrace,
    #[token("}", pop)]
    CloseBrace,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("=")]
    Assign,
    #[token("!")]
    Not,
    #[token("||")]
    Or,
    #[token("&&")]
    And,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEqual,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,

    #[eof(|lex| Err::<(), _>(Fault::UnclosedComment(lex.extras.0.clone())), mode = Comment)]
    #[lexer(name = "the end of the file")]
    End,
}

/// Where the last outermost comment opened.
#[derive(Default)]
pub struct CommentStart(Span);

#[derive(Debug)]
pub enum Fault {
    Scanner(lexgen::Error),
    BadNumber,
    LargeNumber,
    BadEscape,
    UnclosedString,
    UnclosedComment(Span),
}

impl From<lexgen::Error> for Fault {
    fn from(error: lexgen::Error) -> Self {
        Self::Scanner(error)
    }
}

fn integer<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Result<i64, Fault> {
    let text = lex.slice().replace('_', "");
    let (digits, radix) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ => (text.as_str(), 10),
    };
    i64::from_str_radix(digits, radix).map_err(|error| match error.kind() {
        std::num::IntErrorKind::PosOverflow => Fault::LargeNumber,
        _ => Fault::BadNumber,
    })
}

fn escape<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Result<char, Fault> {
    let code_point = |text: &str| {
        let digits = text.strip_prefix("u{")?.strip_suffix('}')?;
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)
    };
    match &lex.slice()[1..] {
        "n" => Ok('\n'),
        "t" => Ok('\t'),
        "\\" => Ok('\\'),
        "\"" => Ok('"'),
        "$" => Ok('$'),
        other => code_point(other).ok_or(Fault::BadEscape),
    }
}

fn unclosed_string<'s>(_: &mut Scanner<'s, Token<'s>>) -> Result<(), Fault> {
    Err(Fault::UnclosedString)
}

pub fn diagnostic(SpannedError { error: fault, span }: SpannedError<Fault>) -> Diagnostic {
    match fault {
        Fault::Scanner(lexgen::Error::StackUnderflow) => error("this brace closes nothing", span),
        Fault::Scanner(cause) => error(cause, span),
        Fault::BadNumber => {
            error("this is not a number", span).with_note("numbers look like 1_000, 0xFF and 0b101")
        }
        Fault::LargeNumber => error("this number is too large", span)
            .with_note(format!("the largest is {}", i64::MAX)),
        Fault::BadEscape => error("unknown escape", span)
            .with_note(r#"the escapes are \n, \t, \\, \", \$ and \u{1F980}"#),
        Fault::UnclosedString => error("the string is not closed", span.start..span.start),
        Fault::UnclosedComment(start) => error("this comment is not closed", start),
    }
}
