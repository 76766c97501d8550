//! The general walk: the textbook's longest match over the tables, one byte at a time.
//!
//! It handles every lexer and every input. The faster tiers fall back on it, and are tested
//! against it.

mod assertion;
mod certain;
mod fallback;
mod groups;
pub mod longest;
pub mod memo;
mod trailing;
pub mod walk;
