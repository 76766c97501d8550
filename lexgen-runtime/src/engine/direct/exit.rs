//! The ways in which the direct tier ends a lexeme other than at a known accept.

use crate::format::bounds::is_continuation;
use crate::format::ending::{Ending, Found};

/// Goes back from `at` to the last accept, unless that is too far.
#[inline(always)]
pub fn back_up(ending: Ending, start: usize, mark: usize, at: usize) -> Found {
    match at - mark > Ending::MAX_BACK_UP {
        true => Found::bail_out(start),
        false => Found::new(Ending(ending.0 | Ending::FAR), start, mark),
    }
}

/// An error that has read up to `at`: at least one byte, and in UTF-8 whole characters.
#[inline(always)]
pub fn error(text: &[u8], start: usize, at: usize, utf8: bool) -> Found {
    let mut end = if at > start { at } else { start + 1 };
    while utf8 && end < text.len() && is_continuation(text[end]) {
        end += 1;
    }
    Found::new(Ending::UNMATCHED, start, end)
}

/// An error of one character, after reading up to `at`.
#[inline(always)]
pub fn short_error(text: &[u8], start: usize, at: usize, utf8: bool) -> Found {
    let end = error(text, start, start, utf8).end;
    back_up(Ending::UNMATCHED, start, end, at.max(end))
}
