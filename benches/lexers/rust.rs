//! Rust 2024, with Unicode names. Block comments do not nest here; `compiler.rs` nests them.

mod harness;

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(define name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(define digits = "[0-9][0-9_]*")]
#[lexer(define exponent = "[eE][+-]?[0-9_]+")]
#[lexer(define width = "[iu](8|16|32|64|128|size)")]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(skip r"//[^\n]*")]
#[lexer(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Token {
    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("crate")] Crate,
    #[token("dyn")] Dyn,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("impl")] Impl,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("match")] Match,
    #[token("mod")] Mod,
    #[token("move")] Move,
    #[token("mut")] Mut,
    #[token("pub")] Pub,
    #[token("ref")] Ref,
    #[token("return")] Return,
    #[token("self")] SelfValue,
    #[token("Self")] SelfType,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("super")] Super,
    #[token("trait")] Trait,
    #[token("true")] True,
    #[token("type")] Type,
    #[token("unsafe")] Unsafe,
    #[token("use")] Use,
    #[token("where")] Where,
    #[token("while")] While,
    #[token("_", priority = 3)] Underscore,

    #[regex("(?&name)")]
    Name,
    #[regex("r#(?&name)")]
    RawName,
    #[regex("'(?&name)")]
    Lifetime,
    #[regex("((?&digits)|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+)(?&width)?")]
    Integer,
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(f32|f64)?")]
    #[regex("(?&digits)(f32|f64)")]
    Float,
    #[regex(r"b?'([^'\\\n]|\\.|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F_]+\})'")]
    Char,
    #[regex(r#"[bc]?"([^"\\]|\\.|\\\n)*""#)]
    String,
    #[regex(r#"[bc]?r#*""#, |lex| raw_string_rest(lex.slice(), lex.remainder()).map(|n| lex.bump(n)).is_some())]
    RawString,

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

/// The length of what follows the opener of a raw string, its closer included.
fn raw_string_rest(opener: &str, rest: &str) -> Option<usize> {
    let hashes = opener.trim_matches(|c| c != '#');
    rest.match_indices('"')
        .find(|(at, _)| rest[at + 1..].starts_with(hashes))
        .map(|(at, _)| at + 1 + hashes.len())
}

fn main() {
    harness::serve!(Token::lexer, |token| token as u32);
}
