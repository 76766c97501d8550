//! The lists that a cursor owns, which the compiler picks for each lexer.

use ::core::fmt::Debug;

use super::list::List;

/// A pair of types: one for the mode stack, and one for the memo.
pub trait Memory: Debug {
    /// A lexer with one mode has nothing to save, so its stack is only a count.
    type Stack: List;
    /// It needs room for `Tables::memo_len` items.
    type Tracks: List;
}

impl<Stack: List, Tracks: List> Memory for (Stack, Tracks) {
    type Stack = Stack;
    type Tracks = Tracks;
}
