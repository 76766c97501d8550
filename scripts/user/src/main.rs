//! A user's crate, which `scripts/check-release` gives a manifest and builds.
#![deny(warnings)]
#![expect(dead_code, reason = "only `Debug` reads the numbers")]

mod derived;
mod stand_in;

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/scanner.rs"));
}

fn show(tokens: impl Iterator<Item: std::fmt::Debug>) {
    println!("{:?}", tokens.collect::<Vec<_>>());
}

fn main() {
    let text = "let x 42";
    show(<derived::Token as lexgen::Lexer>::lexer(text));
    show(<stand_in::Token as logos::Logos>::lexer(text));
    show(scanner::lexer(text));
}
