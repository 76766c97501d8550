//! The trait that a token type implements, and the scanner that it makes.
//!
//! Each names the other, so they share a file. `scanner.rs` has the scanner's methods.

#[cfg(feature = "stream")]
use super::buffer::Buffer;
use super::location::Locator;
use super::shared_locator::SharedLocator;
use super::source::Source;
use crate::engine::cursor::Cursor;
use crate::engine::memory::Memory;
use crate::engine::tiers::Tiers;

/// A token type, with the rules that find it in a source that lives for `'s`.
///
/// Derive it. Its hidden items may change in any release, so an impl written by hand may break.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token<'s> {
///     #[regex("[0-9]+")]
///     Number(&'s str),
/// }
///
/// assert!(Token::lexer("12").eq([Ok(Token::Number("12"))]));
/// ```
pub trait Lexer<'s>: Sized {
    /// `str`, or `[u8]` for a lexer over bytes.
    type Source: Source + ?Sized + 's;
    /// What the scanner yields where it has no token.
    type Error;
    /// The user's state, at [`Scanner::extras`].
    type Extras;
    /// The start conditions, or `()` where there is only the initial one.
    type Mode: LexerMode;

    #[doc(hidden)]
    type Memory: Memory;

    #[doc(hidden)]
    type Tiers: Tiers + Default + Sync;

    /// Whether `lex` hands the scanner to any of the user's code.
    #[doc(hidden)]
    const CALLBACKS: bool = true;

    /// The token of a rule, if it can be had with no scanner. `None` is always right.
    #[doc(hidden)]
    #[inline(always)]
    fn token_without_code(_rule: u32) -> Option<Self> {
        None
    }

    /// Runs the engine and the actions until one gives an item.
    #[doc(hidden)]
    fn lex(lex: &mut Scanner<'s, Self>) -> Option<Result<Self, Self::Error>>;

    /// A scanner at the start of `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source, Self::Extras::default())
    }

    /// A scanner at the start of `source`, with the given state.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::new(source, extras)
    }
}

/// An iterator over the tokens of a source. Make one with [`Lexer::lexer`].
///
/// "The token" below is the item last yielded or, in a callback, the match being handled.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip r"\s")] enum Token { #[regex("[a-z]+")] Word }
/// let mut lex = Token::lexer("one\ntwo");
/// assert_eq!(lex.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((lex.slice(), lex.span(), lex.location().line), ("two", 4..7, 2));
/// ```
pub struct Scanner<'s, T: Lexer<'s>> {
    /// What the engine reads: the source, or in a stream the part of the buffer that is in view.
    pub(crate) source: &'s T::Source,
    /// The buffer, if the source is a stream's.
    #[cfg(feature = "stream")]
    pub(crate) stream: Option<&'s Buffer>,
    /// The offset in the input of the source's first byte.
    #[cfg(feature = "stream")]
    pub(crate) base: usize,
    pub(crate) cursor: Cursor<T::Memory>,
    #[cfg(feature = "groups")]
    pub(crate) matches: <T::Memory as Memory>::Matches,
    pub(crate) locator: SharedLocator,
    /// The user's state, which callbacks may read and change.
    pub extras: T::Extras,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline]
    fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        let cursor = Cursor::new(T::Tiers::default().tables(), source.source_bytes());
        Self {
            source,
            #[cfg(feature = "stream")]
            stream: None,
            #[cfg(feature = "stream")]
            base: 0,
            locator: SharedLocator::new(Locator::new(cursor.span().start)),
            cursor,
            #[cfg(feature = "groups")]
            matches: Default::default(),
            extras,
        }
    }
}

/// The type of a lexer's start conditions: `()`, or the enum that the derive declares for `modes`.
///
/// Its hidden items may change in any release.
pub trait LexerMode: Copy {
    /// The mode's number, from 0 for the initial one.
    #[doc(hidden)]
    fn to_index(self) -> u16;

    /// The mode with a number that `to_index` gave.
    #[doc(hidden)]
    fn from_index(index: u16) -> Self;
}

impl LexerMode for () {
    #[inline]
    fn to_index(self) -> u16 {
        0
    }

    #[inline]
    fn from_index(_: u16) -> Self {}
}
