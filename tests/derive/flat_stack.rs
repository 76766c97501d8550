//! The stack that a scan needs does not grow with its input, even unoptimised.

use lexgen::{Lexer, Skip};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"/\*(?s:.*?)\*/", skip("#[a-z]*\n", |_| ()))]
enum Token {
    #[regex("//.*\n", |_| Skip)]
    Comment,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
}

#[test]
fn a_million_comments_and_escapes_fit_a_small_stack() {
    const MILLION: usize = 1_000_000;
    let scan = || {
        for comment in ["/**/", "#\n", "//\n"] {
            let source = format!("{}\"{}\"", comment.repeat(MILLION), r"\n".repeat(MILLION));
            let items: Vec<_> = Token::lexer(&source).spanned().collect();
            assert_eq!(
                items,
                [(Ok(Token::Text), comment.len() * MILLION..source.len())]
            );
        }
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(scan).unwrap().join().unwrap();
}
