//! The engine: finds the next match in a source, with no token type.
//!
//! A [`Cursor`](cursor::Cursor) takes each lexeme from the fastest of three tiers that can give it:
//!
//! 1. `block/` finds many tokens at once from bit masks, and queues them. A cursor takes it up
//!    only after a long stretch of plain scanning, and leaves it when it stops paying.
//! 2. `direct/` is code for the lexer's own states. It has no state and nothing to set up.
//! 3. `dfa/` walks the tables. It decides whatever the others leave.
//!
//! All three give the same tokens.

#[cfg(feature = "block")]
pub mod block;
pub mod cursor;
pub mod dfa;
#[cfg(feature = "direct")]
pub mod direct;
mod flags;
pub mod list;
pub mod matched;
pub mod memory;
mod memos;
pub mod modes;
mod resume;
pub mod step;
#[cfg(feature = "block")]
mod throttle;
pub mod tiers;
