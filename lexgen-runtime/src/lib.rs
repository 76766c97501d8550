//! The scanner and engine behind lexgen's derive. Depend on `lexgen-rs`, not on this crate.
//!
//! Every module here is also copied into generated scanners, so modules are flat, reach
//! each other through `super::`, and name the standard library as `::core`.
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// What users see.
mod callback;
mod error;
mod lexer;
mod location;
mod name;
mod scanner;
mod source;

// Adaptors for parsers.
mod indented;
mod offside;
mod parsers;

// What only derived lexers call.
mod returned;

// What only scanners from Lex files call.
#[cfg(feature = "actions")]
mod action;

// The table format.
mod plan;
mod tables;

// The engine: guesses from a window, then the short walk, then the general walk.
mod cursor;
mod cut;
mod fill;
mod guard;
mod memo;
mod memory;
mod modes;
mod queue;
mod resume;
mod short;
mod split;
mod walk;

// Byte tests, 64 at a time.
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod avx2;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod avx512;
#[cfg(all(
    target_arch = "aarch64",
    target_endian = "little",
    target_feature = "neon",
    not(feature = "forbid_unsafe")
))]
mod neon;
mod portable;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod processor;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod sse2;
mod vector;

pub use self::callback::{Filter, FilterResult, Skip, skip};
pub use self::error::Error;
pub use self::indented::Indented;
pub use self::lexer::Lexer;
pub use self::location::Location;
pub use self::name::TokenName;
pub use self::offside::{IndentError, Layout, Offside};
pub use self::parsers::{SpannedError, Triples};
pub use self::scanner::{Scanner, Span, Spanned};
pub use self::source::Source;

/// What generated code and lexgen's own crates call. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "actions")]
    pub use super::action::{OrError, Value, Yielded, guess};
    pub use super::cursor::{Cursor, Step};
    pub use super::lexer::Mode;
    pub use super::location::Locator;
    pub use super::memory::{Fixed, Memory};
    pub use super::modes::STACK_LIMIT;
    pub use super::plan::{Plan, Role, Sieve};
    pub use super::queue::Queue;
    pub use super::returned::{Convert, Field, Outcome, SkipReturned, call, cold, fault, outcome};
    pub use super::scanner::advance;
    pub use super::short::{Run, Short};
    pub use super::tables::{Ints, Rows, Tables};
    pub use super::vector::Path;

    /// The name and text of each module, `lib` first.
    #[cfg(feature = "sources")]
    pub const SOURCES: &[(&str, &str)] = {
        macro_rules! sources {
            ($($name:literal)*) => { &[$(($name, include_str!(concat!($name, ".rs")))),*] };
        }
        sources! {
            "lib"
            "callback" "error" "lexer" "location" "name" "returned" "scanner" "source"
            "indented" "offside" "parsers"
            "action"
            "plan" "tables"
            "cursor" "cut" "fill" "guard" "memo" "memory" "modes" "queue" "resume" "short" "split" "walk"
            "avx2" "avx512" "neon" "portable" "processor" "sse2" "vector"
        }
    };
}
