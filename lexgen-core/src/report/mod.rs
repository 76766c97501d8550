//! Diagnostics go in, with the files that they point into, and text for a terminal comes out.
//!
//! codespan-reporting draws them. What this adds is that the result is always short and safe to
//! print: long lines are cut, control characters are masked, and only so many are shown.

mod excerpt;
mod pieces;
mod render;
mod source;

pub use excerpt::Excerpt;
pub use render::{render, render_each};
pub use source::SourceFile;
