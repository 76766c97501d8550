//! Patterns as the user wrote them, and the way back from an error to their text.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, Place};

#[derive(Clone, Debug)]
pub struct Pattern {
    /// UTF-8, unless `bytes`.
    pub text: Vec<u8>,
    /// Written as `b"..."`: it starts under `(?-u)`.
    pub bytes: bool,
    /// The text stands for itself.
    pub literal: bool,
    /// The text is no longer the user's, so a fault in it is shown at the whole of `place`.
    pub rewritten: bool,
    /// The text starts at `place.range.start`.
    pub place: Place,
}

/// A pattern, less what its `and` patterns do not match and what its `except` patterns do.
#[derive(Clone, Debug)]
pub struct Expression {
    pub pattern: Pattern,
    pub and: Vec<Pattern>,
    pub except: Vec<Pattern>,
}

/// A regular definition, not yet resolved.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub place: Place,
    pub expression: Expression,
    /// Other lexers may use it too, so it is no fault if this one does not.
    pub shared: bool,
}

impl From<Pattern> for Expression {
    fn from(pattern: Pattern) -> Self {
        Self {
            pattern,
            and: Vec::new(),
            except: Vec::new(),
        }
    }
}

/// An error at some bytes of a pattern's escaped text, which [`Pattern::locate`] has yet to place.
pub(super) fn error_at(range: Range<usize>, message: impl Into<String>) -> Diagnostic {
    let origin = Default::default();
    Diagnostic::error(Place { origin, range }, message)
}

/// The length of `\xFF`.
const ESCAPE_LENGTH: usize = 4;

impl Pattern {
    pub fn regex(text: &str, place: Place) -> Self {
        Self {
            text: text.into(),
            bytes: false,
            literal: false,
            rewritten: false,
            place,
        }
    }

    /// Replaces the text of a regex with one that means the same.
    pub fn rewrite(&mut self, text: &str) {
        (self.text, self.rewritten) = (text.into(), true);
    }

    /// The text for regex-syntax, which takes a byte above 127 only as an escape.
    pub fn escaped(&self) -> String {
        if !self.bytes || self.rewritten {
            return String::from_utf8_lossy(&self.text).into_owned();
        }
        let spell = |&byte: &u8| match byte {
            0..0x80 => char::from(byte).to_string(),
            _ => format!("\\x{byte:02X}"),
        };
        self.text.iter().map(spell).collect()
    }

    /// Moves an error that [`error_at`] made to where the user wrote those bytes.
    pub(super) fn locate(&self, mut error: Diagnostic) -> Diagnostic {
        let range = std::mem::replace(&mut error.place, self.place.clone()).range;
        if !self.rewritten {
            error.place.range = self.offset_of(range.start)..self.offset_of(range.end);
        }
        error
    }

    fn offset_of(&self, escaped: usize) -> usize {
        if !self.bytes {
            return self.place.range.start + escaped;
        }
        let mut reached = 0;
        let before = self.text.iter().take_while(|byte| {
            reached += if byte.is_ascii() { 1 } else { ESCAPE_LENGTH };
            reached <= escaped
        });
        self.place.range.start + before.count()
    }
}
