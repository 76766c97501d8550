//! What the compiler writes and the engine reads. It is private: both always come from one release.
//!
//! `tables` is the whole lexer, for the general walk. `ending` and `keywords` serve the direct
//! tier, and `plan`, with its roles, prefilters and resolutions, the block tier.
//!
//! Tables are plain bytes that safe code can forge, so the engine checks or masks every index, and
//! bounds every loop. Wrong tables give wrong tokens or a panic, and nothing worse.
#![allow(missing_docs)]

pub mod bounds;
pub mod ending;
#[cfg(feature = "direct")]
pub mod keywords;
pub mod packed;
#[cfg(feature = "block")]
pub mod plan;
#[cfg(feature = "block")]
pub mod prefilter;
#[cfg(feature = "block")]
mod resolution;
#[cfg(feature = "block")]
pub mod role;
pub mod tables;
pub mod tagged;
