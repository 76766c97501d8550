//! A stream's text on loan to a scanner, which runs the callbacks as it does on a whole source.
//!
//! A scanner borrows its source, so a stream cannot keep one while its buffer grows. It keeps the
//! scanner's other fields, *parked*, and builds a scanner from them for each loan.

use ::core::fmt;
use ::core::ops::Range;

use super::error::StreamError;
use super::feed::Feed;
use super::window::Window;
use crate::api::buffer::Buffer;
use crate::api::groups;
use crate::api::lexer::Lexer;
use crate::api::location::Location;
use crate::api::scanner::Scanner;
use crate::api::shared_locator::SharedLocator;
use crate::engine::cursor::Cursor;
use crate::engine::memory::Memory;
use crate::engine::tiers::Tiers;
use crate::format::bounds::cold;

pub const LEAKED: &str = "the iterator from this stream's `tokens` was leaked";

/// All of a scanner that outlives a loan.
pub struct Parked<M: Memory, X> {
    pub cursor: Cursor<M>,
    pub matches: M::Matches,
    pub locator: SharedLocator,
    pub extras: X,
}

/// An iterator over the tokens of a stream that are certain. Make one with `Stream::tokens`.
///
/// Its methods are those of a [`Scanner`], with offsets in the whole input.
pub struct Ready<'s, T: Lexer<'s>> {
    /// It is there until the drop, which parks it.
    scanner: Option<Scanner<'s, T>>,
    buffer: &'s Buffer,
    window: &'s mut Window,
    home: &'s mut Option<Parked<T::Memory, T::Extras>>,
}

impl<'s, T: Lexer<'s>> Ready<'s, T> {
    #[inline]
    pub(super) fn new(
        feed: &'s mut Feed,
        home: &'s mut Option<Parked<T::Memory, T::Extras>>,
    ) -> Self {
        let Feed { buffer, window, .. } = feed;
        buffer.forget_requests();
        let buffer = &*buffer;
        let parked = home.take().expect(LEAKED);
        let scanner = Scanner {
            source: &buffer.text::<T::Source>()[0..window.view],
            stream: Some(buffer),
            base: buffer.base as usize,
            cursor: parked.cursor,
            matches: parked.matches,
            locator: parked.locator,
            extras: parked.extras,
        };
        Self {
            scanner: Some(scanner),
            buffer,
            window,
            home,
        }
    }

    /// The bytes in the input of the item last taken.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.buffer.span(self.scanner().cursor.span())
    }

    /// The text of the item last taken.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.buffer.text::<T::Source>()[self.scanner().cursor.span()]
    }

    /// See [`Scanner::group`].
    #[inline]
    pub fn group(&self, name: &str) -> Option<&'s T::Source> {
        Some(&self.buffer.text::<T::Source>()[self.find_group(name)?])
    }

    /// The bytes in the input of that group.
    #[inline]
    pub fn group_span(&self, name: &str) -> Option<Range<u64>> {
        Some(self.buffer.span(self.find_group(name)?))
    }

    #[inline]
    fn find_group(&self, name: &str) -> Option<Range<usize>> {
        let Scanner {
            cursor, matches, ..
        } = self.scanner();
        groups::find::<T>(self.buffer.text(), cursor.origin(), matches.as_ref(), name)
    }

    /// The line and column at which the item last taken starts.
    pub fn location(&self) -> Location {
        let scanner = self.scanner();
        let start = scanner.cursor.span().start;
        (scanner.locator).locate(self.buffer.bytes(), self.buffer.first, start)
    }

    /// The state that callbacks see as `extras`.
    pub fn extras(&self) -> &T::Extras {
        &self.scanner().extras
    }

    /// The same, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.scanner_mut().extras
    }

    /// See [`Scanner::mode`].
    pub fn mode(&self) -> T::Mode {
        self.scanner().mode()
    }

    /// See [`Scanner::begin`].
    pub fn begin(&mut self, mode: T::Mode) {
        self.scanner_mut().begin(mode);
    }

    /// See [`Scanner::push`].
    pub fn push(&mut self, mode: T::Mode) {
        self.scanner_mut().push(mode);
    }

    /// See [`Scanner::pop`].
    pub fn pop(&mut self) {
        self.scanner_mut().pop();
    }

    #[inline]
    fn scanner(&self) -> &Scanner<'s, T> {
        self.scanner.as_ref().expect(LEAKED)
    }

    #[inline]
    fn scanner_mut(&mut self) -> &mut Scanner<'s, T> {
        self.scanner.as_mut().expect(LEAKED)
    }
}

impl<'s, T: Lexer<'s>> Iterator for Ready<'s, T> {
    type Item = Result<T, StreamError<T::Error>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (scanner, buffer, window) = (self.scanner.as_mut()?, self.buffer, &mut *self.window);
        let tiers = T::Tiers::default();
        loop {
            if !window.is_open() {
                cold();
                match window.opens(buffer, tiers.tables(), &mut scanner.cursor) {
                    Ok(true) => scanner.source = &buffer.text::<T::Source>()[0..window.view],
                    Ok(false) => return None,
                    Err(fault) => return Some(Err(fault.cast())),
                }
            }
            let item = T::lex(scanner);
            let overreach = T::CALLBACKS.then(|| buffer.overreach(window.margin > 0));
            if let Some(start) = overreach.flatten() {
                window.shut();
                let offset = buffer.base + start as u64;
                return Some(Err(StreamError::OutOfReach { offset }));
            }
            match item {
                Some(item) => return Some(item.map_err(StreamError::Lexer)),
                None => window.suspend(tiers.tables(), &scanner.cursor),
            }
        }
    }
}

impl<'s, T: Lexer<'s>> Drop for Ready<'s, T> {
    #[inline]
    fn drop(&mut self) {
        *self.home = self.scanner.take().map(|scanner| Parked {
            cursor: scanner.cursor,
            matches: scanner.matches,
            locator: scanner.locator,
            extras: scanner.extras,
        });
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Ready<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ready")
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}
