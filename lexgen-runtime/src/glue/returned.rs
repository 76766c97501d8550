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
///
/// `X` is the error that it holds or, if it can hold none, the lexer's error `E`.
pub trait Returned<F, T, E, X, Kind> {
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, E>
    where
        X: Into<E>;
}

/// Gives `X` only once `Self` is inferred, so that a wrong value in a `Result` is the only error.
pub trait Then<X> {
    type Same;
}

impl<K, X> Then<X> for K {
    type Same = X;
}

/// Implements [`Returned`] for a type, given its field, error and kind, and its outcome.
macro_rules! returned {
    ($([$($generics:tt)*] $type:ty, ($field:ty, $error:ty, $kind:ty), |$value:pat_param, $variant:pat_param| $outcome:expr;)*) => {$(
        impl<T, E, $($generics)*> Returned<$field, T, E, $error, $kind> for $type {
            #[inline]
            fn outcome(self, $variant: impl FnOnce($field) -> T) -> Outcome<T, E>
            where
                $error: Into<E>,
            {
                let $value = self;
                $outcome
            }
        }
    )*};
}

returned! {
    [F] F, (F, E, ()), |field, variant| Outcome::Emit(variant(field));
    [F] Option<F>, (F, E, ()), |field, variant| match field {
        Some(field) => Outcome::Emit(variant(field)),
        None => Outcome::Rejected,
    };
    [F] Filter<F>, (F, E, ()), |filter, variant| match filter {
        Filter::Emit(field) => Outcome::Emit(variant(field)),
        Filter::Skip => Outcome::Skip,
    };
    [F, X] FilterResult<F, X>, (F, X, ()), |filter, variant| match filter {
        FilterResult::Emit(field) => Outcome::Emit(variant(field)),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into()),
    };
    [] bool, ((), E, ()), |accepted, variant| {
        if accepted { Outcome::Emit(variant(())) } else { Outcome::Rejected }
    };
    [F] Skip, (F, E, Skip), |Skip, _| Outcome::Skip;
    [] (), (NoField, E, Skip), |(), _| Outcome::Skip;
    [F] T, (F, E, Whole), |token, _| Outcome::Emit(token);
    [F] Filter<T>, (F, E, Whole), |filter, _| whole(filter);
    [F, X] FilterResult<T, X>, (F, X, Whole), |filter, _| whole(filter);
    [F, X, K, V: Returned<F, T, E, E, K>] Result<V, X>, (F, <K as Then<X>>::Same, (K,)), |result, variant| match result {
        Ok(value) => value.outcome(variant),
        Err(error) => Outcome::Error(error.into()),
    };
}

/// The outcome of a value that holds a whole token, where others hold a field.
#[inline(always)]
pub fn whole<T, E, X: Into<E>>(returned: impl Returned<T, T, E, X, ()>) -> Outcome<T, E> {
    returned.outcome(|token| token)
}

/// What a callback may return for a variant whose field is `F`. It exists for its message.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{F}`",
    label = "expected `{F}`, alone or in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "it may also return `Skip`, or a whole `{T}`"
)]
pub trait ForField<F, T, E, X, Kind>: Returned<F, T, E, X, Kind> {}

#[diagnostic::do_not_recommend]
impl<R: Returned<F, T, E, X, Kind>, F, T, E, X, Kind> ForField<F, T, E, X, Kind> for R {}

/// The same for a variant with no field.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant has no field",
    label = "expected `bool`, or `()` alone or in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "to keep the value, give the variant a field of its type, as in `Number(u32)`",
    note = "it may also return `Skip`, or a whole `{T}`"
)]
pub trait ForUnit<T, E, X, Kind>: Returned<(), T, E, X, Kind> {}

#[diagnostic::do_not_recommend]
impl<R: Returned<(), T, E, X, Kind>, T, E, X, Kind> ForUnit<T, E, X, Kind> for R {}

/// The field of a skip rule. There is no such value, so `None` fits and `Some` cannot.
pub enum NoField {}

/// The token of a skip rule, likewise.
pub enum NoToken {}

/// The same for a skip rule.
#[diagnostic::on_unimplemented(
    message = "the callback of a skip rule cannot return `{Self}`",
    label = "expected `()` or `Skip`, alone or in a `Result`",
    note = "to drop the value, end the callback with `;`. To yield a token, put the rule on a variant"
)]
pub trait ForSkip<E, X, Kind>: Returned<NoField, NoToken, E, X, Kind> {}

#[diagnostic::do_not_recommend]
impl<R: Returned<NoField, NoToken, E, X, Kind>, E, X, Kind> ForSkip<E, X, Kind> for R {}

/// The error of a callback that returns `R`. It exists for its message.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{R}`, but the lexer's error is `{E}`",
    label = "`{Self}` does not convert into `{E}`",
    note = "set the option `error = ...` to a type that has `From<{Self}>`",
    note = "in a rule, `.map_err(...)` changes the error of a `Result`, and `.ok()` drops it"
)]
pub trait IntoError<E, R>: Into<E> {}

#[diagnostic::do_not_recommend]
impl<X: Into<E>, E, R> IntoError<E, R> for X {}

/// The error that logos's error callback has made.
#[inline(always)]
pub fn into_error<E, R: IntoError<E, R>>(_identity: impl FnOnce(E) -> E, returned: R) -> E {
    returned.into()
}

impl<T, E> Outcome<T, E> {
    /// The outcome of a callback for a variant with a field.
    #[inline(always)]
    pub fn of_field<F, R, X, Kind>(variant: impl FnOnce(F) -> T, returned: R) -> Self
    where
        R: ForField<F, T, E, X, Kind>,
        X: IntoError<E, R>,
    {
        returned.outcome(variant)
    }

    /// The outcome of a callback for a variant with none.
    #[inline(always)]
    pub fn of_unit<R, X, Kind>(variant: impl FnOnce(()) -> T, returned: R) -> Self
    where
        R: ForUnit<T, E, X, Kind>,
        X: IntoError<E, R>,
    {
        returned.outcome(variant)
    }

    /// What a skip rule has in place of a variant.
    pub fn no_token(field: NoField) -> T {
        match field {}
    }

    /// The outcome of a skip rule's callback.
    #[inline(always)]
    pub fn of_skip<R, X, Kind>(_: impl FnOnce(NoField) -> T, returned: R) -> Self
    where
        R: ForSkip<E, X, Kind>,
        X: IntoError<E, R>,
    {
        match returned.outcome(|field| match field {}) {
            Outcome::Emit(token) => match token {},
            Outcome::Skip => Self::Skip,
            Outcome::Error(error) => Self::Error(error),
            Outcome::Rejected => Self::Rejected,
        }
    }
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

/// Fills in what a callback's type `R` leaves open, as `Err(e)`, `Filter::Skip` and `Ok(n)` do.
///
/// Method look-up tries each `N` in turn, and the first impl that `R` fits fixes the rest of `R`.
/// The last fits any type, so a guess never fails. The calls are only checked, and never run.
pub struct Guess<const N: u8, F, E, R>(PhantomData<fn(F, E, R)>);

impl<T, E> Outcome<T, E> {
    /// Starts the guessing for what the callback of `variant` has returned.
    pub fn guess<F, R>(_variant: &impl FnOnce(F) -> T, _returned: &R) -> Guess<0, F, E, R> {
        Guess(PhantomData)
    }
}

macro_rules! guesses {
    ($($n:literal $([$($generics:tt)*] $method:ident $type:ty),*;)*) => {$(
        $(impl<F, E, $($generics)*> Guess<$n, F, E, $type> {
            pub fn $method(&self) {}
        })*

        impl<F, E, R> Deref for Guess<$n, F, E, R> {
            type Target = Guess<{ $n + 1 }, F, E, R>;

            fn deref(&self) -> &Self::Target {
                &Guess(PhantomData)
            }
        }
    )*};
}

// The field is guessed first and by itself, since the error of `parse()` follows from it.
guesses! {
    0 [] guess_field F, [V] guess_error Result<V, E>;
    1 [X] guess_field Result<F, X>, [V] guess_error FilterResult<V, E>;
    2 [] guess_field Filter<F>, [R] guess_error R;
    3 [X] guess_field FilterResult<F, X>;
    4 [X] guess_field Result<Filter<F>, X>;
    5 [X] guess_field Result<FilterResult<F, E>, X>;
    6 [R] guess_field R;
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
