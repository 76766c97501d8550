#![allow(dead_code)]
use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]", utf8 = false, ignore(case))]
//~ error @subpattern@ write `define name = "pattern"`
//~ error @utf8@ `#[lexer(bytes)]`
//~ error @ignore@ `ignore(case)` in each rule
#[lexer(error = "Fault", skip " ", "\t", skip("\r", "\n"))]
//~ error @"Fault"@ a type, without quotes
//~ error @"\t"@ needs its own `skip`
//~ error @"\n"@ a rule has one pattern
enum Attributes {
    #[token("a", "b")]
    //~ error @"b"@ give each its own attribute
    #[token("c" | "d")]
    //~ error @|@ give each its own attribute
    #[regex(NUMBER)]
    //~ error @NUMBER@ cannot read constants ... `(?&name)`
    #[regex("//.*", allow_greedy = true)]
    //~ error @allow_greedy@ leave it out
    #[token("e", ignore_case = true, priority: 3)]
    //~ error @ignore_case@ write `ignore(case)`
    //~ error @priority@ write `priority = 3`
    #[token("f", lexgen::Skip)]
    //~ error @lexgen@ write `lexgen::skip`
    #[token("g", callback = "function")]
    //~ error @"function"@ without quotes
    #[token("\n", |lex| lex.extras += 1)]
    //~ error @|lex|@ the lexer has none ... `#[lexer(extras = usize)]`
    #[token("\0", |lex| { lex.extras.line += 1; })]
    //~ error @|lex|@ the lexer has none
    #[regex("+")]
    //~ error @"@ write `#[token("+")]`
    #[regex("||")]
    //~ error @"@ write `#[token("||")]`
    #[regex("[+-*/]")]
    //~ error @"@ write `\-` for a hyphen
    Unit,
    #[token("true", true)]
    //~ error @true)@ write `|_| true`
    #[regex("[0-9]", lex.slice().parse().ok())]
    //~ error @lex.@ start the closure with `|lex|`
    Value(bool),
    #[regex("[A-Z]+")]
    Name(&'static str),
    //~ error @&@ declare `enum Attributes<'s>`, and write `&'s str`
}

#[derive(Lexer)]
#[lexer(modes(Inner))]
enum Words {
    #[regex(" +", skip)]
    //~ error @skip@ there is no function `skip`: write `lexgen::skip`
    Blank,
    #[token("a", ignore_case, begin = Inner)]
    //~ error @ignore_case@ write `ignore(case)`
    #[token("b", Inner)]
    //~ error @Inner@ write `mode = Inner` ... `begin = Inner`
    Value(u8),
}

mod imported {
    use lexgen::{Lexer, skip};

    #[derive(Lexer)]
    enum Fine {
        #[regex(" +", skip)]
        Blank,
    }
}

#[derive(Lexer)]
#[lexer(define digit = "[0-9]", allow(unused_definition))]
enum Patterns {
    #[regex("...")]
    //~ warning @"@ `.` matches any character ... `#[token(...)]`
    Ellipsis,
    #[regex("^[0-9]+$")]
    //~ warning @"@ the whole input ... drop the `^` and `$`
    Number,
    #[token("{digit}+")]
    //~ warning @"@ write `#[regex(...)]`
    Digits,
}

fn main() {}
