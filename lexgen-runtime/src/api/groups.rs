//! A token's named groups, which are found only when they are asked for.

use ::core::ops::Range;

use super::lexer::{Lexer, Scanner};
use super::source::Source;
use crate::engine::matched::{Matched, Subject};
use crate::engine::tiers::Tiers;
use crate::format::tagged::Tagged;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The text of the group `(?<name>...)` in the token, as it was before any `bump` or `less`.
    ///
    /// It is `None` if the group took no part, or the token's rule has none of that name.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?")]
    ///     Measure,
    /// }
    ///
    /// let mut lex = Token::lexer("12");
    /// lex.next();
    /// assert_eq!((lex.group("value"), lex.group("unit")), (Some("12"), None));
    /// ```
    #[inline(always)]
    pub fn group(&self, name: &str) -> Option<&'s T::Source> {
        Some(&self.text()[self.find_group(name)?])
    }

    /// The bytes in the source of that [`group`](Self::group).
    #[inline(always)]
    pub fn group_span(&self, name: &str) -> Option<Range<usize>> {
        let Range { start, end } = self.find_group(name)?;
        Some(self.base().wrapping_add(start)..self.base().wrapping_add(end))
    }

    /// The offset in the input of the source's first byte.
    #[inline(always)]
    fn base(&self) -> usize {
        #[cfg(feature = "stream")]
        return self.base;
        #[cfg(not(feature = "stream"))]
        0
    }

    #[inline(always)]
    pub(super) fn forget_match(&mut self) {
        self.matches = Default::default();
    }

    #[inline(always)]
    fn find_group(&self, name: &str) -> Option<Range<usize>> {
        find::<T>(
            self.text(),
            self.cursor.origin(),
            self.matches.as_ref(),
            name,
        )
    }
}

/// The group `name` of the match in `matches`, which is empty if the lexer has no groups.
#[inline(always)]
pub fn find<'s, T: Lexer<'s>>(
    text: &T::Source,
    origin: usize,
    matches: &[Matched],
    name: &str,
) -> Option<Range<usize>> {
    let (text, matched) = (text.source_bytes(), *matches.first()?);
    let [start, end] = T::Tiers::default().group(
        Subject {
            text,
            origin,
            matched,
        },
        name,
    );
    (start != Tagged::UNSET).then_some(start..end)
}

/// What `#[captures]` needs of the match that a scanner has just made: its source with that
/// source's offset in the input, and the subject of its groups.
#[inline(always)]
pub fn captures<'s, T: Lexer<'s>>(lex: &Scanner<'s, T>) -> ((&'s T::Source, usize), Subject<'s>) {
    let (text, origin) = (lex.text().source_bytes(), lex.cursor.origin());
    let matched = lex.matches.as_ref().first().copied().unwrap_or_default();
    (
        (lex.text(), lex.base()),
        Subject {
            text,
            origin,
            matched,
        },
    )
}
