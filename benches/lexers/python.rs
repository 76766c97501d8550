//! Python 3: newlines are tokens, names are Unicode, and an f-string is one token.

mod harness;

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(define digits = "[0-9](_?[0-9])*")]
#[lexer(define exponent = "[eE][+-]?(?&digits)")]
#[lexer(define float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
#[lexer(define prefix = "[rRuUbBfFtT]|[bBfFtT][rR]|[rR][bBfFtT]")]
#[lexer(define escape = r"\\(.|\r?\n)")]
#[lexer(skip r"[ \t\x0C]+")]
#[lexer(skip r"\\\r?\n")]
#[lexer(skip r"#[^\r\n]*")]
enum Token {
    #[token("False")] False,
    #[token("None")] None,
    #[token("True")] True,
    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("del")] Del,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("global")] Global,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("is")] Is,
    #[token("lambda")] Lambda,
    #[token("nonlocal")] Nonlocal,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] Pass,
    #[token("raise")] Raise,
    #[token("return")] Return,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[regex(r"\r?\n")]
    Newline,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("(?&digits)|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    Integer,
    #[regex("(?&float)")]
    Float,
    #[regex("((?&float)|(?&digits))[jJ]")]
    Imaginary,
    #[regex(r#"(?&prefix)?"([^"\\\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)?'([^'\\\n]|(?&escape))*'")]
    String,
    #[regex(r#"(?&prefix)?"""("{0,2}([^"\\]|(?&escape)))*""""#)]
    #[regex(r"(?&prefix)?'''('{0,2}([^'\\]|(?&escape)))*'''")]
    LongString,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(";")] Semi,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("->")] Arrow,
    #[token(":=")] Walrus,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("**")] StarStar,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("@")] At,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("&")] Amp,
    #[token("|")] Pipe,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] Le,
    #[token(">=")] Ge,
    #[token("==")] EqEq,
    #[token("!=")] Ne,
    #[token("=")] Eq,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("**=")] StarStarEq,
    #[token("/=")] SlashEq,
    #[token("//=")] SlashSlashEq,
    #[token("%=")] PercentEq,
    #[token("@=")] AtEq,
    #[token("&=")] AmpEq,
    #[token("|=")] PipeEq,
    #[token("^=")] CaretEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
}

fn main() {
    harness::serve!(Token::lexer, |token| token as u32);
}
