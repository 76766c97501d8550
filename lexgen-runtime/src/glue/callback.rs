//! The types with which a callback passes over a match.

/// Returned by a callback to pass over the match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// Returned by a callback that either yields a token or passes over the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter<T> {
    /// Yield this token, or the rule's token with this field.
    Emit(T),
    /// Pass over the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FilterResult<T, E> {
    /// Yield this token, or the rule's token with this field.
    Emit(T),
    /// Pass over the match.
    Skip,
    /// Yield this error, converted with [`Into`].
    Error(E),
}
