//! The automata behind a lexer, and questions about regular languages. Feature `theory`.
//!
//! - [`Language`] is a regular language: operations, questions and conversions.
//! - [`Rules`] is a lexer's spec. [`Rules::explain`] shows its automaton being built, and
//!   [`Rules::diff`] finds a shortest input that two specs tokenise differently.
//!
//! Everything works over characters, and refuses work past the limits in [`Settings`].
//!
//! ```
//! use lexgen_core::theory::{Language, Notation, Settings};
//!
//! let settings = Settings::new();
//! let pattern = Language::from_pattern("(a|b)*abb", &settings)?;
//! let grammar = Language::from_file("S -> aS | bS | abb", &settings)?;
//! assert_eq!(pattern, grammar);
//! assert_eq!(pattern.states(), 4);
//! assert_eq!(grammar.convert(Notation::Regex)?, "[ab]*abb\n");
//! # Ok::<(), lexgen_core::theory::Error>(())
//! ```

// From the top down, each using only those after it: `diff`, `explain` and `language`, which are
// public; `files`; `steps`; `construct`; `term`; `page`; `automaton`; `chars`.
mod automaton;
mod budget;
mod chars;
mod construct;
mod diff;
mod error;
mod explain;
mod files;
mod intern;
mod language;
mod page;
mod rules;
mod settings;
mod steps;
mod term;
#[cfg(test)]
mod tests;

#[doc(hidden)]
pub use chars::quote;
pub use diff::Comparison;
pub use error::Error;
pub use explain::{Explanation, Format, Stage};
pub use language::{Language, Notation, Pumping};
pub use rules::Rules;
pub use settings::{Method, Settings};
