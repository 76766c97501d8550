//! The scanner and engine behind lexgen's derive. Depend on `lexgen-rs`, not on this crate.
//!
//! Every module here is also copied into generated scanners, so modules are flat, reach
//! each other through `super::`, and name the standard library as `::core`.
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
#![deny(unsafe_code)]
// Let chains would not compile in the copies that edition 2021 crates hold.
#![allow(clippy::collapsible_if)]
#![cfg_attr(not(feature = "engine"), allow(dead_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// What users see.
#[cfg(feature = "engine")]
mod callback;
#[cfg(feature = "engine")]
mod error;
#[cfg(feature = "engine")]
mod kinds;
#[cfg(feature = "engine")]
mod lexer;
#[cfg(feature = "engine")]
mod location;
#[cfg(feature = "engine")]
mod name;
#[cfg(feature = "engine")]
mod scanner;
#[cfg(feature = "engine")]
mod source;

// Adaptors for parsers.
#[cfg(feature = "engine")]
mod indented;
#[cfg(feature = "engine")]
mod offside;
#[cfg(feature = "engine")]
mod parsers;

// What only derived lexers call.
#[cfg(feature = "engine")]
mod lend;
#[cfg(feature = "engine")]
mod loan;
#[cfg(feature = "engine")]
mod returned;

// What only scanners from Lex files call.
#[cfg(feature = "actions")]
mod action;

// Streams.
#[cfg(feature = "stream")]
mod buffer;
#[cfg(feature = "stream")]
mod feed;
#[cfg(feature = "stream")]
mod gate;
#[cfg(feature = "stream")]
mod probe;
#[cfg(all(feature = "stream", feature = "std"))]
mod reader;
#[cfg(feature = "stream")]
mod ready;
#[cfg(feature = "stream")]
mod stream;
#[cfg(feature = "stream")]
mod stream_error;

// Batches, on one thread or several.
#[cfg(feature = "batch")]
mod batch;
#[cfg(feature = "parallel")]
mod board;
#[cfg(feature = "batch")]
mod columns;
#[cfg(feature = "parallel")]
mod parallel;
#[cfg(feature = "parallel")]
mod speculate;
#[cfg(any(feature = "batch", feature = "relex"))]
mod too_large;

// Relexing.
#[cfg(feature = "relex")]
mod document;
#[cfg(feature = "relex")]
mod edit;
#[cfg(feature = "relex")]
mod piece;
#[cfg(feature = "relex")]
mod relex;
#[cfg(feature = "relex")]
mod rescan;
#[cfg(feature = "relex")]
mod stacks;
#[cfg(feature = "relex")]
mod text;
#[cfg(feature = "relex")]
mod tree;

// The table format, which is all that the compiler needs.
mod plan;
mod role;
mod short;
mod sieve;
mod tables;
mod verdict;

// The engine: a queue of checked guesses, then the short walk, then the general walk.
#[cfg(feature = "engine")]
mod cursor;
#[cfg(feature = "engine")]
mod cut;
#[cfg(feature = "engine")]
mod fill;
#[cfg(feature = "engine")]
mod guard;
#[cfg(feature = "engine")]
mod guess;
#[cfg(feature = "engine")]
mod memo;
#[cfg(feature = "engine")]
mod memory;
#[cfg(feature = "engine")]
mod mend;
#[cfg(feature = "engine")]
mod modes;
#[cfg(feature = "engine")]
mod pace;
#[cfg(feature = "engine")]
mod prefix;
#[cfg(feature = "engine")]
mod queue;
#[cfg(feature = "engine")]
mod resume;
#[cfg(feature = "engine")]
mod settle;
#[cfg(feature = "engine")]
#[allow(dead_code, reason = "the portable path has no lanes")]
mod sift;
#[cfg(feature = "engine")]
mod split;
#[cfg(feature = "engine")]
mod walk;

// Byte tests, 64 at a time.
#[cfg(all(
    feature = "engine",
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod avx2;
#[cfg(all(
    feature = "engine",
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod avx2_lanes;
#[cfg(all(
    feature = "engine",
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod avx2_list;
#[cfg(all(
    feature = "engine",
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod avx512;
#[cfg(all(
    feature = "engine",
    target_arch = "aarch64",
    target_endian = "little",
    target_feature = "neon",
    not(feature = "forbid_unsafe")
))]
mod neon;
#[cfg(all(
    feature = "engine",
    target_arch = "aarch64",
    target_endian = "little",
    target_feature = "neon",
    not(feature = "forbid_unsafe")
))]
mod neon_lanes;
#[cfg(all(
    feature = "engine",
    target_arch = "aarch64",
    target_endian = "little",
    target_feature = "neon",
    not(feature = "forbid_unsafe")
))]
mod neon_list;
#[cfg(all(
    feature = "engine",
    any(target_arch = "x86_64", target_arch = "aarch64"),
    not(feature = "forbid_unsafe")
))]
#[allow(dead_code)]
mod nibbles;
#[cfg(feature = "engine")]
mod portable;
#[cfg(all(
    feature = "engine",
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod processor;
#[cfg(all(
    feature = "engine",
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod sse2;
#[cfg(feature = "engine")]
mod vector;

#[cfg(feature = "engine")]
pub use self::callback::{Filter, FilterResult, Skip, skip};
#[cfg(feature = "engine")]
pub use self::error::Error;
#[cfg(feature = "engine")]
pub use self::indented::Indented;
#[cfg(feature = "engine")]
pub use self::kinds::Kinds;
#[cfg(feature = "engine")]
pub use self::lexer::Lexer;
#[cfg(feature = "engine")]
pub use self::location::Location;
#[cfg(feature = "engine")]
pub use self::name::TokenName;
#[cfg(feature = "engine")]
pub use self::offside::{IndentError, Layout, Offside};
#[cfg(feature = "engine")]
pub use self::parsers::{SpannedError, Triples};
#[cfg(feature = "engine")]
pub use self::scanner::{Scanner, Span, Spanned};
#[cfg(feature = "engine")]
pub use self::source::Source;

#[cfg(feature = "batch")]
pub use self::batch::Batch;
#[cfg(all(feature = "stream", feature = "std"))]
pub use self::reader::Reader;
#[cfg(any(feature = "batch", feature = "relex"))]
pub use self::too_large::TooLarge;
#[cfg(feature = "relex")]
pub use self::{document::Document, edit::Change, edit::EditError, text::Text};
#[cfg(feature = "stream")]
pub use self::{ready::Ready, stream::Stream, stream_error::StreamError};

/// What generated code and lexgen's own crates call. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "actions")]
    pub use super::action::{OrError, Value, Yielded, guess};
    #[cfg(feature = "batch")]
    pub use super::columns::{Columns, Rules};
    #[cfg(feature = "engine")]
    pub use super::cursor::{Cursor, Step};
    #[cfg(feature = "engine")]
    pub use super::guard::SURROUNDINGS;
    #[cfg(feature = "engine")]
    pub use super::kinds::{KeepsSkipping, Kinds, KindsNeedsCallbacksThatOnlyRead, keeps_kind};
    #[cfg(feature = "engine")]
    pub use super::lend::Lend;
    #[cfg(feature = "engine")]
    pub use super::lexer::{Lexer, Mode};
    #[cfg(feature = "engine")]
    pub use super::location::Locator;
    #[cfg(feature = "engine")]
    pub use super::memory::{Fixed, Memory};
    #[cfg(feature = "parallel")]
    pub use super::parallel::Split;
    pub use super::plan::Plan;
    #[cfg(feature = "engine")]
    pub use super::prefix::Extent;
    #[cfg(feature = "engine")]
    pub use super::queue::Queue;
    #[cfg(feature = "relex")]
    pub use super::relex::Relexer;
    #[cfg(feature = "engine")]
    pub use super::returned::{Convert, Field, Outcome, SkipReturned, call, fault, outcome};
    pub use super::role::{Mark, Role};
    #[cfg(feature = "engine")]
    pub use super::scanner::{advance, set_partial};
    pub use super::short::{Run, Short};
    pub use super::sieve::Sieve;
    #[cfg(not(feature = "engine"))]
    pub use super::tables::SURROUNDINGS;
    pub use super::tables::{Ints, Rows, STACK_LIMIT, Tables, cold};
    #[cfg(feature = "engine")]
    pub use super::vector::Path;
    #[cfg(feature = "stream")]
    pub use super::{buffer::Buffer, feed::Feed, gate::Fault};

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
            "kinds" "lend" "loan" "prefix"
            "buffer" "feed" "gate" "probe" "reader" "ready" "stream" "stream_error"
            "batch" "board" "columns" "parallel" "speculate" "too_large"
            "document" "edit" "piece" "relex" "rescan" "stacks" "text" "tree"
            "plan" "role" "sieve" "tables"
            "cursor" "cut" "fill" "guard" "guess" "memo" "memory" "mend" "modes" "pace" "queue" "resume" "settle" "short" "sift" "split" "verdict" "walk"
            "avx2" "avx2_lanes" "avx2_list" "avx512" "neon" "neon_lanes" "neon_list" "nibbles" "portable" "processor" "sse2" "vector"
        }
    };
}
