//! What the engine answers, and what it is told of its source.

/// What the engine found. The cursor's span says where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A match of the rule at this place in the spec, counted from 0.
    Match(u32),
    /// No rule matches.
    Unmatched,
    /// A `pop` found nothing pushed.
    Underflow,
    /// A `push` found the stack full.
    Overflow,
    /// Matches that take no text have changed the mode too many times. This takes one character.
    Cycle,
    /// The end of the source, now and on every later call, unless the source is a prefix.
    End,
}

/// How much of the input a source is.
///
/// In a prefix the engine takes a lexeme only if no text that could follow would change it. At any
/// other it is *suspended*: it gives `Step::End` with an empty span at the place to go on from, and
/// a later call may bring a longer source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// All of it.
    Whole,
    /// More may follow. In a `str` it does not end inside a character.
    Prefix,
    /// All that can be read of it. Matches end there, but no end-of-input rule fires.
    Broken,
}
