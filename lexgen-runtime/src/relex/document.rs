//! The tokens of a text that is being edited.

use ::core::fmt;
use ::core::marker::PhantomData;
use ::core::ops::{Bound, Range, RangeBounds};

use super::edit::{Change, EditError};
use super::relexer::Relexer;
use super::text::Text;
use crate::api::kinds::{Kinds, item};
use crate::api::scanner::Span;
use crate::api::too_large::TooLarge;
use crate::glue::error::Error;

/// The kinds and spans of a text's tokens, kept exact through edits. The text stays yours.
///
/// It runs no callback; [`Kinds`] says which lexers allow that.
///
/// ```
/// # #[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
/// # #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
/// let mut document = lexgen::Document::<Token>::new("an apple").unwrap();
/// let change = document.edit(5..5, " ", "an ap ple").unwrap();
/// assert_eq!((change.old, change.new), (1..2, 1..3));
/// ```
pub struct Document<T> {
    relexer: Relexer,
    token: PhantomData<fn() -> T>,
}

impl<T: Kinds<'static>> Document<T> {
    /// Scans all of `text`.
    pub fn new(text: &(impl Text + ?Sized)) -> Result<Self, TooLarge> {
        Ok(Self {
            relexer: Relexer::new(&T::Tiers::default(), Self::keeps, text)?,
            token: PhantomData,
        })
    }

    /// Takes note that you have replaced the bytes in `range` with `new`, which has left `text`.
    ///
    /// It scans only as much as the edit can have changed.
    pub fn edit(
        &mut self,
        range: Range<usize>,
        new: impl AsRef<[u8]>,
        text: &(impl Text + ?Sized),
    ) -> Result<Change, EditError> {
        (self.relexer).edit(&T::Tiers::default(), Self::keeps, range, new.as_ref(), text)
    }

    /// The number of tokens, errors included.
    pub fn len(&self) -> usize {
        self.relexer.count()
    }

    /// Whether there is no token.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The kind and span of each token whose number is in `range`, as far as there are any.
    pub fn tokens<R: RangeBounds<usize>>(
        &self,
        range: R,
    ) -> impl Iterator<Item = (Result<T::Kind, Error>, Span)> + use<'_, T, R> {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let tokens = self.relexer.tokens_from(start).zip(start..=usize::MAX);
        let tokens = tokens.take_while(move |(_, index)| range.contains(index));
        tokens.filter_map(|((step, span), _)| Some((item::<T>(step)?, span)))
    }

    /// The number of the token that holds the byte at `offset` or, failing that, of the next.
    /// From the end of the text on, it is [`len`](Self::len).
    pub fn index_at(&self, offset: usize) -> usize {
        self.relexer.index_at(offset)
    }

    fn keeps(rule: u32) -> bool {
        T::kind_of_rule(rule).is_some()
    }
}

impl<T> Clone for Document<T> {
    fn clone(&self) -> Self {
        Self {
            relexer: self.relexer.clone(),
            token: PhantomData,
        }
    }
}

impl<T: Kinds<'static, Kind: fmt::Debug>> fmt::Debug for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.tokens(..)).finish()
    }
}
