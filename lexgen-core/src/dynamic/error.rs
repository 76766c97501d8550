//! The error for rules that give no lexer, and the words for a name that is not known.

use std::{fmt, slice};

use crate::diagnostic::{Diagnostic, Place};
use crate::report::{self, SourceFile};
use crate::spec::Limits;
use crate::syntax::did_you_mean;

/// Why some rules give no lexer. It prints all their diagnostics as `lexgen check` does, even by
/// `unwrap`.
///
/// ```
/// let error = lexgen_core::dynamic::Lexer::builder().regex("Int", "[0-9").build().unwrap_err();
/// assert!(error.to_string().starts_with("error: unclosed character class"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct BuildError(String);

impl BuildError {
    pub(super) fn new(source: &SourceFile, found: &[Diagnostic]) -> Self {
        let text = report::render(slice::from_ref(source), found, false);
        Self(text.trim_end().into())
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}", self.0)
    }
}

impl std::error::Error for BuildError {}

/// The text of each warning.
pub fn warnings(source: &SourceFile, found: &[Diagnostic]) -> Vec<String> {
    let texts = report::render_each(slice::from_ref(source), found, false);
    texts.iter().map(|text| text.trim_end().into()).collect()
}

/// The error for a `name` that is none of the `known` ones of its kind.
pub fn unknown(kind: &str, name: &str, place: Place, known: &[&str]) -> Diagnostic {
    let help = did_you_mean(name, known.iter().copied())
        .unwrap_or_else(|| format!("expected one of `{}`", known.join("`, `")));
    Diagnostic::error(place, format!("unknown {kind} `{name}`")).with_help(help)
}

/// Sets the limit called `name`, which is shown at `place` if there is none such.
pub fn set_limit(limits: &mut Limits, name: &str, to: usize, place: Place) -> Option<Diagnostic> {
    // The compiler's ids have 32 bits.
    let set = (limits.named(name)).map(|limit| *limit = to.min(u32::MAX as usize));
    set.is_none()
        .then(|| unknown("limit", name, place, &Limits::NAMES))
}
