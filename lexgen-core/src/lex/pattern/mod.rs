//! Flex's patterns: the text of one rule goes in, and nodes of the spec's forest come out.
//!
//! The derive's parser cannot serve, because nearly everything differs: quotes, escapes, bracket
//! classes, case folding, and definitions that are pasted in as text. A pattern that flex accepts
//! must mean here what it means there, and where that is surprising a warning says so.
//!
//! Open groups and the definitions being read are explicit stacks, so nothing recurses.
//! Start at `parser.rs`.

mod class;
mod definitions;
mod escape;
mod expand;
mod extent;
mod group;
mod leaf;
mod operator;
mod parser;
mod set;
mod state;

pub use extent::{definition_body, recover};
pub use parser::{NO_SIGN, special};
pub use state::Patterns;
