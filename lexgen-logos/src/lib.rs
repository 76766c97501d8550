//! A stand-in for [logos](https://docs.rs/logos) 0.16, on lexgen's compiler and engine.
//! Change the dependency, and no source:
//!
//! ```toml
//! logos = { package = "lexgen-logos", version = "0.1" }
//! ```
//!
//! ```
//! # use lexgen_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[token("+")]
//!     Plus,
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u32),
//! }
//!
//! let mut lex = Token::lexer("40 + ?");
//! assert_eq!(lex.next(), Some(Ok(Token::Number(40))));
//! assert_eq!(lex.next(), Some(Ok(Token::Plus)));
//! assert_eq!((lex.next(), lex.span()), (Some(Err(())), 5..6));
//! ```
//!
//! lexgen's `docs/from-logos.md` lists where the two differ.
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
#![deny(unsafe_code)]

mod derived;
mod lexer;
pub mod source;

#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;
pub use lexgen_runtime::{Filter, FilterResult, Skip, Span};

pub use self::lexer::{Lexer, Logos, SpannedIter, skip};
pub use self::source::Source;

/// What generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_runtime::__private::*;

    pub use crate::derived::{Derived, advance};
}

/// Compiles and runs the Rust snippets of the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/from-logos.md")]
struct Manual;
