//! What an edit of a document gives back.

use ::core::fmt;
use ::core::ops::Range;

use super::text::{Text, read};
use crate::alloc::vec::Vec;
use crate::api::too_large::TooLarge;
use crate::format::bounds::is_continuation;

/// The tokens that an edit replaced, by number. Both ranges have one start.
///
/// The tokens before them are as they were. Those after them have the kind and text that they
/// had, and have moved with the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The tokens that are gone, numbered as before the edit.
    pub old: Range<usize>,
    /// The tokens that stand in their place.
    pub new: Range<usize>,
}

/// Why a document refused an edit. It has not changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The range runs backward, or past the end of the text as it was.
    OutOfRange,
    /// The text is not what the edit makes of the text as it was.
    Mismatch,
    /// The lexer is over `str`, and the range starts or ends inside a character.
    InsideCharacter,
    /// The text is now 4 GiB or more.
    TooLarge,
}

impl EditError {
    /// Checks what can be checked without a copy of the old text, which had `len` bytes.
    pub(super) fn check(
        len: usize,
        range: &Range<usize>,
        new: &[u8],
        text: &(impl Text + ?Sized),
        utf8: bool,
    ) -> Result<(), Self> {
        if range.start > range.end || range.end > len {
            return Err(Self::OutOfRange);
        }
        let (len, end) = (len - range.len() + new.len(), range.start + new.len());
        TooLarge::check(len).map_err(|_| Self::TooLarge)?;
        if text.byte_len() != len || !read(text, range.start..end, &mut Vec::new()).starts_with(new)
        {
            return Err(Self::Mismatch);
        }
        let is_inside = |at| {
            at < len
                && text
                    .bytes_at(at)
                    .first()
                    .is_some_and(|&b| is_continuation(b))
        };
        if utf8 && (is_inside(range.start) || is_inside(end)) {
            return Err(Self::InsideCharacter);
        }
        Ok(())
    }
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutOfRange => "the edit's range is not within the text as it was",
            Self::Mismatch => {
                "the text is not the result of the edit: change the text first, and count in bytes"
            }
            Self::InsideCharacter => "the edit's range starts or ends inside a character",
            Self::TooLarge => return TooLarge.fmt(f),
        })
    }
}

impl ::core::error::Error for EditError {}
