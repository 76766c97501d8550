//! Patterns in the `regex` crate's syntax, with definitions, look-around and complement.
//!
//! Text goes in, and a [`Resolver`] adds its nodes to a [`Forest`], or gives errors that point
//! into it. regex-syntax does the parsing, once `mask.rs` has hidden our extensions from it.
//! `lower.rs` turns its tree into nodes. A definition is parsed once, and lowered once for each
//! set of flags that it is used under. The Lex front end has its own parser, and shares the rest.

mod assertion;
mod class;
mod flags;
mod lower;
mod mask;
mod nearest;
mod parse;
mod pattern;
mod resolve;
#[cfg(test)]
mod tests;

pub use assertion::{ahead, behind};
pub use class::character;
pub use flags::Flags;
pub use lower::anchor;
pub use mask::{is_name, pasting_matters};
pub use nearest::did_you_mean;
pub use pattern::{Expression, Pattern, Source};
pub use resolve::Resolver;

use crate::diagnostic::{Diagnostics, Place};
use crate::spec::{Forest, Limits, NodeId};

/// Adds one pattern that uses no definition. Its text starts at `place.range.start`.
///
/// `bytes` says that the source is `&[u8]`, so that `(?-u)` may match any byte.
pub fn standalone(
    forest: &mut Forest,
    text: &str,
    place: Place,
    flags: Flags,
    bytes: bool,
    limits: &Limits,
) -> Result<NodeId, Diagnostics> {
    let mut resolver = Resolver::new(&[], bytes, limits);
    let node = resolver.add(forest, &Pattern::regex(text, place).into(), flags);
    node.ok_or_else(|| resolver.finish())
}
