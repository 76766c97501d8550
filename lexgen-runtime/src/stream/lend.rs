//! Which token a stream gives for the text that it lends.

use crate::api::lexer::Lexer;
use crate::glue::lend::Lend as Reborrow;

/// A token type that a [`Stream`](crate::Stream) can give for text that it lends for `'s`.
///
/// A stream is of `Token<'static>`, and gives `Token<'s>`. Every derived lexer has this trait,
/// unless its extras borrow the text, or its tokens do and it has other generic parameters.
/// Name it to write a function for any stream:
///
/// ```
/// use lexgen::{Lend, Stream};
///
/// fn count<'s, T: Lend<'s>>(stream: &'s mut Stream<T>) -> usize {
///     stream.tokens().count()
/// }
/// ```
pub trait Lend<'s>: Lexer<'static> {
    /// The same token type, with the lifetime `'s`.
    type Token: Lexer<'s, Source = Self::Source, Extras = Self::Extras, Memory = Self::Memory>;
}

impl<'s, T: Lexer<'static> + Reborrow<'s>> Lend<'s> for T
where
    T::Token: Lexer<'s, Source = T::Source, Extras = T::Extras, Memory = T::Memory>,
{
    type Token = T::Token;
}
