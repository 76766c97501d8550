//! The lists that a cursor owns, which the compiler picks for each lexer.

use ::core::fmt::Debug;

use super::list::List;
use super::matched::Matched;

/// A pair of types: one for the mode stack, and one for the memo.
pub trait Memory: Debug {
    /// A lexer with one mode has nothing to save, so its stack is only a count.
    type Stack: List<Item = u16>;
    /// Room for `Tables::memo_len` states, which only a build with no allocator uses.
    type Tracks: List;
    /// Room for the last match if the lexer has groups, and else none.
    #[cfg(feature = "groups")]
    type Matches: AsRef<[Matched]> + AsMut<[Matched]> + Copy + Default + Send + Sync;
    /// Whether it has groups.
    #[cfg(feature = "groups")]
    const HAS_GROUPS: bool = size_of::<Self::Matches>() > 0;
}

impl<Stack: List<Item = u16>, Tracks: List> Memory for (Stack, Tracks) {
    type Stack = Stack;
    type Tracks = Tracks;
    #[cfg(feature = "groups")]
    type Matches = [Matched; 0];
}

/// The memory of a lexer with groups.
#[cfg(feature = "groups")]
impl<Stack: List<Item = u16>, Tracks: List> Memory for (Stack, Tracks, Matched) {
    type Stack = Stack;
    type Tracks = Tracks;
    type Matches = [Matched; 1];
}
