//! A text's tokens, kept exact through edits.
//!
//! The text is cut into pieces, each of which knows how far its scan looked. An edit scans again
//! from the first piece that saw it, until the new pieces fall in step with the old.

pub mod document;
pub mod edit;
mod piece;
pub mod relexer;
mod rescan;
mod stacks;
pub mod text;
mod tree;
