//! Turns whatever a callback returns into an `Outcome`, on which the dispatcher acts.
//!
//! The derive cannot see a callback's type, so the choice is left to traits. Some of them exist
//! only to give rustc a message for when no impl fits.

use ::core::marker::PhantomData;
use ::core::ops::Deref;

use super::callback::{Filter, FilterResult, Skip};
use super::error::Error;
use crate::engine::step::Step;

/// What a lexer does once a callback has returned.
///
/// With a tag of its own, the optimiser sees which variant each callback gives. One hidden in
/// the token's niche costs a jump table.
#[repr(u8)]
pub enum Outcome<T, E> {
    /// Yields the token.
    Emit(T),
    /// Scans on.
    Skip,
    /// Yields the error.
    Error(E),
    /// `None` or `false`, which leave the error for the lexer to make.
    Rejected,
}

/// Gives a closure's parameter its type.
#[inline(always)]
pub fn call<S, R>(scanner: &mut S, callback: impl FnOnce(&mut S) -> R) -> R {
    callback(scanner)
}

/// Keeps apart impls of [`Returned`] that could overlap. Inference picks it.
pub enum Whole {}

/// What a callback may return for a variant of `T` whose field is `F`, or `()` if it has none.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which makes no token from a variant that holds `{F}`",
    label = "returns `{Self}`",
    note = "a callback may return `{F}`, alone or in an `Option`, `Result`, `Filter` or `FilterResult`, or `Skip`, or the token",
    note = "the error in a `Result` must convert into the lexer's: set the option `error = ...`, or drop it with `.ok()`",
    note = "for a variant with no field it may also return `bool`, or the token in a `Result`, `Filter` or `FilterResult`"
)]
pub trait Returned<F, T, E, Kind> {
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, E>;
}

/// The variant comes first, so that its field's type is known when the callback is checked.
#[inline(always)]
pub fn outcome<F, T, E, Kind>(
    variant: impl FnOnce(F) -> T,
    returned: impl Returned<F, T, E, Kind>,
) -> Outcome<T, E> {
    returned.outcome(variant)
}

/// Implements [`Returned`] for a type, given its field, its kind and its outcome.
macro_rules! returned {
    ($([$($generics:tt)*] $type:ty, $field:ty, $kind:ty, |$value:pat_param, $variant:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, E, $($generics)*> Returned<$field, T, E, $kind> for $type {
            #[inline]
            fn outcome(self, $variant: impl FnOnce($field) -> T) -> Outcome<T, E> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

returned! {
    [F] F, F, (), |field, variant| Outcome::Emit(variant(field));
    [F] Option<F>, F, (), |field, variant| match field {
        Some(field) => Outcome::Emit(variant(field)),
        None => Outcome::Rejected,
    };
    [F, X: Into<E>] Result<F, X>, F, (), |result, variant| match result {
        Ok(field) => Outcome::Emit(variant(field)),
        Err(error) => Outcome::Error(error.into()),
    };
    [F] Filter<F>, F, (), |filter, variant| match filter {
        Filter::Emit(field) => Outcome::Emit(variant(field)),
        Filter::Skip => Outcome::Skip,
    };
    [F, X: Into<E>] FilterResult<F, X>, F, (), |filter, variant| match filter {
        FilterResult::Emit(field) => Outcome::Emit(variant(field)),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into()),
    };
    [] bool, (), (), |accepted, variant| {
        if accepted { Outcome::Emit(variant(())) } else { Outcome::Rejected }
    };
    [X: Into<E>] Result<Skip, X>, (), (), |result, _| SkipReturned::outcome(result);
    [F] Skip, F, Skip, |Skip, _| Outcome::Skip;
    [F] T, F, Whole, |token, _| Outcome::Emit(token);
    // With a field these would leave `lex.slice().parse()` two types to choose from.
    [X: Into<E>] Result<T, X>, (), Whole, |result, _| whole(result);
    [] Filter<T>, (), Whole, |filter, _| whole(filter);
    [X: Into<E>] FilterResult<T, X>, (), Whole, |filter, _| whole(filter);
}

/// The outcome of a value that holds a whole token, where others hold a field.
#[inline(always)]
pub fn whole<T, E>(returned: impl Returned<T, T, E, ()>) -> Outcome<T, E> {
    returned.outcome(|token| token)
}

/// The field of a variant that has no callback. It exists for its message.
#[diagnostic::on_unimplemented(
    message = "with no callback this field gets the match, which is `{Slice}` and not `{Self}`",
    label = "expected `{Slice}`",
    note = "give the rule a callback that makes the field, such as `|lex| lex.slice().to_owned()`"
)]
pub trait Field<Slice> {
    /// The slice itself.
    fn of(slice: Slice) -> Self;
}

#[diagnostic::do_not_recommend]
impl<Slice> Field<Slice> for Slice {
    #[inline(always)]
    fn of(slice: Slice) -> Self {
        slice
    }
}

/// What the callback of a skip rule may return.
#[diagnostic::on_unimplemented(
    message = "the callback of a skip rule cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "it may return `()` or `Skip`, alone or in a `Result`"
)]
pub trait SkipReturned<E> {
    /// `Skip` or an error.
    fn outcome<T>(self) -> Outcome<T, E>;
}

impl<E> SkipReturned<E> for () {
    #[inline]
    fn outcome<T>(self) -> Outcome<T, E> {
        Outcome::Skip
    }
}

impl<E> SkipReturned<E> for Skip {
    #[inline]
    fn outcome<T>(self) -> Outcome<T, E> {
        Outcome::Skip
    }
}

impl<E, X: Into<E>> SkipReturned<E> for Result<(), X> {
    #[inline]
    fn outcome<T>(self) -> Outcome<T, E> {
        match self {
            Ok(()) => Outcome::Skip,
            Err(error) => Outcome::Error(error.into()),
        }
    }
}

impl<E, X: Into<E>> SkipReturned<E> for Result<Skip, X> {
    #[inline]
    fn outcome<T>(self) -> Outcome<T, E> {
        SkipReturned::outcome(self.map(|Skip| ()))
    }
}

/// Lets a callback return `Result<T, ()>` where the error type is the default one.
impl From<()> for Error {
    fn from((): ()) -> Self {
        Self::Unmatched
    }
}

/// Makes a user's error from ours: with `From` if it has that, and else with `Default`.
///
/// Method lookup makes the choice, since it dereferences only where the bound fails.
pub struct Convert<E>(pub PhantomData<E>);

/// What a [`Convert`] falls back on.
pub struct ByDefault;

impl<E: From<Error>> Convert<E> {
    /// The user's error for this cause.
    #[inline]
    pub fn convert(&self, error: Error) -> E {
        error.into()
    }
}

impl<E> Deref for Convert<E> {
    type Target = ByDefault;

    #[inline]
    fn deref(&self) -> &ByDefault {
        &ByDefault
    }
}

impl ByDefault {
    #[inline]
    pub fn convert<E: DefaultError>(&self, _: Error) -> E {
        E::make()
    }
}

/// An error type that has `Default`. It exists for its message.
#[diagnostic::on_unimplemented(
    message = "the lexer cannot make a `{Self}` where no rule matches",
    label = "has neither `Default` nor `From<lexgen::Error>`",
    note = "implement one of them, or name a function that makes it: `error({Self}, callback)`"
)]
pub trait DefaultError {
    fn make() -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> DefaultError for E {
    #[inline]
    fn make() -> Self {
        E::default()
    }
}

/// The error for a step that is no match, or `None` at the end.
#[inline(always)]
pub fn fault(step: Step) -> Option<Error> {
    match step {
        Step::Match(_) | Step::End => None,
        Step::Unmatched => Some(Error::Unmatched),
        Step::Underflow => Some(Error::StackUnderflow),
        Step::Overflow => Some(Error::StackOverflow),
        Step::Cycle => Some(Error::ModeCycle),
    }
}
