//! Characters beside raw bytes.

#[derive(Lexer)]
#[lexer(bytes, skip " ")]
enum Token {
    #[regex("(?<=é)a")]
    After,
    #[token("aé")]
    Both,
    #[regex(b"\xC3")]
    Lead,
}
