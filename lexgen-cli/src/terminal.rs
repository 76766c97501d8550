//! Printing: results to standard output, and all else to standard error.
//!
//! Nothing here panics on a closed pipe, as `println!` would.

use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use lexgen_core::diagnostic::Diagnostic;
use lexgen_core::report::{self, SourceFile, printable};

use crate::failure::{Failure, Outcome};

/// Writes a result as it is.
pub fn print(text: impl AsRef<[u8]>) -> Outcome {
    let mut out = io::stdout().lock();
    (out.write_all(text.as_ref()).and_then(|()| out.flush())).map_err(Failure::output)
}

/// Whether standard error takes colour: it is a terminal, and `NO_COLOR` is not set.
pub fn has_colour() -> bool {
    AutoStream::choice(&io::stderr()) != ColorChoice::Never
}

/// Writes rendered text to standard error. There is nowhere to report a failure of that.
pub fn show(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// Shows diagnostics whose origins index `files`.
pub fn diagnostics(files: &[SourceFile], diagnostics: &[Diagnostic]) {
    show(&report::render(files, diagnostics, has_colour()));
}

/// Shows an error that has no place in a file.
pub fn error(message: &str, help: Option<&str>) {
    show(&format!(
        "\x1b[1;91merror\x1b[39m: {}\x1b[0m\n",
        printable(message)
    ));
    if let Some(help) = help {
        show(&format!("  = help: {}\n", printable(help)));
    }
}

pub fn note(message: &str) {
    show(&format!("\x1b[1;92mnote\x1b[0m: {}\n", printable(message)));
}
