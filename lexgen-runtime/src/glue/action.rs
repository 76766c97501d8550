//! Lets the action of a Lex file stand where a derived lexer has a callback.
//!
//! An action gives whole tokens, has no declared type, and may `return` or use `?` anywhere. Of what
//! serves callbacks it uses only `Outcome`, so a generated file need not hold the rest.

use ::core::marker::PhantomData;
use ::core::ops::Deref;

use super::callback::{Filter, FilterResult, Skip};
use super::returned::Outcome;

/// What the closure around an action returns. It is a `Result` for the sake of `?`.
pub type Yielded<T, E> = Result<Outcome<T, E>, E>;

/// Runs an action.
#[inline(always)]
pub fn act<S, T, E>(lex: &mut S, action: impl FnOnce(&mut S) -> Yielded<T, E>) -> Outcome<T, E> {
    action(lex).unwrap_or_else(Outcome::Error)
}

/// Scans for an item, as the last statement of a prologue. The end of input becomes `Skip`.
#[inline(always)]
pub fn scan<S, T, E>(
    lex: &mut S,
    next: impl FnOnce(&mut S) -> Option<Result<T, E>>,
) -> Yielded<T, E> {
    next(lex).map_or(Ok(Outcome::Skip), |item| item.map(Outcome::Emit))
}

impl<T, E> Outcome<T, E> {
    /// The item that a prologue gives. `refused` makes the error that `None` stands for.
    #[inline(always)]
    pub fn into_item(self, refused: fn() -> E) -> Option<Result<T, E>> {
        match self {
            Self::Emit(token) => Some(Ok(token)),
            Self::Skip => None,
            Self::Error(error) => Some(Err(error)),
            Self::Rejected => Some(Err(refused())),
        }
    }
}

/// The value of an action, for tokens `T` and errors `E`.
///
/// `Kind` keeps apart impls that could overlap, and inference picks it.
#[diagnostic::on_unimplemented(
    message = "an action cannot give `{Self}`",
    label = "gives `{Self}`",
    note = "it may give a `{T}`, `()` or `Skip`, or an `Option`, `Result`, `Filter` or `FilterResult` of one"
)]
pub trait Value<T, E, Kind> {
    /// What the scanner is to do.
    fn into_outcome(self) -> Outcome<T, E>;
}

/// Implements [`Value`] for a type, given its kind and its outcome.
macro_rules! values {
    ($([$($generics:tt)*] $type:ty, $kind:ty, |$value:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, E, $($generics)*> Value<T, E, $kind> for $type {
            #[inline]
            fn into_outcome(self) -> Outcome<T, E> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

values! {
    [] T, (), |token| Outcome::Emit(token);
    [] (), Skip, |()| Outcome::Skip;
    [] Skip, Skip, |Skip| Outcome::Skip;
    [] Option<T>, Skip, |option| option.map_or(Outcome::Rejected, Outcome::Emit);
    [] Filter<T>, Skip, |filter| match filter {
        Filter::Emit(token) => Outcome::Emit(token),
        Filter::Skip => Outcome::Skip,
    };
    [X: Into<E>] FilterResult<T, X>, Skip, |filter| match filter {
        FilterResult::Emit(token) => Outcome::Emit(token),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into()),
    };
    [V: Value<T, E, K>, K, X: Into<E>] Result<V, X>, (K,), |result| {
        result.map_or_else(|error| Outcome::Error(error.into()), V::into_outcome)
    };
}

/// Fills in what an action's type leaves open, as `Err(e)` and `Ok(token)` do.
///
/// Method look-up tries `settle` at each `N` in turn, and the first whose `R` fits fixes it.
pub struct ValueGuess<const N: u8, T, E, R>(PhantomData<fn(T, E, R)>);

/// Starts the guessing for `value`.
#[inline]
pub fn guess_value<T, E, R>(_value: &R) -> ValueGuess<0, T, E, R> {
    ValueGuess(PhantomData)
}

macro_rules! value_guesses {
    ($($n:literal [$($generics:tt)*] $type:ty;)*) => {$(
        impl<T, E, $($generics)*> ValueGuess<$n, T, E, $type> {
            /// Does nothing at run time.
            #[inline]
            pub fn settle(&self) {}
        }

        impl<T, E, R> Deref for ValueGuess<$n, T, E, R> {
            type Target = ValueGuess<{ $n + 1 }, T, E, R>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &ValueGuess(PhantomData)
            }
        }
    )*};
}

value_guesses! {
    0 [] T;
    1 [] Result<T, E>;
    2 [X] Result<T, X>;
    3 [V] Result<V, E>;
    4 [] FilterResult<T, E>;
    5 [R] R;
}

/// Lets `?` in an action take an `Option` as well as a `Result`.
pub trait OrError {
    /// What the action's `?` is applied to.
    type Result<E>;

    /// Turns `None` into an error.
    fn or_error<E>(self, refused: fn() -> E) -> Self::Result<E>;
}

impl<V> OrError for Option<V> {
    type Result<E> = Result<V, E>;

    #[inline]
    fn or_error<E>(self, refused: fn() -> E) -> Result<V, E> {
        self.ok_or_else(refused)
    }
}

impl<V, X> OrError for Result<V, X> {
    type Result<E> = Self;

    #[inline]
    fn or_error<E>(self, _: fn() -> E) -> Self {
        self
    }
}
