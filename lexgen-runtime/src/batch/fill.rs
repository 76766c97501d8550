//! All the tokens of a source at once.

use ::core::fmt;
use ::core::ops::Range;

use super::columns::{Columns, Rules};
use crate::api::kinds::{Kinds, item};
use crate::api::scanner::Span;
use crate::api::source::Source;
use crate::api::too_large::TooLarge;
use crate::engine::cursor::Cursor;
use crate::engine::step::Step;
use crate::engine::tiers::Tiers;
use crate::glue::error::Error;

/// The kinds and spans of all the tokens of a source, in two arrays that each fill reuses.
///
/// It runs no callback; [`Kinds`] says which lexers allow that.
///
/// ```
/// # #[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
/// # #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
/// let mut batch = lexgen::Batch::<Token>::new();
/// batch.fill("one two").unwrap();
/// assert_eq!(batch.spans(), [0..3, 4..7]);
/// ```
pub struct Batch<T: Kinds<'static>> {
    columns: Columns<Result<T::Kind, Error>>,
}

struct RulesOf<T: Kinds<'static>>(T::Tiers);

impl<T: Kinds<'static, Kind: Copy>> Rules for RulesOf<T> {
    type Item = Result<T::Kind, Error>;

    #[inline(always)]
    fn tiers(&self) -> &impl Tiers {
        &self.0
    }

    #[inline(always)]
    fn item(&self, step: Step, _: u16) -> Option<Self::Item> {
        item::<T>(step)
    }
}

impl<T: Kinds<'static, Kind: Copy>> Batch<T> {
    /// A batch with no tokens.
    pub fn new() -> Self {
        Self {
            columns: Columns::default(),
        }
    }

    /// Replaces the tokens with those of `source`. An error leaves none.
    pub fn fill(&mut self, source: &T::Source) -> Result<(), TooLarge> {
        let (rules, source) = (RulesOf::<T>(Default::default()), source.source_bytes());
        let mut cursor = self.start(source)?;
        self.columns.scan(&rules, &mut cursor, source, usize::MAX);
        Ok(())
    }

    /// [`fill`](Self::fill) on up to so many threads, the caller's included, or on all for 0.
    ///
    /// The other threads are those of rayon's current pool or, in a generated file, scoped
    /// threads. A source under 1 MiB uses none of them.
    #[cfg(feature = "parallel")]
    pub fn fill_parallel(&mut self, source: &T::Source, threads: usize) -> Result<(), TooLarge>
    where
        T::Kind: Send,
    {
        let (rules, source) = (RulesOf::<T>(Default::default()), source.source_bytes());
        let mut cursor = self.start(source)?;
        let split = super::parallel::Split::of(source.len(), threads);
        self.columns
            .scan_parallel(&rules, &mut cursor, source, split);
        Ok(())
    }

    fn start(&mut self, source: &[u8]) -> Result<Cursor<T::Memory>, TooLarge> {
        self.columns.clear();
        TooLarge::check(source.len())?;
        Ok(Cursor::new(T::Tiers::default().tables(), source))
    }

    /// The kind of each token, or the error that stands in its place.
    #[inline]
    pub fn kinds(&self) -> &[Result<T::Kind, Error>] {
        self.columns.items()
    }

    /// The bytes of each token in the source.
    #[inline]
    pub fn spans(&self) -> &[Range<u32>] {
        self.columns.spans()
    }

    /// Each kind with its span, as [`Scanner::spanned`](crate::Scanner::spanned) gives them.
    #[inline]
    pub fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = (Result<T::Kind, Error>, Span)> + Clone + use<'_, T> {
        let spans = self.spans().iter();
        let spans = spans.map(|span| span.start as usize..span.end as usize);
        self.kinds().iter().copied().zip(spans)
    }
}

impl<T: Kinds<'static, Kind: Copy>> Default for Batch<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Kinds<'static, Kind: Copy>> Clone for Batch<T> {
    fn clone(&self) -> Self {
        let columns = self.columns.clone();
        Self { columns }
    }
}

impl<T: Kinds<'static, Kind: Copy + fmt::Debug>> fmt::Debug for Batch<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
