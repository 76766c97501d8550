//! Rust again, as a compiler would lex it: tokens carry values, callbacks compute them,
//! lines are counted in the extras, and the consumer matches on the token.

mod harness;

use lexgen::{FilterResult, Lexer, Scanner, Skip};
use std::borrow::Cow;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unmatched,
    Number,
    Unclosed,
}

#[rustfmt::skip]
enum Keyword {
    As, Async, Await, Break, Const, Continue, Crate, Dyn, Else, Enum, Extern, Fn, For, If, Impl,
    In, Let, Loop, Match, Mod, Move, Mut, Pub, Ref, Return, SelfValue, SelfType, Static, Struct,
    Super, Trait, Type, Unsafe, Use, Where, While,
}

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(extras = u32)]
#[lexer(error = Fault)]
#[lexer(define name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(define digits = "[0-9][0-9_]*")]
#[lexer(define exponent = "[eE][+-]?[0-9_]+")]
#[lexer(define width = "[iu](8|16|32|64|128|size)")]
#[lexer(skip r"[ \t\r]+")]
#[lexer(skip("\n", newline))]
#[lexer(skip r"//[^\n]*")]
enum Token<'s> {
    #[token("/*", block_comment)]
    #[regex(r"//[/!][^\n]*", |lex| &lex.slice()[3..])]
    Doc(&'s str),

    #[token("as", |_| Keyword::As)]
    #[token("async", |_| Keyword::Async)]
    #[token("await", |_| Keyword::Await)]
    #[token("break", |_| Keyword::Break)]
    #[token("const", |_| Keyword::Const)]
    #[token("continue", |_| Keyword::Continue)]
    #[token("crate", |_| Keyword::Crate)]
    #[token("dyn", |_| Keyword::Dyn)]
    #[token("else", |_| Keyword::Else)]
    #[token("enum", |_| Keyword::Enum)]
    #[token("extern", |_| Keyword::Extern)]
    #[token("fn", |_| Keyword::Fn)]
    #[token("for", |_| Keyword::For)]
    #[token("if", |_| Keyword::If)]
    #[token("impl", |_| Keyword::Impl)]
    #[token("in", |_| Keyword::In)]
    #[token("let", |_| Keyword::Let)]
    #[token("loop", |_| Keyword::Loop)]
    #[token("match", |_| Keyword::Match)]
    #[token("mod", |_| Keyword::Mod)]
    #[token("move", |_| Keyword::Move)]
    #[token("mut", |_| Keyword::Mut)]
    #[token("pub", |_| Keyword::Pub)]
    #[token("ref", |_| Keyword::Ref)]
    #[token("return", |_| Keyword::Return)]
    #[token("self", |_| Keyword::SelfValue)]
    #[token("Self", |_| Keyword::SelfType)]
    #[token("static", |_| Keyword::Static)]
    #[token("struct", |_| Keyword::Struct)]
    #[token("super", |_| Keyword::Super)]
    #[token("trait", |_| Keyword::Trait)]
    #[token("type", |_| Keyword::Type)]
    #[token("unsafe", |_| Keyword::Unsafe)]
    #[token("use", |_| Keyword::Use)]
    #[token("where", |_| Keyword::Where)]
    #[token("while", |_| Keyword::While)]
    Keyword(Keyword),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),

    #[regex("(?&name)", |lex| lex.slice())]
    #[regex("r#(?&name)", |lex| &lex.slice()[2..])]
    Name(&'s str),
    #[regex("'(?&name)", |lex| &lex.slice()[1..])]
    Lifetime(&'s str),
    #[regex("(?&digits)(?&width)?", |lex| integer(lex.slice(), 10))]
    #[regex("0x[0-9a-fA-F_]+(?&width)?", |lex| integer(&lex.slice()[2..], 16))]
    #[regex("0o[0-7_]+(?&width)?", |lex| integer(&lex.slice()[2..], 8))]
    #[regex("0b[01_]+(?&width)?", |lex| integer(&lex.slice()[2..], 2))]
    Integer(u64),
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(f32|f64)?", float)]
    #[regex("(?&digits)(f32|f64)", float)]
    Float(f64),
    #[regex(r"b?'([^'\\\n]|\\.|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F_]+\})'", |lex| unquote(lex.slice()).chars().next())]
    Char(char),
    #[regex(r#"[bc]?"([^"\\]|\\.|\\\n)*""#, |lex| unquote(lex.slice()))]
    #[regex(r#"[bc]?r#*""#, raw_string)]
    String(Cow<'s, str>),

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("&")] Amp,
    #[token("|")] Pipe,
    #[token("&&")] AmpAmp,
    #[token("||")] PipePipe,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("^=")] CaretEq,
    #[token("&=")] AmpEq,
    #[token("|=")] PipeEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
    #[token("=")] Eq,
    #[token("==")] EqEq,
    #[token("!=")] Ne,
    #[token(">")] Gt,
    #[token("<")] Lt,
    #[token(">=")] Ge,
    #[token("<=")] Le,
    #[token("@")] At,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] Ellipsis,
    #[token("..=")] DotDotEq,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token("::")] PathSep,
    #[token("->")] Arrow,
    #[token("=>")] FatArrow,
    #[token("#")] Hash,
    #[token("$")] Dollar,
    #[token("?")] Question,
    #[token("~")] Tilde,
}

fn newline<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Skip {
    lex.extras += 1;
    Skip
}

/// Comments nest, and those that start with `/**` or `/*!` are documentation.
fn block_comment<'s>(lex: &mut Scanner<'s, Token<'s>>) -> FilterResult<&'s str, Fault> {
    let rest = lex.remainder();
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        match rest.as_bytes()[at..] {
            [b'/', b'*', ..] => (depth, at) = (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
            [_, ..] => at += 1,
            [] => return FilterResult::Error(Fault::Unclosed),
        }
    }
    lex.bump(at);
    match rest[..at - 2].strip_prefix(['*', '!']) {
        Some(text) => FilterResult::Emit(text),
        None => FilterResult::Skip,
    }
}

fn integer(text: &str, radix: u32) -> Result<u64, Fault> {
    text.chars()
        .filter(|&c| c != '_')
        .map_while(|c| c.to_digit(radix))
        .try_fold(0u64, |value, digit| {
            value.checked_mul(radix.into())?.checked_add(digit.into())
        })
        .ok_or(Fault::Number)
}

fn float<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Result<f64, Fault> {
    let text = lex.slice();
    let digits = text.split_once('f').map_or(text, |(digits, _)| digits);
    digits.replace('_', "").parse().map_err(|_| Fault::Number)
}

/// The text between the quotes, with its one-letter escapes replaced.
fn unquote(literal: &str) -> Cow<'_, str> {
    let quoted = literal.trim_start_matches(['b', 'c']);
    let text = &quoted[1..quoted.len() - 1];
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let mut chars = text.chars();
    let unescaped = std::iter::from_fn(|| match chars.next()? {
        '\\' => chars.next().map(|c| match c {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            '0' => '\0',
            other => other,
        }),
        other => Some(other),
    });
    Cow::Owned(unescaped.collect())
}

fn raw_string<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Result<Cow<'s, str>, Fault> {
    let closer = format!("\"{}", lex.slice().trim_matches(|c| c != '#'));
    let rest = lex.remainder();
    let (text, _) = rest.split_once(&closer).ok_or(Fault::Unclosed)?;
    lex.bump(text.len() + closer.len());
    Ok(Cow::Borrowed(text))
}

/// Stands for a parser: it branches on the kind and reads the value.
fn consume(token: Token<'_>) -> u32 {
    let (kind, value) = match token {
        Token::Doc(text) => (0, text.len() as u32),
        Token::Keyword(keyword) => (1, keyword as u32),
        Token::Bool(value) => (2, value.into()),
        Token::Name(text) => (3, text.len() as u32),
        Token::Lifetime(text) => (4, text.len() as u32),
        Token::Integer(value) => (5, value as u32),
        Token::Float(value) => (6, value as u32),
        Token::Char(value) => (7, value.into()),
        Token::String(text) => (8, text.len() as u32),
        Token::LParen => (9, 0),
        Token::RParen => (9, 1),
        Token::LBracket => (9, 2),
        Token::RBracket => (9, 3),
        Token::LBrace => (9, 4),
        Token::RBrace => (9, 5),
        Token::Plus => (9, 6),
        Token::Minus => (9, 7),
        Token::Star => (9, 8),
        Token::Slash => (9, 9),
        Token::Percent => (9, 10),
        Token::Caret => (9, 11),
        Token::Bang => (9, 12),
        Token::Amp => (9, 13),
        Token::Pipe => (9, 14),
        Token::AmpAmp => (9, 15),
        Token::PipePipe => (9, 16),
        Token::Shl => (9, 17),
        Token::Shr => (9, 18),
        Token::PlusEq => (9, 19),
        Token::MinusEq => (9, 20),
        Token::StarEq => (9, 21),
        Token::SlashEq => (9, 22),
        Token::PercentEq => (9, 23),
        Token::CaretEq => (9, 24),
        Token::AmpEq => (9, 25),
        Token::PipeEq => (9, 26),
        Token::ShlEq => (9, 27),
        Token::ShrEq => (9, 28),
        Token::Eq => (9, 29),
        Token::EqEq => (9, 30),
        Token::Ne => (9, 31),
        Token::Gt => (9, 32),
        Token::Lt => (9, 33),
        Token::Ge => (9, 34),
        Token::Le => (9, 35),
        Token::At => (9, 36),
        Token::Dot => (9, 37),
        Token::DotDot => (9, 38),
        Token::Ellipsis => (9, 39),
        Token::DotDotEq => (9, 40),
        Token::Comma => (9, 41),
        Token::Semi => (9, 42),
        Token::Colon => (9, 43),
        Token::PathSep => (9, 44),
        Token::Arrow => (9, 45),
        Token::FatArrow => (9, 46),
        Token::Hash => (9, 47),
        Token::Dollar => (9, 48),
        Token::Question => (9, 49),
        Token::Tilde => (9, 50),
    };
    value << 4 | kind
}

fn main() {
    harness::serve!(Token::lexer, consume);
}
