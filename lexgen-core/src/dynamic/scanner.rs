//! The iterator that users hold. It has the methods of a compiled lexer's scanner, over the same
//! cursor, with ids in place of a token type.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::{Deref, DerefMut};

use lexgen_runtime::__private::{Cursor, List, Locator, Matched, SharedLocator, Step, Subject};
use lexgen_runtime::{Error, Location, Source, Span};

use super::lexer::{Lexer, ModeId, RuleId};
use crate::tables::{Heap, LoadedTiers};

/// A scan of one source by a [`Lexer`]: an iterator over the rule of each token.
///
/// After an error it goes on. It is `Send` and `Sync`, and a clone scans on by itself.
///
/// ```
/// let lexer = lexgen_core::dynamic::Lexer::builder().regex("Word", r"\w+").skip(r"\s").build()?;
/// let mut lex = lexer.scan("one\n two three");
/// lex.nth(1);
/// assert_eq!((lex.slice(), lex.span(), lex.remainder()), ("two", 5..8, " three"));
/// assert_eq!(lex.location().to_string(), "2:2");
/// # Ok::<(), lexgen_core::dynamic::BuildError>(())
/// ```
pub struct Scanner<'l, 's, S: Source + ?Sized = str> {
    lexer: &'l Lexer<S>,
    tiers: LoadedTiers<'l>,
    source: &'s S,
    cursor: Cursor<Heap>,
    last: Last,
    /// No later match starts before this, though `more` may have its span do so.
    floor: usize,
    locator: SharedLocator,
}

/// The last match, as far as its groups need it.
#[derive(Clone, Copy)]
enum Last {
    /// The span is still this rule's match, so `next` has no more to store.
    Rule(u32),
    Apart(Matched),
}

impl<S: Source + ?Sized> Lexer<S> {
    /// A scanner at the start of `source`, in the initial mode. It allocates nothing.
    #[inline]
    pub fn scan<'s>(&self, source: &'s S) -> Scanner<'_, 's, S> {
        let tiers = self.tiers();
        let cursor = Cursor::new(&tiers.tables, source.source_bytes());
        Scanner {
            lexer: self,
            last: Last::Apart(Matched::default()),
            floor: 0,
            locator: SharedLocator::new(Locator::new(cursor.origin())),
            tiers,
            source,
            cursor,
        }
    }
}

impl<'l, 's, S: Source + ?Sized> Scanner<'l, 's, S> {
    /// The last item's bytes in the source.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.span()
    }

    /// The last item's text.
    ///
    /// A Lex file with `%option bytes` can split a character of a `str`. This then has all of it.
    #[inline]
    pub fn slice(&self) -> &'s S {
        self.text(self.span())
    }

    /// The text after the last item.
    #[inline]
    pub fn remainder(&self) -> &'s S {
        self.text(self.span().end..self.bytes().len())
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s S {
        self.source
    }

    /// The text of the group `(?<name>...)` in the token, as it was before any `bump` or `less`.
    ///
    /// It is `None` if the group took no part, or the token's rule has none of that name.
    #[inline]
    pub fn group(&self, name: &str) -> Option<&'s S> {
        self.group_span(name).map(|span| self.text(span))
    }

    /// The bytes in the source of that [`group`](Self::group).
    #[inline]
    pub fn group_span(&self, name: &str) -> Option<Span> {
        let subject = self.subject();
        (self.tiers.groups(subject.matched.rule)?).named(name, &self.tiers.tables, subject)
    }

    /// The name and the span of each group that took part in the token. It finds them all at once.
    pub fn groups(&self) -> impl Iterator<Item = (&'l str, Span)> + use<'l, S> {
        let (subject, mut all) = (self.subject(), Vec::new());
        if let Some(groups) = self.tiers.groups(subject.matched.rule) {
            groups.each(&self.tiers.tables, subject, |name, span| {
                all.push((name, span))
            });
        }
        all.into_iter()
    }

    /// The line and column at which the last item starts.
    ///
    /// Lines are counted only when asked for, and from where the last call left off.
    pub fn location(&self) -> Location {
        self.locate(self.span().start)
    }

    /// The line and column of the character that holds the byte at `offset`, or of the end.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the source.
    #[track_caller]
    pub fn location_at(&self, offset: usize) -> Location {
        assert!(
            offset <= self.bytes().len(),
            "the offset is past the source"
        );
        self.locate(self.widen(offset..offset).start)
    }

    /// An iterator that pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'l, 's, S> {
        Spanned(self)
    }

    /// The item that `next` would yield. The span and the mode stay as they are.
    #[inline]
    pub fn peek(&self) -> Option<Result<RuleId, Error>> {
        self.clone().next()
    }

    /// Makes the next token start at `offset`, which may be before this one. The span becomes
    /// empty there. The mode and its stack stay.
    ///
    /// # Panics
    ///
    /// If `offset` is past the source or inside a character. Nothing has changed then.
    #[inline]
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        let is_sound = self.source.splits_at(offset);
        assert!(
            is_sound,
            "`seek` would go past the source or inside a character"
        );
        self.cursor.seek(offset);
        (self.last, self.floor) = (Last::Apart(Matched::default()), 0);
    }

    /// Adds the next `n` bytes to the token.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character. Nothing has changed then.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.span().end.saturating_add(n);
        let is_sound = self.source.splits_at(end);
        assert!(
            is_sound,
            "`bump` would end the token past the source or inside a character"
        );
        self.set_end(end);
    }

    /// Keeps the token's first `n` bytes, and gives the rest back to be scanned again.
    ///
    /// # Panics
    ///
    /// If the token has fewer bytes, or would end inside a character. Nothing has changed then.
    #[inline]
    #[track_caller]
    pub fn less(&mut self, n: usize) {
        let span = self.span();
        let is_sound = n <= span.len() && self.source.splits_at(span.start + n);
        assert!(
            is_sound,
            "`less` would end the token past its end or inside a character"
        );
        self.set_end(span.start + n);
    }

    /// Makes the next match start where this token starts. If a skip rule makes that match, it
    /// skips both. At the end of input the text goes to the `eof` rule, if there is one.
    #[inline]
    pub fn more(&mut self) {
        self.set_end(self.span().end);
        self.cursor.more();
    }

    /// The mode in which the next token will be scanned.
    #[inline]
    pub fn mode(&self) -> ModeId {
        ModeId(self.cursor.mode())
    }

    /// The modes that `push` has saved, the earliest first.
    pub fn saved_modes(&self) -> impl ExactSizeIterator<Item = ModeId> {
        self.cursor
            .modes()
            .saved
            .items()
            .iter()
            .copied()
            .map(ModeId)
    }

    /// Changes the mode.
    ///
    /// # Panics
    ///
    /// It may, if the mode is another lexer's.
    #[inline]
    #[track_caller]
    pub fn begin(&mut self, mode: ModeId) {
        self.cursor.begin(self.number(mode));
    }

    /// Saves the mode for [`pop`](Self::pop), then changes it.
    ///
    /// With 1,024 modes saved already, the mode stays and the next item is an error.
    ///
    /// # Panics
    ///
    /// It may, if the mode is another lexer's.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, mode: ModeId) {
        self.cursor.push(self.number(mode));
    }

    /// Returns to the mode last saved. With none saved, the mode stays and the next item is an error.
    #[inline]
    pub fn pop(&mut self) {
        self.cursor.pop();
    }

    #[inline]
    #[track_caller]
    fn number(&self, mode: ModeId) -> u16 {
        assert!(
            mode.index() < self.lexer.modes().len(),
            "the mode is another lexer's"
        );
        mode.0
    }

    /// The next step, where that is no plain token. Nothing here is constant, so if this were
    /// inlined the optimiser would hoist its loads into the path of every token.
    #[inline(never)]
    fn advance(&mut self) -> Step {
        self.last = Last::Apart(Matched::default());
        self.cursor.advance(&self.tiers, self.source.source_bytes())
    }

    /// Ends the token at `end`, and keeps its match for `group`.
    #[inline]
    fn set_end(&mut self, end: usize) {
        (self.last, self.floor) = (Last::Apart(self.subject().matched), end);
        self.cursor.set_end(end);
    }

    #[inline]
    fn subject(&self) -> Subject<'s> {
        Subject {
            text: self.bytes(),
            origin: self.cursor.origin(),
            matched: match self.last {
                Last::Rule(rule) => Matched::of(Step::Match(rule), self.floor, self.span()),
                Last::Apart(matched) => matched,
            },
        }
    }

    #[inline(always)]
    fn bytes(&self) -> &'s [u8] {
        self.source.source_bytes()
    }

    #[inline]
    fn text(&self, span: Span) -> &'s S {
        &self.source[self.widen(span)]
    }

    /// The span, with all of each character that it splits.
    #[inline]
    fn widen(&self, mut span: Span) -> Span {
        while !self.source.splits_at(span.start) {
            span.start -= 1;
        }
        while !self.source.splits_at(span.end) {
            span.end += 1;
        }
        span
    }

    fn locate(&self, offset: usize) -> Location {
        let first = Locator::new(self.cursor.origin());
        self.locator.locate(self.bytes(), first, offset)
    }
}

impl<S: Source + ?Sized> Iterator for Scanner<'_, '_, S> {
    type Item = Result<RuleId, Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let source = || self.source.source_bytes();
        let rule = match self.cursor.advance_if(&self.tiers, source, Some) {
            Some(rule) => rule,
            None => match self.advance() {
                Step::Match(rule) => rule,
                Step::Unmatched => return Some(Err(Error::Unmatched)),
                Step::Underflow => return Some(Err(Error::StackUnderflow)),
                Step::Overflow => return Some(Err(Error::StackOverflow)),
                Step::Cycle => return Some(Err(Error::ModeCycle)),
                Step::End => return None,
            },
        };
        self.last = Last::Rule(rule);
        Some(Ok(RuleId(rule)))
    }
}

impl<S: Source + ?Sized> FusedIterator for Scanner<'_, '_, S> {}

impl<S: Source + ?Sized> Clone for Scanner<'_, '_, S> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            cursor: self.cursor.clone(),
            locator: SharedLocator::new(self.locator.get()),
            ..*self
        }
    }
}

impl<S: Source + ?Sized> fmt::Debug for Scanner<'_, '_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("mode", &self.lexer.mode_name(self.mode()))
            .finish_non_exhaustive()
    }
}

/// A scanner that yields each item with its span. It dereferences to the [`Scanner`].
#[derive(Debug)]
pub struct Spanned<'l, 's, S: Source + ?Sized = str>(Scanner<'l, 's, S>);

impl<S: Source + ?Sized> Iterator for Spanned<'_, '_, S> {
    type Item = (Result<RuleId, Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<S: Source + ?Sized> FusedIterator for Spanned<'_, '_, S> {}

impl<S: Source + ?Sized> Clone for Spanned<'_, '_, S> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'l, 's, S: Source + ?Sized> Deref for Spanned<'l, 's, S> {
    type Target = Scanner<'l, 's, S>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<S: Source + ?Sized> DerefMut for Spanned<'_, '_, S> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
