//! The default error type.

use ::core::fmt;

/// Why a scanner yielded no token. The scanner's `span` says where.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum Error {
    /// No rule matches here, or a callback refused the match.
    #[default]
    Unmatched,
    /// A `pop` found nothing pushed.
    StackUnderflow,
    /// A `push` went past the limit of 1,024 modes.
    StackOverflow,
    /// Rules with an empty head before their trailing context changed the mode 1,024 times, and
    /// took no input. The error covers the next character.
    ModeCycle,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unmatched => "unexpected input",
            Self::StackUnderflow => "no mode to return to",
            Self::StackOverflow => "modes are nested more than 1024 deep",
            Self::ModeCycle => "modes change again and again without taking input",
        })
    }
}

impl ::core::error::Error for Error {}
