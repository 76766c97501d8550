//! The offside rule: what it asks of a token type, and how it compares two lines.

use ::core::fmt;

use crate::api::scanner::Span;

/// A token type for a language whose blocks are indented. See
/// [`Scanner::indented`](crate::Scanner::indented).
pub trait Offside: Sized {
    /// Opens a block. It needs no rule.
    const INDENT: Self;
    /// Closes a block. It needs no rule.
    const DEDENT: Self;
    /// Ends a last line that has no line break.
    const NEWLINE: Self;

    /// What the token does to lines and blocks.
    fn layout(&self) -> Layout;
}

/// What a token does to lines and blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// A line break. One that is skipped, or is inside another token, ends no line.
    Newline,
    /// An opening bracket. Until it is closed, line breaks and indentation do not count.
    Open,
    /// A closing bracket.
    Close,
    /// A token that is passed on, but leaves its line blank.
    Comment,
    /// Any other token.
    Other,
}

/// Why an [`Indented`](crate::Indented) yielded no token. But for `Scan`, the span is the line's
/// indentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IndentError<E> {
    /// The scanner's own error.
    Scan(E),
    /// The line is indented less than its block, and unlike any block around that.
    InconsistentDedent,
    /// The line has a tab where its block has a space, or the reverse.
    InconsistentTabs,
    /// The line would open a block inside 256 others.
    TooDeep,
}

impl<E: fmt::Display> fmt::Display for IndentError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scan(error) => error.fmt(f),
            Self::InconsistentDedent => f.write_str("the indentation matches no enclosing block"),
            Self::InconsistentTabs => f.write_str("the tabs and spaces differ from the block's"),
            Self::TooDeep => write!(f, "blocks are nested more than {DEPTH_LIMIT} deep"),
        }
    }
}

impl<E: ::core::error::Error> ::core::error::Error for IndentError<E> {
    fn source(&self) -> Option<&(dyn ::core::error::Error + 'static)> {
        match self {
            Self::Scan(error) => error.source(),
            _ => None,
        }
    }
}

/// Python allows 100 levels. A fixed limit lets the stack do without an allocator.
const DEPTH_LIMIT: usize = 256;

/// The open blocks.
///
/// Indentation is compared as text, so a tab needs no width. Each block's is a prefix of the
/// next one's, so one place in the source and a width for each block describe them all.
#[derive(Clone)]
pub struct Blocks {
    /// Where the innermost block's indentation can be read.
    start: usize,
    /// Rising up to `depth`, from 0 for the lines outside all blocks.
    widths: [usize; DEPTH_LIMIT + 1],
    depth: usize,
}

impl Blocks {
    pub fn new() -> Self {
        Self {
            start: 0,
            widths: [0; DEPTH_LIMIT + 1],
            depth: 0,
        }
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Opens or closes blocks for a line that is indented by `margin`.
    pub fn align<E>(&mut self, source: &[u8], margin: Span) -> Result<(), IndentError<E>> {
        let (width, current) = (margin.len(), self.widths[self.depth]);
        let shared = width.min(current);
        if source[margin.start..][..shared] != source[self.start..][..shared] {
            return Err(IndentError::InconsistentTabs);
        }
        if width > current {
            if self.depth == DEPTH_LIMIT {
                return Err(IndentError::TooDeep);
            }
            self.depth += 1;
            self.widths[self.depth] = width;
        }
        self.start = margin.start;
        while self.depth > 0 && width <= self.widths[self.depth - 1] {
            self.depth -= 1;
        }
        // The block takes a stray line's width, so that the lines under it draw no more errors.
        if ::core::mem::replace(&mut self.widths[self.depth], width) != width {
            return Err(IndentError::InconsistentDedent);
        }
        Ok(())
    }
}

/// The indentation of the line that starts at `line`, and whose first token is at `token`.
pub fn margin(source: &[u8], line: usize, token: usize) -> Span {
    let is_blank = |byte: &&u8| matches!(byte, b' ' | b'\t');
    let start = token - source[..token].iter().rev().take_while(is_blank).count();
    match source[..start] {
        // A form feed starts a page, and so a line. A BOM takes no room.
        [] | [.., b'\n' | b'\r' | b'\x0C'] | [0xEF, 0xBB, 0xBF] => start..token,
        // A comment stands before the token, and may have begun on an earlier line.
        _ => {
            let line = line.min(token);
            line..line + source[line..token].iter().take_while(is_blank).count()
        }
    }
}
