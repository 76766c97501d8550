//! The last match as the rule made it, which a lexer with groups keeps so as to find them later.
#![allow(missing_docs)]

use ::core::ops::Range;

use super::step::Step;

/// A rule and the bytes that it matched, whatever `bump`, `less` or `more` make of the token.
#[derive(Clone, Copy, Debug)]
pub struct Matched {
    /// No rule has this number if there was no match.
    pub rule: u32,
    pub start: usize,
    pub end: usize,
}

impl Matched {
    /// The match of a step that went on from the offset `from`, and left this span.
    #[inline(always)]
    pub fn of(step: Step, from: usize, span: Range<usize>) -> Self {
        match step {
            Step::Match(rule) => Self {
                rule,
                start: span.start.max(from),
                end: span.end,
            },
            _ => Self::default(),
        }
    }
}

impl Default for Matched {
    #[inline(always)]
    fn default() -> Self {
        Self {
            rule: u32::MAX,
            start: 0,
            end: 0,
        }
    }
}

/// A match, and the text around it that assertions may ask about.
#[derive(Clone, Copy, Debug)]
pub struct Subject<'a> {
    pub text: &'a [u8],
    /// Where the text starts: after a skipped BOM.
    pub origin: usize,
    pub matched: Matched,
}
