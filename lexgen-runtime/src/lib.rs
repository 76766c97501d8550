//! The scanner and engine behind lexgen's derive. Depend on `lexgen-rs`, not on this crate.
//!
//! The folders are listed from the top down, and each uses only those after it. All are also
//! copied into generated scanners, so they name the standard library as `::core`.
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

#[cfg(feature = "engine")]
mod adapt;
#[cfg(feature = "batch")]
mod batch;
#[cfg(feature = "relex")]
mod relex;
#[cfg(feature = "stream")]
mod stream;

#[cfg(feature = "engine")]
mod api;

#[cfg(feature = "engine")]
mod glue;

#[cfg(feature = "engine")]
mod engine;

#[cfg(all(feature = "engine", feature = "direct"))]
mod arch;

mod format;

#[cfg(feature = "sources")]
mod sources;

#[cfg(feature = "engine")]
pub use self::{
    adapt::indented::Indented,
    adapt::offside::{IndentError, Layout, Offside},
    adapt::parsers::{SpannedError, Triples},
    api::lexer::{Lexer, LexerMode},
    api::scanner::{Scanner, Span, Spanned, skip},
    api::{kinds::Kinds, location::Location, name::TokenName, source::Source},
    glue::callback::{Filter, FilterResult, Skip},
    glue::error::Error,
};

#[cfg(any(feature = "batch", feature = "relex"))]
pub use self::api::too_large::TooLarge;
#[cfg(feature = "batch")]
pub use self::batch::fill::Batch;
#[cfg(feature = "relex")]
pub use self::relex::{document::Document, edit::Change, edit::EditError, text::Text};
#[cfg(all(feature = "stream", feature = "std"))]
pub use self::stream::reader::Reader;
#[cfg(feature = "stream")]
pub use self::stream::{error::StreamError, lend::Lend, push::Stream, ready::Ready};

/// What generated code and lexgen's own crates call. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "groups")]
    pub use crate::api::groups::captures;
    #[cfg(feature = "batch")]
    pub use crate::batch::columns::{Columns, Rules};
    #[cfg(feature = "parallel")]
    pub use crate::batch::parallel::Split;
    pub use crate::format::bounds::{boundary, cold, is_continuation};
    pub use crate::format::ending::{Ending, Found};
    #[cfg(feature = "direct")]
    pub use crate::format::keywords::Keywords;
    pub use crate::format::packed::{DIGITS, SHORTEST_REPEAT, unpack};
    pub use crate::format::tables::{Ints, Rows, STACK_LIMIT, Tables};
    pub use crate::format::tagged::Tagged;
    #[cfg(feature = "block")]
    pub use crate::format::{plan::Plan, prefilter::Prefilter, role::Role};
    #[cfg(feature = "engine")]
    pub use crate::glue::action::{OrError, Value, Yielded, act, guess_value, scan};
    #[cfg(feature = "relex")]
    pub use crate::relex::relexer::Relexer;
    #[cfg(feature = "sources")]
    pub use crate::sources::SOURCES;
    #[cfg(feature = "stream")]
    pub use crate::{api::buffer::Buffer, stream::feed::Feed, stream::window::Fault};
    #[cfg(feature = "engine")]
    pub use crate::{
        api::kinds::{KeepsSkipping, Kinds, KindsNeedsCallbacksThatOnlyRead, keeps_kind},
        api::lexer::{Lexer, LexerMode as Mode},
        api::{location::Locator, scanner::advance, shared_locator::SharedLocator},
        engine::dfa::walk::Walker,
        engine::list::{Growing, Inline, List},
        engine::matched::{Matched, Subject},
        engine::modes::ModeStack,
        engine::step::{Extent, Step},
        engine::tiers::{NoTiers, STRETCH, Tier, Tiers},
        engine::{cursor::Cursor, memory::Memory},
        glue::captures::{Captured, refusal},
        glue::lend::Lend,
        glue::returned::{Convert, Field, Outcome, call, fault, into_error},
    };
    #[cfg(all(feature = "engine", feature = "block"))]
    pub use crate::{arch::Isa, engine::block::fill::Kernels};
    #[cfg(all(feature = "engine", feature = "direct"))]
    pub use crate::{
        arch::{Baseline, chunk::Chunk, portable::Word},
        engine::direct::chars::{char_at, char_before, has_char},
        engine::direct::exit::{back_up, can_rewind, error, short_error},
        engine::direct::run::{Run, common_prefix, has_literal},
        engine::direct::single::Singles,
    };
}
