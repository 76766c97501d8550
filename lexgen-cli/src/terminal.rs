//! Writes to standard error, which takes everything that is not a result.
//!
//! Users' text is escaped on the way, and colours are dropped where they are not wanted. Nothing
//! here panics on a closed pipe, as `eprintln!` would.

use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use lexgen_core::diagnostic::Diagnostic;
use lexgen_core::report::{self, SourceFile};
use lexgen_core::text::printable;

/// Whether standard error takes colour: it is a terminal, and `NO_COLOR` is not set.
pub fn has_colour() -> bool {
    AutoStream::choice(&io::stderr()) != ColorChoice::Never
}

/// Writes rendered text. There is nowhere to report a failure of that.
pub fn show(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// Shows diagnostics whose origins index `files`.
pub fn diagnostics(files: &[SourceFile], diagnostics: &[Diagnostic]) {
    show(&report::render(files, diagnostics, has_colour()));
}

/// Shows an error that has no place in a file, in the colours of one that has.
pub fn error(message: &str, help: Option<&str>) {
    let message = printable(message);
    show(&format!("\x1b[1;91merror\x1b[39m: {message}\x1b[0m\n"));
    if let Some(help) = help {
        show(&format!("  = help: {}\n", printable(help)));
    }
}

pub fn note(message: &str) {
    show(&format!("\x1b[1;92mnote\x1b[0m: {}\n", printable(message)));
}
