#![allow(dead_code)]
use lexgen::Lexer;

#[derive(Lexer)]
#[logos(skip " ", utf8 = false)]
//~ error @#@ takes its options in `#[lexer(...)]`
enum Options {
    #[token("a")]
    A,
}

#[derive(Lexer, logos::Logos)]
#[logos(skip " ")]
#[lexer(skip " ")]
enum Both {
    #[token("a")]
    A,
}

#[derive(Lexer)]
enum Parameter {
    //~ error @Parameter@ write `Scanner<Parameter>`, and import `lexgen::Scanner`
    #[token("a", callback)]
    A,
}

fn callback(_: &mut Lexer<Parameter>) {}
//~ error @Lexer@ found a trait

#[derive(Lexer)]
enum Field {
    //~ error @Field@ write `Scanner<Field>`
    #[token("a")]
    A,
}

struct Parser<'s>(lexgen::Lexer<'s, Field>);
//~ error @lexgen@ found a trait

// None of these is the trait: `Lexer<Innocent>`.
#[derive(Lexer)]
enum Innocent {}

const TEXT: [&str; 2] = ["Lexer<Innocent>", stringify!(Lexer<Innocent>)];

#[cfg(false)]
fn left_out(_: Lexer<Innocent>) {}

mod renamed {
    use lexgen::Scanner as Lexer;

    use super::Innocent;

    fn callback(_: &mut Lexer<Innocent>) {}
}

fn shadowed() {
    struct Lexer<T>(T);
    let _: Option<Lexer<Innocent>> = None;
}

mod stand_in {
    use logos::Logos;

    #[derive(Logos, PartialEq)]
    enum Old {
        #[regex("[a-z]")]
        Letter,
        #[token("a")]
        Tied,
        #[error]
        //~ error @error@ logos 0.12 ... remove `#[error]` ... unwrap_or ... priority
        #[regex(" +", logos::skip)]
        Error,
    }

    fn items_were_tokens() -> Vec<Old> {
        let mut lex = Old::lexer("");
        while let Some(token) = lex.next() {
            match token {
                Old::Error => return vec![token],
                _ => assert!(token == Old::Letter),
            }
        }
        lex.collect()
    }

    #[derive(Logos)]
    #[logos(error(u8, |_| "text"), skip("s", |_| 1_u8))]
    //~ error @|_| "@ returns `&str`, but the lexer's error is `u8`
    //~ error @|_| 1@ skip rule cannot return `u8`
    enum Types {
        #[token("a", |lex| lex.slice().parse::<u32>().ok())]
        //~ error @|lex|@ returns `Option<u32>`, but its variant has no field
        Unit,
        #[token("b", |lex| lex.slice())]
        //~ error @|lex|@ returns `&str`, but its variant holds `u32`
        Field(u32),
    }
}

fn main() {}
