//! Tokens in the shapes that parser libraries take.

use ::core::fmt;
use ::core::iter::FusedIterator;

use crate::api::lexer::Lexer;
use crate::api::scanner::{Scanner, Span, Spanned};

/// An error, and the bytes that it covers. It prints as `unexpected input at 3..4`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SpannedError<E> {
    /// What went wrong.
    pub error: E,
    /// Where in the source.
    pub span: Span,
}

impl<E: fmt::Display> fmt::Display for SpannedError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:?}", self.error, self.span)
    }
}

impl<E: ::core::error::Error> ::core::error::Error for SpannedError<E> {
    // The message includes the error's own, so the chain goes on from there.
    fn source(&self) -> Option<&(dyn ::core::error::Error + 'static)> {
        self.error.source()
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// An iterator over `Ok((start, token, end))` and errors, which a LALRPOP parser takes.
    #[inline]
    pub fn triples(self) -> Triples<Spanned<'s, T>> {
        Triples(self.spanned())
    }

    /// Scans to the end, and collects the tokens and the errors apart, each with its span.
    ///
    /// A slice of the tokens is input for chumsky and winnow. As with [`Iterator::partition`],
    /// the caller names the collections: `let (tokens, errors): (Vec<_>, Vec<_>) = ...`.
    pub fn tokens_and_errors<A, B>(self) -> (A, B)
    where
        A: Default + Extend<(T, Span)>,
        B: Default + Extend<SpannedError<T::Error>>,
    {
        partition(self.spanned())
    }
}

pub(super) fn partition<T, E, A, B>(items: impl Iterator<Item = (Result<T, E>, Span)>) -> (A, B)
where
    A: Default + Extend<(T, Span)>,
    B: Default + Extend<SpannedError<E>>,
{
    let (mut tokens, mut errors) = (A::default(), B::default());
    for (item, span) in items {
        match item {
            Ok(token) => tokens.extend(Some((token, span))),
            Err(error) => errors.extend(Some(SpannedError { error, span })),
        }
    }
    (tokens, errors)
}

/// An iterator over `Ok((start, token, end))` and errors. Make one with [`Scanner::triples`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Triples<I>(pub(super) I);

impl<T, E, I: Iterator<Item = (Result<T, E>, Span)>> Iterator for Triples<I> {
    type Item = Result<(usize, T, usize), SpannedError<E>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (item, span) = self.0.next()?;
        Some(match item {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(error) => Err(SpannedError { error, span }),
        })
    }
}

impl<T, E, I: FusedIterator<Item = (Result<T, E>, Span)>> FusedIterator for Triples<I> {}
