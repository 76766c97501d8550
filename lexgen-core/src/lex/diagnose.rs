//! Short ways to make a diagnostic that points into the Lex file being read.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, Lint, Place};
use crate::spec::{Limits, Spec};
use crate::syntax::did_you_mean;

/// The result of reading one part of the file. The caller reports an error and reads on.
pub type Parsed<T = ()> = Result<T, Diagnostic>;

/// Some bytes of the file, which is its spec's only origin.
pub fn place(range: Range<usize>) -> Place {
    Place {
        range,
        ..Place::default()
    }
}

pub fn error(range: Range<usize>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(place(range), message)
}

pub fn warning(lint: Lint, range: Range<usize>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(lint, place(range), message)
}

/// Fails with an error and the way to mend it.
pub fn refuse<T>(range: Range<usize>, message: &str, help: &str) -> Parsed<T> {
    Err(error(range, message).with_help(help))
}

/// Fails because of the limit that [`Limits::named`] calls `name`.
pub fn past_limit<T>(range: Range<usize>, what: &str, name: &str, limits: &Limits) -> Parsed<T> {
    // The help suggests this many times the present limit.
    const HEADROOM: usize = 4;
    let limit = limits.clone().named(name).map_or(0, |limit| *limit);
    let help = limits.how_to_raise(name, limit.saturating_mul(HEADROOM));
    let message = format!("{what}, past the limit `{name}` ({limit})");
    refuse(range, &message, &help)
}

/// The error for the U+FFFD at `at`, which stands for a byte that could not be read.
pub fn not_utf8(at: usize) -> Diagnostic {
    let message = "this is not UTF-8, so it may be a legacy code page such as Windows-1252";
    error(at..at + char::REPLACEMENT_CHARACTER.len_utf8(), message)
        .with_help("save the file as UTF-8, or write a byte as in `\\xE9`")
}

pub fn undeclared_mode(text: &str, range: Range<usize>, spec: &Spec) -> Diagnostic {
    let name = &text[range.clone()];
    let help = did_you_mean(name, spec.modes.iter().map(|mode| mode.name.as_str()));
    let help = help.unwrap_or_else(|| match name {
        "EOF" | "FALLBACK" => format!("that pattern is written `<<{name}>>`"),
        _ => format!("declare it with `%x {name}` or `%s {name}`"),
    });
    error(range, format!("undeclared start condition `{name}`")).with_help(help)
}
