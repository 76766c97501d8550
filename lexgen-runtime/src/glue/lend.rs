//! Ties a token type to the same type with another lifetime.

/// Implemented on a token with the lifetime `'static`, which stands for all others in `Stream`.
#[diagnostic::on_unimplemented(
    message = "a stream cannot lend its text to `{Self}`",
    note = "a token that borrows its text may have no generic parameter but that lifetime"
)]
pub trait Lend<'s> {
    /// The token that borrows for `'s`.
    type Token;
}
