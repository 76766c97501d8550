//! The C scanner that comes from a Lex file.

mod harness;

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/c.rs"));
}

fn main() {
    harness::serve!(scanner::lexer, |token| token as u32);
}
