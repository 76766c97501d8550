//! What the action of a Lex file may give. Only generated scanners use this.

use ::core::marker::PhantomData;
use ::core::ops::Deref;

use super::callback::{Filter, FilterResult, Skip};

/// A token, an error, or `None` to go on scanning.
pub type Yielded<T, E> = Result<Option<T>, E>;

/// The value of an action, for tokens `T` and errors `E`.
///
/// `Kind` keeps apart impls that could overlap, and inference picks it.
#[diagnostic::on_unimplemented(
    message = "an action cannot give `{Self}`",
    label = "gives `{Self}`",
    note = "it may give a `{T}`, `()` or `Skip`, or an `Option`, `Result`, `Filter` or `FilterResult` of one"
)]
pub trait Value<T, E, Kind> {
    /// What the scanner is to do. `refused` makes the error that `None` stands for.
    fn yielded(self, refused: fn() -> E) -> Yielded<T, E>;
}

macro_rules! values {
    ($([$($generics:tt)*] $type:ty, $kind:ty, |$value:pat_param, $refused:pat_param| $yielded:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, E, $($generics)*> Value<T, E, $kind> for $type {
            #[inline]
            fn yielded(self, $refused: fn() -> E) -> Yielded<T, E> {
                let $value = self;
                $yielded
            }
        }
    )*};
}

values! {
    [] T, (), |token, _| Ok(Some(token));
    [] (), Skip, |(), _| Ok(None);
    [] Skip, Skip, |Skip, _| Ok(None);
    [] Option<T>, Skip, |token, refused| token.map(Some).ok_or_else(refused);
    [] Filter<T>, Skip, |filter, _| match filter {
        Filter::Emit(token) => Ok(Some(token)),
        Filter::Skip => Ok(None),
    };
    [X: Into<E>] FilterResult<T, X>, Skip, |filter, _| match filter {
        FilterResult::Emit(token) => Ok(Some(token)),
        FilterResult::Skip => Ok(None),
        FilterResult::Error(error) => Err(error.into()),
    };
    [V: Value<T, E, K>, K, X: Into<E>] Result<V, X>, (K,), |result, refused| {
        result.map_err(X::into)?.yielded(refused)
    };
}

/// Fills in what an action's type leaves open, as `Err(e)` and `Ok(token)` do.
///
/// Method look-up tries `settle` at each `N` in turn, and the first whose `R` fits fixes it.
pub struct Guess<const N: u8, T, E, R>(PhantomData<fn(T, E, R)>);

/// Starts the guessing for `value`.
#[inline]
pub fn guess<T, E, R>(_value: &R) -> Guess<0, T, E, R> {
    Guess(PhantomData)
}

macro_rules! guesses {
    ($($n:literal [$($generics:tt)*] $type:ty;)*) => {$(
        impl<T, E, $($generics)*> Guess<$n, T, E, $type> {
            /// Does nothing at run time.
            #[inline]
            pub fn settle(&self) {}
        }

        impl<T, E, R> Deref for Guess<$n, T, E, R> {
            type Target = Guess<{ $n + 1 }, T, E, R>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &Guess(PhantomData)
            }
        }
    )*};
}

guesses! {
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
