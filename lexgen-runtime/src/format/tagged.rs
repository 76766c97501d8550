//! A rule's tagged DFA as tables. It finds the groups in a token that the rule has matched.

use super::tables::Ints;

/// A DFA from state 0, whose edges copy offsets into registers.
#[derive(Clone, Copy, Debug)]
pub struct Tagged<'a> {
    /// Where the column changes among the characters or bytes above ASCII, in ascending order.
    pub bounds: Ints<'a>,
    /// The column of each ASCII character, and then that from each of `bounds` on.
    pub columns: Ints<'a>,
    /// `width` cells for each state. One that reads has a 0, the copies for the token's end, and for
    /// each column a target and copies. A test has a state of the lexer that leads to the dead one
    /// unless the assertion holds, and the targets for yes and for no.
    pub rows: Ints<'a>,
    /// Lists of pairs, each ended by a 0: a register plus one, and its source. That is 0 for the
    /// offset reached, or else a register plus one.
    pub copies: Ints<'a>,
    pub width: usize,
    /// Whether it reads characters, or else bytes.
    pub utf8: bool,
}

impl Tagged<'_> {
    /// The number of ASCII characters.
    pub const ASCII: usize = 128;
    /// What a register holds until it is set.
    pub const UNSET: usize = usize::MAX;
}
