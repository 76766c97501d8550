#![doc = include_str!("../docs/derive.md")]
#![no_std]
#![forbid(unsafe_code)]

#[doc(hidden)]
pub use lexgen_macro::__generated_by;
pub use lexgen_macro::Lexer;
#[doc(hidden)]
pub use lexgen_runtime::__private;
#[cfg(feature = "std")]
pub use lexgen_runtime::Reader;
#[cfg(feature = "alloc")]
pub use lexgen_runtime::{
    Batch, Change, Document, EditError, Lend, Ready, Stream, StreamError, Text, TooLarge,
};
pub use lexgen_runtime::{
    Error, Filter, FilterResult, Kinds, Lexer, LexerMode, Location, Scanner, Skip, Source, Span,
    Spanned, TokenName, skip,
};
// Adaptors for parsers.
pub use lexgen_runtime::{IndentError, Indented, Layout, Offside, SpannedError, Triples};

/// What the derive imports to explain an attribute that no other derive claims.
#[doc(hidden)]
pub mod __stray {
    pub use lexgen_macro::stray_logos as logos;
}

/// Compiles and runs the Rust snippets of the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;

    #[doc = include_str!("../docs/captures.md")]
    struct Captures;

    #[doc = include_str!("../docs/limits.md")]
    struct Limits;

    #[doc = include_str!("../docs/patterns.md")]
    struct Patterns;

    #[doc = include_str!("../docs/recipes.md")]
    struct Recipes;

    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;

    #[cfg(feature = "std")]
    #[doc = include_str!("../docs/streams.md")]
    struct Streams;
}
