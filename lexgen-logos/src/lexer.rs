//! The trait that a token type implements, and the iterators that users hold. Each names the others.
//!
//! They have logos's methods and no others, since one more would hide a method of the same name in
//! a user's extension trait.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut};

use lexgen_runtime::__private::{Cursor, Extent, Inline};
use lexgen_runtime::{Skip, Span};

use crate::source::Source;

/// The failed walks that a lexer remembers at once if it has no allocator. With one, it has no limit.
const MEMO_LEN: usize = 16;

/// The memory of every lexer. None has modes, so the memo is all.
type Memory = (Inline<0>, Inline<MEMO_LEN>);

/// A token type, with the rules that find it in a source that lives for `'source`.
pub trait Logos<'source>: Sized {
    /// The user's state, at [`Lexer::extras`]: `#[logos(extras = T)]`, or else `()`.
    type Extras;
    /// `str`, or `[u8]` under `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;
    /// What the lexer yields where it has no token: `#[logos(error = T)]`, or else `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Gives the lexer's next item. The derive writes this, and `next` calls it.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// Whether `lex` comes from the derive, and so sets the span itself.
    #[doc(hidden)]
    const __IS_DERIVED: bool = false;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with the given state.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// The callback that passes over every match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// An iterator over the tokens of a source.
///
/// "The token" below is the item last yielded or, in a callback, the match being handled.
pub struct Lexer<'source, Token: Logos<'source>> {
    source: &'source Token::Source,
    pub(crate) cursor: Cursor<Memory>,
    /// The user's state, which callbacks may read and change.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// A lexer at the start of `source`, with the given state.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self {
            source,
            cursor: Cursor::at(0..0),
            extras,
        }
    }

    /// A lexer for a source that is only the start of the input.
    ///
    /// It yields `None` at the first token that more input could change. Its span is then empty,
    /// and lies where the next lexer should start.
    ///
    /// ```
    /// # use lexgen_logos::{Lexer, Logos};
    /// #[derive(Logos, Debug, PartialEq)]
    /// #[logos(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lex = Lexer::<Token>::new_partial("one tw");
    /// assert_eq!((lex.next(), lex.next()), (Some(Ok(Token::Word)), None));
    /// assert_eq!(lex.remainder(), "tw");
    /// ```
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// [`new_partial`](Self::new_partial), with the given state.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.cursor.set_extent(Extent::Prefix);
        lexer
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// An iterator that pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// The token's bytes in the source.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.span()
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The token's text.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        text(self.source, self.span())
    }

    /// The text after the token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        text(self.source, self.span().end..self.source.len())
    }

    /// A lexer for another token type, at the same token, with its state converted.
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with the given state.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with the default state.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_with_extras(Other::Extras::default())
    }

    /// [`morph`](Self::morph), with the state that `convert` makes of this lexer's.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        Lexer {
            source: self.source,
            cursor: self.cursor.morph(),
            extras: convert(self.extras),
        }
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
        // Users' tests may expect logos's first three words.
        assert!(
            self.source.is_boundary(end),
            "Invalid Lexer bump: the token would end past the source or inside a character"
        );
        self.cursor.set_end(end);
    }
}

#[inline]
fn text<S: Source + ?Sized>(source: &S, span: Span) -> S::Slice<'_> {
    let text = source.slice(span);
    text.expect("a token starts and ends at boundaries of the source")
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        // A `lex` written by hand builds its token with `bump`.
        if !Token::__IS_DERIVED {
            self.cursor.forget_span();
        }
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            source: self.source,
            cursor: self.cursor.clone(),
            extras: self.extras.clone(),
        }
    }
}

impl<'source, Token> Debug for Lexer<'source, Token>
where
    Token: Logos<'source, Source: Debug, Extras: Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields.field("source", &self.source);
        fields.field("extras", &self.extras).finish_non_exhaustive()
    }
}

/// A lexer that yields each item with its span. It dereferences to the [`Lexer`].
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
