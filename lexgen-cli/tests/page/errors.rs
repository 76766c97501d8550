//! Long errors, priorities, a word boundary and a lazy repeat.

#[derive(Lexer)]
#[lexer(skip " +")]
enum Token {
    #[token("aé")]
    Accent,
    #[regex(r"end\b")]
    End,
    #[regex("[b-z][a-z]*")]
    Word,
    #[regex(r#""[^"]*""#)]
    Text,
    #[regex(r"/\*.*?\*/")]
    Comment,
}
