#[derive(lexgen::Lexer, Debug)]
#[lexer(skip " +")]
pub enum Token {
    #[token("let")]
    Let,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Int(u32),
}
