//! Lines and columns.

use ::core::cell::Cell;
use ::core::fmt;

use crate::format::bounds::is_continuation;

/// A place in a source, as an editor shows it. It prints as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// From 1. LF, CRLF and a lone CR each end a line.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The last location asked for, so that the next is counted from there.
#[derive(Clone, Copy, Debug)]
pub struct Locator {
    /// Where in the source `location` is.
    pub offset: usize,
    /// The line and column of `offset`.
    pub location: Location,
}

impl Locator {
    /// A locator for a text whose first character is at `origin`.
    #[inline]
    pub fn new(origin: usize) -> Self {
        Self {
            offset: origin,
            location: Location { line: 1, column: 1 },
        }
    }

    /// `locate`, for a locator in a cell.
    #[inline]
    pub fn locate_in(cell: &Cell<Self>, source: &[u8], offset: usize) -> Location {
        let mut locator = cell.get();
        let location = locator.locate(source, offset);
        // The end of a stream's text so far may come between a CR and its LF.
        if offset < source.len() || source.last() != Some(&b'\r') {
            cell.set(locator);
        }
        location
    }

    /// Moves forward to `offset`.
    pub fn locate(&mut self, source: &[u8], offset: usize) -> Location {
        while self.offset < offset {
            let byte = source[self.offset];
            self.offset += 1;
            if byte == b'\n' || (byte == b'\r' && source.get(self.offset) != Some(&b'\n')) {
                self.location.line += 1;
                self.location.column = 1;
            } else {
                self.location.column += usize::from(!is_continuation(byte));
            }
        }
        self.location
    }
}
