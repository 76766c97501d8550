//! The one error type of `theory`. It holds the compiler's diagnostics, so that the command shows a
//! fault in a grammar as it shows one in a spec.

use std::fmt;
use std::ops::Range;

use crate::diagnostic::{Diagnostic, Diagnostics, OriginId, Place};

/// A fault in a pattern, file or spec, or a limit that the work ran into.
///
/// ```
/// use lexgen_core::theory::{Language, Settings};
///
/// let grammar = "S -> aSb | ε";
/// let error = Language::from_file(grammar, &Settings::new()).unwrap_err();
/// assert_eq!(&grammar[error.range().unwrap()], "aSb");
/// if let Some(help) = error.help() {
///     eprintln!("{error}: {help}");
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Error {
    /// Never empty.
    diagnostics: Diagnostics,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Located,
    Unlocated,
    /// The caller named a rule, mode or limit that there is not.
    UnknownName,
}

pub(super) type Result<T> = std::result::Result<T, Error>;

/// Some bytes of the one text that the caller gave.
pub(super) fn place(range: Range<usize>) -> Place {
    let origin = OriginId::default();
    Place { origin, range }
}

impl Error {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self {
            kind: Kind::Unlocated,
            ..Self::at(0..0, message)
        }
    }

    pub(super) fn unknown(what: &str, name: &str, help: impl Into<String>) -> Self {
        Self {
            kind: Kind::UnknownName,
            ..Self::new(format!("there is no {what} `{name}`")).with_help(help)
        }
    }

    pub(super) fn at(range: Range<usize>, message: impl Into<String>) -> Self {
        Self::located(vec![Diagnostic::error(place(range), message)])
    }

    /// Keeps the errors among `diagnostics`, of which there must be one.
    pub(super) fn located(mut diagnostics: Diagnostics) -> Self {
        diagnostics.retain(Diagnostic::is_error);
        Self {
            diagnostics,
            kind: Kind::Located,
        }
    }

    pub(super) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.diagnostics[0].help = Some(help.into());
        self
    }

    pub(super) fn with_related(mut self, range: Range<usize>, remark: String) -> Self {
        self.diagnostics[0].related.push((place(range), remark));
        self
    }

    /// The bytes at fault in the text that was given, if the fault has a place.
    pub fn range(&self) -> Option<Range<usize>> {
        (self.kind == Kind::Located).then(|| self.diagnostics[0].place.range.clone())
    }

    /// How to put it right.
    pub fn help(&self) -> Option<&str> {
        self.diagnostics[0].help.as_deref()
    }

    #[doc(hidden)]
    pub fn is_unknown_name(&self) -> bool {
        self.kind == Kind::UnknownName
    }

    #[doc(hidden)]
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.diagnostics[0].message)
    }
}

impl std::error::Error for Error {}
