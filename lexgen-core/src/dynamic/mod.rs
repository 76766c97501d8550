//! Lexers whose rules come at run time: for highlighters, plug-ins and tokens in configuration.
//!
//! A [`Builder`] takes the derive's patterns, and a [`LexBuilder`] takes a Lex file. Both give a
//! [`Lexer`], which any number of [`Scanner`]s on any threads can borrow. They run the same engine
//! as compiled lexers do. The manual's page is `docs/dynamic.md`.
//!
//! ```
//! use lexgen_core::dynamic::Lexer;
//!
//! let lexer = Lexer::builder()
//!     .define("digit", "[0-9]")
//!     .token("Let", "let")
//!     .regex("Int", "{digit}+")
//!     .skip(r"\s+")
//!     .build()?;
//! let mut rows = Vec::new();
//! for (item, span) in lexer.scan("let 42").spanned() {
//!     rows.push((lexer.name(item?), span));
//! }
//! assert_eq!(rows, [("Let", 0..3), ("Int", 4..6)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod builder;
mod draft;
mod error;
mod from_lex;
mod lexer;
mod listing;
mod scanner;

#[doc(inline)]
pub use lexgen_runtime::{Error, Location, Source, Span};

pub use self::builder::Builder;
pub use self::error::BuildError;
pub use self::from_lex::LexBuilder;
pub use self::lexer::{Lexer, ModeId, RuleId};
pub use self::scanner::{Scanner, Spanned};

/// Compiles and runs the Rust snippets of the manual's page.
#[cfg(doctest)]
#[doc = include_str!("../../docs/dynamic.md")]
struct Manual;
