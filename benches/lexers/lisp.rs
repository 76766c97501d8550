//! S-expressions, with the keywords of Cranelift's ISLE. A symbol is a run of anything but
//! delimiters, so keywords and numbers are both carved out of it.

mod harness;

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(skip r";[^\n]*")]
#[lexer(skip r"\(;[^;]*;+([^;)][^;]*;+)*\)")]
enum Token {
    #[token("and")] And,
    #[token("attr")] Attr,
    #[token("const")] Const,
    #[token("constructor")] Constructor,
    #[token("convert")] Convert,
    #[token("decl")] Decl,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("extractor")] Extractor,
    #[token("false")] False,
    #[token("form")] Form,
    #[token("if")] If,
    #[token("if-let")] IfLet,
    #[token("infallible")] Infallible,
    #[token("instantiate")] Instantiate,
    #[token("let")] Let,
    #[token("macro")] Macro,
    #[token("match")] Match,
    #[token("model")] Model,
    #[token("multi")] Multi,
    #[token("nodebug")] Nodebug,
    #[token("partial")] Partial,
    #[token("pragma")] Pragma,
    #[token("primitive")] Primitive,
    #[token("provide")] Provide,
    #[token("pure")] Pure,
    #[token("require")] Require,
    #[token("rule")] Rule,
    #[token("spec")] Spec,
    #[token("true")] True,
    #[token("type")] Type,

    #[regex(r#"[^ \t\r\n();"@$][^ \t\r\n();"@]*"#, priority = 1)]
    Symbol,
    #[regex(r#"\$[^ \t\r\n();"@]+"#)]
    Constant,
    #[regex("-?([0-9][0-9_]*|[0#][xX][0-9a-fA-F_]+|[0#][bB][01_]+)")]
    Integer,
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("@")] At,
    #[token("_")] Wildcard,
}

fn main() {
    harness::serve!(Token::lexer, |token| token as u32);
}
