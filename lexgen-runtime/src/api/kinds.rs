//! Lexers whose tokens can be found without running any of the user's code.

use ::core::marker::PhantomData;

use super::lexer::Lexer;
use super::location::Location;
use super::scanner::Span;
use crate::glue::callback::Skip;

/// A lexer whose tokens the rules alone decide, as batches and documents need.
///
/// The derive implements it for an enum with no callback and no field, and then `Kind` is the
/// enum. For any other, `#[lexer(kinds)]` checks that its callbacks only make values, and
/// declares `Kind`: the same variants without their fields.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has callbacks or fields, and a batch or document runs no callback",
    label = "needs a lexer whose rules alone decide its tokens",
    note = "if its callbacks only make values, add `#[lexer(kinds)]` to get the kinds without the values"
)]
pub trait Kinds<'s>: Lexer<'s> {
    /// A token without its value.
    type Kind;

    /// The kind of a rule's match, or `None` if it is skipped.
    #[doc(hidden)]
    fn kind_of_rule(rule: u32) -> Option<Self::Kind>;
}

/// The item for a step, if it has one.
#[cfg(any(feature = "batch", feature = "relex"))]
#[inline(always)]
pub fn item<'s, T: Kinds<'s>>(
    step: crate::engine::step::Step,
) -> Option<Result<T::Kind, crate::glue::error::Error>> {
    match step {
        crate::engine::step::Step::Match(rule) => T::kind_of_rule(rule).map(Ok),
        other => crate::glue::returned::fault(other).map(Err),
    }
}

/// A scanner without the methods that steer it. `#[lexer(kinds)]` has each callback's types
/// checked a second time against this, in code that never runs: there is no such value.
pub struct KindsNeedsCallbacksThatOnlyRead<'s, T: Lexer<'s>> {
    /// As on a scanner.
    pub extras: T::Extras,
    never: Never,
    source: PhantomData<&'s T::Source>,
}

#[derive(Clone, Copy)]
enum Never {}

#[allow(missing_docs)]
impl<'s, T: Lexer<'s>> KindsNeedsCallbacksThatOnlyRead<'s, T> {
    pub fn span(&self) -> Span {
        match self.never {}
    }

    pub fn slice(&self) -> &'s T::Source {
        match self.never {}
    }

    pub fn remainder(&self) -> &'s T::Source {
        match self.never {}
    }

    pub fn source(&self) -> &'s T::Source {
        match self.never {}
    }

    pub fn location(&self) -> Location {
        match self.never {}
    }

    pub fn location_at(&self, _offset: usize) -> Location {
        match self.never {}
    }

    pub fn group(&self, _name: &str) -> Option<&'s T::Source> {
        match self.never {}
    }

    pub fn group_span(&self, _name: &str) -> Option<Span> {
        match self.never {}
    }

    pub fn mode(&self) -> T::Mode {
        match self.never {}
    }
}

/// What a callback may return for a variant whose field is `F`, if the variant is to stand.
#[diagnostic::on_unimplemented(
    message = "under `kinds` a callback cannot return `{Self}`, which may skip the match or give another token",
    label = "returns `{Self}`",
    note = "it may return `{F}`, alone or in an `Option` or `Result`"
)]
pub trait KeepsKind<F> {}

#[diagnostic::do_not_recommend]
impl<F> KeepsKind<F> for F {}
#[diagnostic::do_not_recommend]
impl<F> KeepsKind<F> for Option<F> {}
#[diagnostic::do_not_recommend]
impl<F, X> KeepsKind<F> for Result<F, X> {}
#[diagnostic::do_not_recommend]
impl KeepsKind<()> for bool {}

/// What the callback of a skip rule may return, if the match is to be skipped.
#[diagnostic::on_unimplemented(
    message = "under `kinds` the callback of a skip rule cannot return `{Self}`, which may be an item",
    label = "returns `{Self}`",
    note = "it may return `()` or `Skip`"
)]
pub trait KeepsSkipping {
    /// Does nothing.
    fn check(&self) {}
}

impl KeepsSkipping for () {}
impl KeepsSkipping for Skip {}

/// Does nothing. The variant comes first, so that its field's type is known.
pub fn keeps_kind<F, T>(_variant: impl FnOnce(F) -> T, _returned: impl KeepsKind<F>) {}
