//! What a stream yields where it has no token.

use ::core::convert::Infallible;
use ::core::{error, fmt};

use crate::glue::error::Error;
#[cfg(feature = "std")]
use crate::std::io;

/// An error item of a stream. Offsets count bytes from the start of the input.
///
/// Scanning goes on after `Lexer`, and after an `Io` that would block or has timed out.
/// Any other is the stream's last item.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError<E = Error> {
    /// What a scanner would yield here. The stream's `span` says where.
    Lexer(E),
    /// The lexer is over `str`, and the input is not UTF-8.
    InvalidUtf8 {
        /// Where the first sequence that is no character starts.
        offset: u64,
    },
    /// A match and its look-ahead are longer than the stream's limit.
    TooLong {
        /// Where the match starts.
        offset: u64,
        /// The limit, in bytes.
        limit: usize,
    },
    /// A callback asked for text that the stream does not promise to hold.
    OutOfReach {
        /// Where the callback's match starts.
        offset: u64,
    },
    /// A read failed.
    #[cfg(feature = "std")]
    Io {
        /// How much text had been read.
        offset: u64,
        /// The reader's error.
        error: io::Error,
    },
}

impl StreamError<Infallible> {
    /// The same error, for a lexer with any error type.
    pub(super) fn cast<E>(self) -> StreamError<E> {
        match self {
            Self::Lexer(never) => match never {},
            Self::InvalidUtf8 { offset } => StreamError::InvalidUtf8 { offset },
            Self::TooLong { offset, limit } => StreamError::TooLong { offset, limit },
            Self::OutOfReach { offset } => StreamError::OutOfReach { offset },
            #[cfg(feature = "std")]
            Self::Io { offset, error } => StreamError::Io { offset, error },
        }
    }
}

/// I/O errors are equal if their offsets and kinds are.
impl<E: PartialEq> PartialEq for StreamError<E> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Lexer(one), Self::Lexer(other)) => one == other,
            (Self::InvalidUtf8 { offset }, Self::InvalidUtf8 { offset: at }) => offset == at,
            (Self::OutOfReach { offset }, Self::OutOfReach { offset: at }) => offset == at,
            (
                Self::TooLong { offset, limit },
                Self::TooLong {
                    offset: o,
                    limit: l,
                },
            ) => (offset, limit) == (o, l),
            #[cfg(feature = "std")]
            (
                Self::Io { offset, error },
                Self::Io {
                    offset: o,
                    error: e,
                },
            ) => (offset, error.kind()) == (o, e.kind()),
            _ => false,
        }
    }
}

impl<E: Eq> Eq for StreamError<E> {}

impl<E: fmt::Display> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexer(error) => error.fmt(f),
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at offset {offset}"),
            Self::TooLong { offset, limit } => write!(
                f,
                "the match at offset {offset} needs more than the stream's limit of {limit} bytes"
            ),
            Self::OutOfReach { offset } => write!(
                f,
                "the callback at offset {offset} asks for text that the stream may not hold: \
                 `remainder` and `bump` need a large enough `with_lookahead`, \
                 and `source`, `peek` and `clone` need a whole source"
            ),
            #[cfg(feature = "std")]
            Self::Io { offset, error } => write!(f, "cannot read at offset {offset}: {error}"),
        }
    }
}

/// The message includes that of the lexer's or the reader's error, so there is no `source`.
impl<E: fmt::Debug + fmt::Display> error::Error for StreamError<E> {}
