//! The trait that a token type implements.

use super::scanner::Scanner;
use super::source::Source;
use crate::engine::memory::Memory;
use crate::engine::tiers::Tiers;

/// A token type, with the rules that find it in a source that lives for `'s`.
///
/// Derive it. Its hidden items may change in any release, so an impl written by hand may break.
pub trait Lexer<'s>: Sized {
    /// `str`, or `[u8]` for a lexer over bytes.
    type Source: Source + ?Sized + 's;
    /// What the scanner yields where it has no token.
    type Error;
    /// The user's state, at [`Scanner::extras`].
    type Extras;
    /// The start conditions, or `()` where there is only the initial one.
    type Mode: Mode;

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

/// A start condition, numbered from 0 for the initial one.
pub trait Mode: Copy {
    /// The mode's number.
    fn to_index(self) -> u16;

    /// The mode with a number that `to_index` gave.
    fn from_index(index: u16) -> Self;
}

impl Mode for () {
    #[inline]
    fn to_index(self) -> u16 {
        0
    }

    #[inline]
    fn from_index(_: u16) -> Self {}
}
