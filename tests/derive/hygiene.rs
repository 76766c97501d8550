//! The derive in surroundings that it does not control.
#![warn(clippy::pedantic)]

use std::fmt::{Debug, Write};
use std::marker::PhantomData;
use std::str::FromStr;

use ::lexgen::{self, Lexer};

use crate::package::Package;
use crate::show;

/// Its types and values have the names of those that generated code is likely to use.
const HOSTILE: &str = r#"
    #![no_std]
    #![no_implicit_prelude]
    #![forbid(unsafe_code, deprecated)]
    #![deny(warnings, missing_docs, unused_qualifications, unreachable_pub, unused_results)]
    #![deny(elided_lifetimes_in_paths, single_use_lifetimes, unused_lifetimes, trivial_casts)]
    #![allow(dead_code, non_camel_case_types, non_upper_case_globals)]
    //! A library.
    struct Result; struct Option; struct Some; struct None; struct Ok; struct Err;
    struct Default; struct str; struct u8; struct u16; struct u32; struct u64; struct usize;
    struct lex; struct rule; struct error; struct token; struct mode; struct field; struct index;
    mod core {} mod lexgen {}
    /// A token.
    #[derive(::renamed::Lexer, ::core::fmt::Debug)]
    #[lexer(modes(Inner), names, skip(" ", |_| ()))]
    pub enum Token<'s> {
        /// One.
        #[token("a", push = Inner)] Error,
        /// Two.
        #[token("b", mode = Inner, pop)] Source(&'s ::core::primitive::str),
        /// Three.
        #[token("c", |_| true)] Extras,
        /// Four.
        #[eof] Mode,
        /// Five.
        #[token("d", |_| 1)] Memory { #[doc = "Six."] rule: i8 },
    }
"#;

#[test]
fn a_strict_crate_with_no_prelude_and_a_renamed_dependency() {
    for edition in ["2018", "2024"] {
        let package = Package::new(&format!("hostile{edition}"), edition, "renamed");
        package.write("src/lib.rs", HOSTILE);
        let main = format!(
            r#"fn main() {{
                let lex = <hostile{edition}::Token as renamed::Lexer>::lexer("ab cd");
                print!("{{:?}}", lex.flatten().collect::<Vec<_>>());
            }}"#
        );
        package.write("src/main.rs", main);
        assert_eq!(
            package.run(),
            r#"[Error, Source("b"), Extras, Memory { rule: 1 }, Mode]"#
        );
    }
}

#[test]
fn a_dependency_renamed_to_a_keyword() {
    for (keyword, edition) in [("gen", "2024"), ("gen", "2021"), ("match", "2021")] {
        let package = Package::new(&format!("{keyword}{edition}"), edition, keyword);
        let main = format!(
            r#"use r#{keyword}::Lexer;
            #[derive(Lexer, Debug)] #[lexer(names)] enum Token {{ #[token("a")] A }}
            fn main() {{ print!("{{:?}}", Token::lexer("a").next()) }}"#
        );
        package.write("src/main.rs", main);
        assert_eq!(package.run(), "Some(Ok(A))");
    }
}

#[test]
fn hundreds_of_variants() {
    let mut variants = String::new();
    for n in 0..600 {
        let callback = if n % 70 == 69 { ", |_| true" } else { "" };
        writeln!(variants, r#"#[token("K{n}"{callback})] K{n},"#).unwrap();
    }
    let program = r#"
        use lexgen::Lexer;
        #[derive(Lexer, Debug)] #[lexer(skip " ")] enum Plain { VARIANTS }
        #[derive(Lexer, Debug)] #[lexer(skip " ")] enum Mixed { Owned(String), VARIANTS }
        fn main() {
            let source: String = (0..600).map(|n| format!("K{n} ")).collect();
            Plain::lexer(&source).for_each(|token| print!("{:?} ", token.unwrap()));
            Mixed::lexer(&source).for_each(|token| print!("{:?} ", token.unwrap()));
        }"#;
    let package = Package::new("hundreds", "2021", "lexgen");
    package.write("src/main.rs", program.replace("VARIANTS", &variants));
    let names: Vec<_> = (0..600).chain(0..600).map(|n| format!("K{n} ")).collect();
    assert_eq!(package.run(), names.concat());
}

#[test]
fn inside_macro_rules() {
    macro_rules! lexer {
        ($name:ident, $option:meta, $extras:ty, $mode:ident, $($variant:ident $text:literal $callback:expr),*) => {
            #[derive(Lexer, Debug)]
            #[lexer(crate = $crate::hygiene::lexgen, $option, extras = $extras, modes($mode), skip " ")]
            enum $name {
                $(#[token($text, $callback, mode = any, begin = $mode)] $variant,)*
                #[regex("[0-9]", |lex| lex.extras.is_empty(), mode = $mode)]
                Digit,
            }
        };
    }
    fn lex<T>(_: T) {}
    lexer!(First, order = declared, Vec<u8>, On, A "a" |lex| lex.slice() == "a", B "b" lex);
    lexer!(Second, skip("-"), String, On, C "c" |_| ());
    assert_eq!(show(First::lexer(" ab1")), "A 1..2, B 2..3, Digit 3..4");
    assert_eq!(show(Second::lexer("-c")), "C 1..2");
}

#[test]
fn cfg_discriminants_and_raw_identifiers() {
    #[allow(non_camel_case_types)]
    #[derive(Lexer, Debug)]
    #[lexer(modes(r#In), define r#type = "t")]
    #[repr(i16)]
    enum r#enum {
        #[cfg(not(test))]
        #[token("a")]
        Gone = 1,
        #[cfg(test)]
        #[token("a")]
        r#fn = -7,
        #[cfg_attr(test, regex("{type}", begin = r#In))]
        #[cfg_attr(not(test), token("a"))]
        r#match = 1 << 9,
        #[token("u", mode = r#In)]
        Tuple() = 3,
    }
    assert_eq!(
        show(r#enum::lexer("atu")),
        "fn 0..1, match 1..2, Tuple 2..3"
    );
    assert_eq!(r#enum::lexer("").mode(), enumMode::Initial);
}

#[test]
#[deny(deprecated)]
fn a_deprecated_variant_warns_only_its_users() {
    #[derive(Lexer, Debug)]
    #[lexer(names)]
    enum Token {
        #[deprecated]
        #[token("a")]
        Old,
    }
    assert_eq!(show(Token::lexer("a")), "Old 0..1");
}

#[test]
fn type_and_const_parameters() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type Text = &str, extras = Vec<Text>)]
    enum Token<Text: Debug, Number: FromStr = u8, const LONGEST: usize = 2>
    where
        Text: Clone,
    {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]+", |lex| lex.slice().parse::<Number>().ok().filter(|_| lex.span().len() <= LONGEST))]
        Number(Number),
    }
    assert_eq!(
        show(Token::<_>::lexer("a12b123")),
        r#"Word("a") 0..1, Number(12) 1..3, Word("b") 3..4, Err 4..7"#
    );
    assert_eq!(
        Token::<_, i64, 3>::lexer("999").next(),
        Some(Ok(Token::Number(999)))
    );
}

#[test]
fn several_lifetimes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'text, extras = &'s [u8])]
    enum Token<'s, 'text: 's> {
        #[token("a")]
        Text(&'text str),
        #[token("b", |lex| lex.extras)]
        Table(&'s [u8]),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = Option<fn(&str) -> &str>)]
    enum Unrelated<'s> {
        #[token("a", |_| PhantomData)]
        Mark(PhantomData<&'s ()>),
    }
    let tokens: Vec<_> = Token::lexer_with_extras("ab", &[1]).flatten().collect();
    assert_eq!(tokens, [Token::Text("a"), Token::Table(&[1])]);
    let token: Unrelated<'static> = Unrelated::lexer(&String::from("a"))
        .next()
        .unwrap()
        .unwrap();
    assert_eq!(token, Unrelated::Mark(PhantomData));
}
