//! The methods of the iterator that users hold, which put a cursor's answers in a token type's terms.

use ::core::fmt;
use ::core::iter::FusedIterator;
use ::core::ops::{Deref, DerefMut, Range};

pub use super::lexer::Scanner;
use super::lexer::{Lexer, LexerMode};
use super::location::{Location, Locator};
#[cfg(feature = "stream")]
use super::request::Request;
use super::shared_locator::SharedLocator;
use super::source::Source;
use crate::engine::list::List;
use crate::engine::matched::Matched;
use crate::engine::memory::Memory;
use crate::engine::step::Step;
use crate::glue::callback::Skip;
use crate::glue::error::Error;

/// A range of bytes in the source.
pub type Span = Range<usize>;

/// Finds the next match that is not skipped.
#[inline(always)]
pub fn advance<'s, T: Lexer<'s>>(lex: &mut Scanner<'s, T>) -> Step {
    let (tiers, source) = (T::Tiers::default(), lex.source.source_bytes());
    #[cfg(feature = "groups")]
    if T::Memory::HAS_GROUPS {
        let from = lex.cursor.span().end;
        let step = lex.cursor.advance(&tiers, source);
        lex.matches.as_mut()[0] = Matched::of(step, from, lex.cursor.span());
        return step;
    }
    lex.cursor.advance(&tiers, source)
}

/// The callback that passes over every match.
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The token's bytes in the source.
    #[inline]
    pub fn span(&self) -> Span {
        // Only a callback sees a stream's scanner, so a lexer with none need add nothing.
        #[cfg(feature = "stream")]
        if T::CALLBACKS {
            let span = self.cursor.span();
            return self.base.wrapping_add(span.start)..self.base.wrapping_add(span.end);
        }
        self.cursor.span()
    }

    /// The token's text.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.text()[self.cursor.span()]
    }

    /// The text after the token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        #[cfg(feature = "stream")]
        self.note(Request::Ahead);
        let text = self.text();
        &text[self.cursor.span().end..text.source_bytes().len()]
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        #[cfg(feature = "stream")]
        self.note(Request::Whole);
        self.text()
    }

    /// The line and column at which the token starts.
    ///
    /// Lines are counted only when asked for, and from where the last call left off.
    pub fn location(&self) -> Location {
        self.locate(self.cursor.span().start)
    }

    /// The line and column of the character that holds the byte at `offset`, or of the end.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the source.
    #[track_caller]
    pub fn location_at(&self, offset: usize) -> Location {
        #[cfg(feature = "stream")]
        let offset = self.reach(offset).unwrap_or(self.cursor.span().start);
        let (text, mut offset) = (self.text(), offset);
        let len = text.source_bytes().len();
        assert!(offset <= len, "the offset is past the source");
        while !text.splits_at(offset) {
            offset -= 1;
        }
        self.locate(offset)
    }

    fn locate(&self, offset: usize) -> Location {
        let first = Locator::new(self.cursor.origin());
        #[cfg(feature = "stream")]
        let first = self.stream.map_or(first, |buffer| buffer.first);
        let source = self.text().source_bytes();
        self.locator.locate(source, first, offset)
    }

    /// Makes the next token start at `offset`, which may be before this one. The span becomes
    /// empty there. The mode, its stack and the extras stay.
    ///
    /// # Panics
    ///
    /// If `offset` is past the source or inside a character. Nothing has changed then.
    #[inline]
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        #[cfg(feature = "stream")]
        let Some(offset) = self.reach(offset) else {
            return;
        };
        if !self.text().splits_at(offset) {
            panic!("`seek` would go past the source or inside a character");
        }
        self.cursor.seek(offset);
        #[cfg(feature = "groups")]
        self.forget_match();
    }

    /// An iterator that pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// A scanner for another token type, at the same token and in its initial mode.
    #[inline]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_by(Into::into)
    }

    /// [`morph`](Self::morph), with new extras in place of these.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
    {
        self.morph_by(|_| extras)
    }

    #[inline(always)]
    fn morph_by<U>(self, extras: impl FnOnce(T::Extras) -> U::Extras) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
    {
        Scanner {
            source: self.text(),
            #[cfg(feature = "stream")]
            stream: self.stream,
            #[cfg(feature = "stream")]
            base: self.base,
            cursor: self.cursor.morph(),
            #[cfg(feature = "groups")]
            matches: Default::default(),
            locator: self.locator,
            extras: extras(self.extras),
        }
    }

    /// The item that `next` would yield.
    ///
    /// It scans a clone, so the span, the mode and the extras stay as they are. Callbacks run
    /// on the clone's extras, and run again when `next` is called.
    #[inline]
    pub fn peek(&self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        T::lex(&mut self.clone())
    }

    /// Adds the next `n` bytes to the token.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character. Nothing has changed then.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.cursor.span().end.saturating_add(n);
        #[cfg(feature = "stream")]
        if n > 0 && self.stream.is_some() {
            self.note(Request::Ahead);
            if end > self.text().source_bytes().len() {
                return self.note(Request::Whole);
            }
        }
        assert!(
            self.text().splits_at(end),
            "`bump` would end the token past the source or inside a character"
        );
        self.cursor.set_end(end);
    }

    /// Keeps the token's first `n` bytes, and gives the rest back to be scanned again.
    ///
    /// # Panics
    ///
    /// If the token has fewer bytes, or would end inside a character. Nothing has changed then.
    #[inline]
    #[track_caller]
    pub fn less(&mut self, n: usize) {
        let span = self.cursor.span();
        assert!(
            n <= span.len() && self.text().splits_at(span.start + n),
            "`less` would end the token past its end or inside a character"
        );
        self.cursor.set_end(span.start + n);
    }

    /// Makes the next match start where this token starts. If a skip rule makes that match,
    /// it skips both. At the end of input the text goes to the `#[eof]` rule, if there is one.
    #[inline]
    pub fn more(&mut self) {
        self.cursor.more();
    }

    /// The mode in which the next token will be scanned.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::Mode::from_index(self.cursor.mode())
    }

    /// Changes the mode.
    #[inline]
    pub fn begin(&mut self, mode: T::Mode) {
        self.cursor.begin(mode.to_index());
    }

    /// Saves the mode for [`pop`](Self::pop), then changes it.
    ///
    /// With 1,024 modes saved already, the mode stays and the next item is an error.
    #[inline]
    pub fn push(&mut self, mode: T::Mode) {
        self.cursor.push(mode.to_index());
    }

    /// Returns to the mode last saved by [`push`](Self::push).
    ///
    /// With none saved, the mode stays and the next item is an error.
    #[inline]
    pub fn pop(&mut self) {
        self.cursor.pop();
    }

    /// Does what a rule's argument `pop` does, and gives the error in place of yielding it next.
    #[doc(hidden)]
    #[inline]
    pub fn __try_pop(&mut self) -> Result<(), Error> {
        if self.cursor.modes().saved.is_empty() {
            return Err(Error::StackUnderflow);
        }
        self.pop();
        Ok(())
    }

    /// All of the source that there is so far. Only a callback can pass the end of a stream's view.
    #[inline(always)]
    pub(super) fn text(&self) -> &'s T::Source {
        #[cfg(feature = "stream")]
        if let (true, Some(buffer)) = (T::CALLBACKS, self.stream) {
            return buffer.text();
        }
        self.source
    }
}

#[cfg(feature = "stream")]
impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Where in `text` an offset of the input is. A stream has none before the token or past what
    /// has come, and fails with `OutOfReach`.
    #[inline(always)]
    fn reach(&self, offset: usize) -> Option<usize> {
        if self.stream.is_none() {
            return Some(offset);
        }
        let (offset, span) = (offset.wrapping_sub(self.base), self.cursor.span());
        if offset < span.start || offset > self.text().source_bytes().len() {
            self.note(Request::Whole);
            return None;
        } else if offset > span.end {
            self.note(Request::Ahead);
        }
        Some(offset)
    }

    /// Tells a stream that this token's callback has asked for text outside the token.
    #[inline(always)]
    fn note(&self, request: Request) {
        if let Some(buffer) = self.stream {
            buffer.note(request, self.cursor.span().start);
        }
    }
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        #[cfg(feature = "stream")]
        self.note(Request::Whole);
        Self {
            source: self.source,
            #[cfg(feature = "stream")]
            stream: self.stream,
            #[cfg(feature = "stream")]
            base: self.base,
            cursor: self.cursor.clone(),
            #[cfg(feature = "groups")]
            matches: self.matches,
            locator: SharedLocator::new(self.locator.get()),
            extras: self.extras.clone(),
        }
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// A scanner that yields each item with its span. It dereferences to the [`Scanner`].
pub struct Spanned<'s, T: Lexer<'s>>(Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Spanned<'s, T> {}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Spanned<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Spanned<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spanned").field(&self.0).finish()
    }
}

impl<'s, T: Lexer<'s>> Deref for Spanned<'s, T> {
    type Target = Scanner<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lexer<'s>> DerefMut for Spanned<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
