//! The trait that a token type implements.

use core::fmt::Debug;

use crate::{Lexer, Skip, Source};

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
