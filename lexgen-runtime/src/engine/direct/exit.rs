//! The ways in which the direct tier ends a lexeme other than at a known accept.

use crate::format::bounds::boundary;
use crate::format::ending::{Ending, Found};

/// Goes back from `at` to the last accept, unless that is too far.
#[inline(always)]
pub fn back_up(text: &[u8], ending: Ending, start: usize, mark: usize, at: usize) -> Found {
    if at - mark > Ending::MAX_BACK_UP {
        let why = if at == text.len() {
            Ending::UNFINISHED
        } else {
            Ending::BAIL_OUT
        };
        return Found::new(why, start, usize::MAX);
    }
    let far = if at + Ending::STEP_REACH > text.len() {
        Ending::FAR
    } else {
        0
    };
    Found::new(Ending(ending.0 | far), start, mark)
}

/// Whether the walk can go back from `at` to `to` and on from there, leaving no sign of how far it read.
#[inline(always)]
pub fn can_rewind(text: &[u8], to: usize, at: usize) -> bool {
    at - to <= Ending::MAX_BACK_UP && at + Ending::STEP_REACH <= text.len()
}

/// An error that has read up to `at`: at least one byte, and in UTF-8 whole characters.
#[inline(always)]
pub fn error(text: &[u8], start: usize, at: usize, utf8: bool) -> Found {
    let end = boundary(text, if at > start { at } else { start + 1 }, utf8);
    Found::new(Ending::UNMATCHED, start, end)
}

/// An error of one character, after reading up to `at`.
#[inline(always)]
pub fn short_error(text: &[u8], start: usize, at: usize, utf8: bool) -> Found {
    let end = error(text, start, start, utf8).end;
    back_up(text, Ending::UNMATCHED, start, end, at.max(end))
}
