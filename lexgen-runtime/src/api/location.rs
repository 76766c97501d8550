//! Lines and columns.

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

/// A locator for a text with no BOM.
#[cfg(feature = "stream")]
impl Default for Locator {
    fn default() -> Self {
        Self::new(0)
    }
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

    /// Moves forward to `offset`.
    pub fn locate(&mut self, source: &[u8], offset: usize) -> Location {
        while self.offset < offset {
            if ends_line(source, self.offset) {
                self.location.line += 1;
                self.location.column = 1;
            } else {
                self.location.column += usize::from(!is_continuation(source[self.offset]));
            }
            self.offset += 1;
        }
        self.location
    }

    /// Moves back to `offset`, if it is past that. `first` is at the source's first character.
    pub fn retreat(&mut self, source: &[u8], first: Self, offset: usize) {
        let offset = offset.max(first.offset);
        let between = Self::new(offset).locate(source, self.offset);
        if between.line == 1 {
            self.location.column -= between.column - 1;
            self.offset = self.offset.min(offset);
            return;
        }
        let line = self.location.line - (between.line - 1);
        let end = (first.offset..offset).rfind(|&at| ends_line(source, at));
        *self = end.map_or(first, |end| Self {
            offset: end + 1,
            location: Location { line, column: 1 },
        });
        self.locate(source, offset);
    }

    /// `locate` for a long way, in loops that the compiler turns into vector code.
    #[cfg(feature = "stream")]
    pub fn leap(&mut self, source: &[u8], offset: usize) {
        const LANES: usize = 32;
        const BLOCK: usize = 8 * LANES;
        // The last block with a line's end in it, and the line at its start.
        let (mut last, mut line) = (None, self.location.line);
        let mut at = self.offset;
        while let Some(block) = source[..offset].get(at..=at + BLOCK) {
            let (mut feeds, mut returns) = ([0_u8; LANES], [0_u8; LANES]);
            for row in block.as_chunks::<LANES>().0 {
                for lane in 0..LANES {
                    feeds[lane] += u8::from(row[lane] == b'\n');
                    returns[lane] |= u8::from(row[lane] == b'\r');
                }
            }
            let mut ends: u16 = feeds.iter().map(|&count| u16::from(count)).sum();
            if returns != [0; LANES] {
                let is_lone = |(&byte, &next)| (byte == b'\r') & (next != b'\n');
                let pairs = block.iter().zip(&block[1..]);
                ends += pairs.map(|pair| u16::from(is_lone(pair))).sum::<u16>();
            }
            if ends != 0 {
                last = Some((at, line));
            }
            line += usize::from(ends);
            at += BLOCK;
        }
        if let Some((start, line)) = last {
            (self.offset, self.location.line) = (start, line);
            self.locate(source, start + BLOCK);
        }
        let starts = source[self.offset..at]
            .iter()
            .filter(|&&byte| !is_continuation(byte));
        self.location.column += starts.count();
        self.offset = at;
        self.locate(source, offset);
    }
}

/// Whether the byte at `offset` is the last of a line.
#[inline]
fn ends_line(source: &[u8], offset: usize) -> bool {
    source[offset] == b'\n' || (source[offset] == b'\r' && source.get(offset + 1) != Some(&b'\n'))
}
