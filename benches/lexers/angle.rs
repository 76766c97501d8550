//! On a run of `<`, each token starts a search for `>` that fails at the end of the input.

mod harness;

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("<")]
    Less,
    #[regex("<[^>]*>")]
    Tag,
}

fn main() {
    harness::serve!(Token::lexer, |token| token as u32);
}
