//! Writes a compiled lexer as Rust, for the derive and for generated files alike.
//!
//! In go the tables, and a front end's expression for the token or the code of each rule. Out come
//! three layers, each of which calls the one before it:
//!
//! 1. `tiers` writes the tables and the direct tier, which find the rule that matches.
//! 2. `dispatch` writes the body of `Lexer::lex`, which turns that rule into an item.
//! 3. `glue` writes the impls that hold it.
//!
//! The first is text, since it is large and holds none of the user's code. The others are tokens,
//! so that the derive can give the user's code its spans.
//!
//! The user's module may give any name another meaning, even `Some` or `u32`. So every path written
//! here is absolute or starts at `__lexgen`, which the front end must make an alias of the
//! runtime's `__private` module, and every variable has a reserved prefix.

mod constants;
mod direct;
#[cfg(any(feature = "derive", feature = "lex"))]
pub(crate) mod dispatch;
#[cfg(any(feature = "derive", feature = "lex"))]
pub(crate) mod glue;
mod groups;
mod pack;
#[cfg(any(feature = "derive", feature = "lex"))]
mod runtime;
mod structure;
mod tiers;

#[cfg(any(feature = "derive", feature = "lex"))]
pub use self::runtime::{Runtime, VERSION, check_version};
pub use self::tiers::{Emitted, TIERS, tiers, tiers_in_module};
