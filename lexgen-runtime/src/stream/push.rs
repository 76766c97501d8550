//! The push API: a scanner that is fed its input.

use ::core::fmt;
use ::core::ops::Range;

use super::feed::Feed;
use super::lend::Lend;
use super::ready::{LEAKED, Parked, Ready};
use crate::api::groups;
use crate::api::lexer::Lexer;
use crate::api::location::{Location, Locator};
use crate::api::shared_locator::SharedLocator;
use crate::engine::matched::Matched;
use crate::engine::tiers::Tiers;
#[cfg(feature = "std")]
use crate::engine::{memory::Memory, step::Step};
use crate::format::tables::LOOK_BEHIND;

/// A scanner that is fed its input in chunks, cut anywhere.
///
/// It gives the tokens that [`Lexer::lexer`] would give for the whole input, each as soon as no
/// text that could follow would change it. For a token that borrows its text, `T` is the token
/// with the lifetime `'static`; the tokens that come out borrow from the stream.
///
/// ```
/// # #[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
/// # #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
/// let mut stream = lexgen::Stream::<Token>::new();
/// stream.feed("one tw");
/// assert_eq!(stream.tokens().count(), 1); // "tw" may yet go on.
/// stream.finish();
/// assert!(stream.tokens().eq([Ok(Token::Word)]));
/// ```
pub struct Stream<T: Lexer<'static>> {
    pub(super) feed: Feed,
    /// Lent to a scanner for as long as a `Ready` lives.
    pub(super) parked: Option<Parked<T::Memory, T::Extras>>,
}

impl<T: Lexer<'static>> Stream<T> {
    /// An empty stream.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// An empty stream, with the given state for callbacks.
    pub fn with_extras(extras: T::Extras) -> Self {
        let (feed, cursor) = Feed::new(T::Tiers::default().tables());
        let parked = Some(Parked {
            cursor,
            matches: Default::default(),
            locator: SharedLocator::new(Locator::new(0)),
            extras,
        });
        Self { feed, parked }
    }

    /// Sets the most bytes that one match and its look-ahead may take, skipped or not.
    ///
    /// The default is 64 MiB, and the least is one character's 4 bytes.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.feed.window.limit = bytes.max(LOOK_BEHIND);
        self
    }

    /// Lets callbacks use `remainder` and `bump`, on your word that they need no more than this
    /// many bytes after their match. Each match then waits for so many, or for the end of input.
    #[must_use]
    pub fn with_lookahead(mut self, bytes: usize) -> Self {
        self.feed.window.margin = bytes;
        self
    }

    /// Copies in the next chunk of input. Once the input has ended, it does nothing.
    ///
    /// The stream holds all that has been fed and not yet scanned, so take the tokens after
    /// each chunk.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) {
        let parked = self.parked.as_mut().expect(LEAKED);
        let (cursor, locator) = (&mut parked.cursor, &mut parked.locator.get());
        let (tiers, base) = (T::Tiers::default(), self.feed.buffer.base);
        (self.feed).append(tiers.tables(), cursor, locator, chunk.as_ref());
        parked.locator = SharedLocator::new(*locator);
        let dropped = (self.feed.buffer.base - base) as usize;
        for Matched { start, end, .. } in parked.matches.as_mut() {
            (*start, *end) = (start.saturating_sub(dropped), end.saturating_sub(dropped));
        }
    }

    /// Ends the input, which makes the last tokens certain.
    pub fn finish(&mut self) {
        self.feed.finish();
    }

    /// An iterator over the tokens that are certain by now. Those not taken stay for the next.
    #[inline]
    pub fn tokens<'s>(&'s mut self) -> Ready<'s, T::Token>
    where
        T: Lend<'s>,
    {
        Ready::new(&mut self.feed, &mut self.parked)
    }

    /// Whether the last item has been taken, after the end of input or an error that ends it.
    pub fn is_done(&self) -> bool {
        self.feed.window.is_over()
    }

    /// The bytes in the input of the item last taken.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.feed.buffer.span(self.parked().cursor.span())
    }

    /// The text of the item last taken.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        &self.feed.buffer.text::<T::Source>()[self.parked().cursor.span()]
    }

    /// The text of a named group in the item last taken, as on a scanner.
    #[inline]
    pub fn group(&self, name: &str) -> Option<&T::Source> {
        Some(&self.feed.buffer.text::<T::Source>()[self.find_group(name)?])
    }

    /// The bytes in the input of that group.
    #[inline]
    pub fn group_span(&self, name: &str) -> Option<Range<u64>> {
        Some(self.feed.buffer.span(self.find_group(name)?))
    }

    #[inline]
    fn find_group(&self, name: &str) -> Option<Range<usize>> {
        let Parked {
            cursor, matches, ..
        } = self.parked();
        groups::find::<T>(
            self.feed.buffer.text(),
            cursor.origin(),
            matches.as_ref(),
            name,
        )
    }

    /// The line and column at which the item last taken starts.
    pub fn location(&self) -> Location {
        let parked = self.parked();
        let (source, start) = (self.feed.buffer.bytes(), parked.cursor.span().start);
        parked.locator.locate(source, self.feed.buffer.first, start)
    }

    /// The state that callbacks see as `extras`.
    pub fn extras(&self) -> &T::Extras {
        &self.parked().extras
    }

    /// The same, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.parked.as_mut().expect(LEAKED).extras
    }

    /// The next token, if it is quickly found and needs no code. A loan moves the whole scanner,
    /// which is too much to do for each token.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(super) fn take_plain(&mut self) -> Option<T> {
        if !self.feed.window.is_open() {
            return None;
        }
        let parked = self.parked.as_mut()?;
        let view = || &self.feed.buffer.bytes()[..self.feed.window.view];
        let take = |rule| Some((T::token_without_code(rule)?, rule));
        let (token, rule) = parked.cursor.advance_if(&T::Tiers::default(), view, take)?;
        if T::Memory::HAS_GROUPS {
            parked.matches.as_mut()[0] = Matched::of(Step::Match(rule), 0, parked.cursor.span());
        }
        Some(token)
    }

    #[inline]
    fn parked(&self) -> &Parked<T::Memory, T::Extras> {
        self.parked.as_ref().expect(LEAKED)
    }
}

impl<T: Lexer<'static, Extras: Default>> Default for Stream<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Lexer<'static>> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("held", &(self.feed.buffer.base..self.feed.buffer.end()))
            .finish_non_exhaustive()
    }
}
