//! C11 before preprocessing, with `$` in names as GCC allows.
//! `peers/c.l` and `peers/c.re` have the same rules in the same order.

mod harness;

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(define exponent = "[eE][+-]?[0-9]+")]
#[lexer(skip r"[ \t\r\n\x0B\x0C]+")]
#[lexer(skip r"\\\r?\n")]
#[lexer(skip r"//[^\n]*")]
#[lexer(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Token {
    #[token("auto")] Auto,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("char")] Char,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("float")] Float,
    #[token("for")] For,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("inline")] Inline,
    #[token("int")] Int,
    #[token("long")] Long,
    #[token("register")] Register,
    #[token("restrict")] Restrict,
    #[token("return")] Return,
    #[token("short")] Short,
    #[token("signed")] Signed,
    #[token("sizeof")] Sizeof,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("typedef")] Typedef,
    #[token("union")] Union,
    #[token("unsigned")] Unsigned,
    #[token("void")] Void,
    #[token("volatile")] Volatile,
    #[token("while")] While,
    #[token("_Alignas")] Alignas,
    #[token("_Alignof")] Alignof,
    #[token("_Atomic")] Atomic,
    #[token("_Bool")] Bool,
    #[token("_Complex")] Complex,
    #[token("_Generic")] Generic,
    #[token("_Imaginary")] Imaginary,
    #[token("_Noreturn")] Noreturn,
    #[token("_Static_assert")] StaticAssert,
    #[token("_Thread_local")] ThreadLocal,

    #[regex("[a-zA-Z_$][a-zA-Z0-9_$]*")]
    Name,
    #[regex("([0-9]+|0[xX][0-9a-fA-F]+)[uUlL]*")]
    IntLiteral,
    #[regex(r"(([0-9]+\.[0-9]*|\.[0-9]+)(?&exponent)?|[0-9]+(?&exponent))[fFlL]?")]
    #[regex(r"0[xX][0-9a-fA-F]*\.?[0-9a-fA-F]*[pP][+-]?[0-9]+[fFlL]?")]
    FloatLiteral,
    #[regex(r"[LuU]?'([^'\\\n]|\\.)+'")]
    CharLiteral,
    #[regex(r#"([LuU]|u8)?"([^"\\\n]|\\.|\\\n)*""#)]
    StringLiteral,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("->")] Arrow,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("&")] Amp,
    #[token("*")] Star,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] Le,
    #[token(">=")] Ge,
    #[token("==")] EqEq,
    #[token("!=")] Ne,
    #[token("^")] Caret,
    #[token("|")] Pipe,
    #[token("&&")] AmpAmp,
    #[token("||")] PipePipe,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token(";")] Semi,
    #[token("=")] Eq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
    #[token("&=")] AmpEq,
    #[token("^=")] CaretEq,
    #[token("|=")] PipeEq,
    #[token(",")] Comma,
    #[token("#")] Hash,
    #[token("##")] HashHash,
}

fn main() {
    harness::serve!(Token::lexer, |token| token as u32);
}
