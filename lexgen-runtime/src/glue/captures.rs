//! Fills the fields of a `#[captures]` variant from its rule's groups.

use ::core::convert::Infallible;
use ::core::marker::PhantomData;
use ::core::ops::{Deref, Range};
use ::core::str::{self, FromStr};

use super::returned::Outcome;
use crate::format::tagged::Tagged;

/// A source, and the offset in the input of its first byte.
pub type Text<'s, S> = (&'s S, usize);

/// Keep apart impls of [`Captured`] that could overlap. Inference picks one.
pub enum AsSlice {}
pub enum AsSpan {}
pub enum Parsed {}

/// What a group of a source `S` can become.
#[diagnostic::on_unimplemented(
    message = "a group cannot fill a field of the type `{Self}`",
    label = "not `&{S}`, a `Span` or a type with `FromStr`",
    note = "a field of `#[captures]` is one of those, or an `Option` of one"
)]
pub trait Captured<'s, S: ?Sized, Kind>: Sized {
    /// Why the text may be no such value.
    type Error;

    /// The value of the group with these bounds. An error is `None` where it has no cause to give.
    fn of(text: Text<'s, S>, bounds: [usize; 2]) -> Result<Self, Option<Self::Error>>;
}

#[diagnostic::do_not_recommend]
impl<'s, S> Captured<'s, S, AsSlice> for &'s S
where
    S: ::core::ops::Index<Range<usize>, Output = S> + ?Sized,
{
    type Error = Infallible;

    #[inline(always)]
    fn of((text, _): Text<'s, S>, [start, end]: [usize; 2]) -> Result<Self, Option<Infallible>> {
        Ok(&text[start..end])
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> Captured<'s, S, AsSpan> for Range<usize> {
    type Error = Infallible;

    #[inline(always)]
    fn of((_, base): Text<'s, S>, [start, end]: [usize; 2]) -> Result<Self, Option<Infallible>> {
        Ok(base.wrapping_add(start)..base.wrapping_add(end))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F: FromStr> Captured<'s, str, Parsed> for F {
    type Error = F::Err;

    #[inline(always)]
    fn of((text, _): Text<'s, str>, [start, end]: [usize; 2]) -> Result<F, Option<F::Err>> {
        text[start..end].parse().map_err(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F: FromStr> Captured<'s, [u8], Parsed> for F {
    type Error = F::Err;

    #[inline(always)]
    fn of((text, _): Text<'s, [u8]>, [start, end]: [usize; 2]) -> Result<F, Option<F::Err>> {
        let text = str::from_utf8(&text[start..end]).map_err(|_| None)?;
        text.parse().map_err(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, Kind, F: Captured<'s, S, Kind>> Captured<'s, S, Option<Kind>> for Option<F> {
    type Error = F::Error;

    #[inline(always)]
    fn of(text: Text<'s, S>, bounds: [usize; 2]) -> Result<Self, Option<F::Error>> {
        match bounds[0] {
            Tagged::UNSET => Ok(None),
            _ => F::of(text, bounds).map(Some),
        }
    }
}

/// Turns a parse's error `X` into the lexer's `E` if it converts, and else leaves that to be made.
///
/// Method lookup makes the choice, since it dereferences only where the bound fails.
pub struct Refusal<X, E>(PhantomData<(X, E)>);

/// What a [`Refusal`] falls back on.
pub struct Rejection;

/// The refusal for errors like this one.
#[inline(always)]
pub fn refusal<X, E>(_: &Option<X>) -> Refusal<X, E> {
    Refusal(PhantomData)
}

impl<X: Into<E>, E> Refusal<X, E> {
    /// The lexer's error for this cause.
    #[inline]
    pub fn outcome<T>(&self, cause: Option<X>) -> Outcome<T, E> {
        cause.map_or(Outcome::Rejected, |cause| Outcome::Error(cause.into()))
    }
}

impl<X, E> Deref for Refusal<X, E> {
    type Target = Rejection;

    #[inline]
    fn deref(&self) -> &Rejection {
        &Rejection
    }
}

impl Rejection {
    #[inline]
    pub fn outcome<T, X, E>(&self, _: X) -> Outcome<T, E> {
        Outcome::Rejected
    }
}
