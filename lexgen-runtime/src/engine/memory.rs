//! The lists that a cursor owns, which the compiler picks for each lexer.

use ::core::fmt::Debug;

use super::list::List;

/// A pair of types: one for the mode stack, and one for the memo.
pub trait Memory: Debug {
    /// A lexer with one mode has nothing to save, so its stack is only a count.
    type Stack: List<Item = u16>;
    /// Room for `Tables::memo_len` states, which only a build with no allocator uses.
    type Tracks: List;
}

impl<Stack: List<Item = u16>, Tracks: List> Memory for (Stack, Tracks) {
    type Stack = Stack;
    type Tracks = Tracks;
}
