//! How a command ends: with a result on standard output, or with a failure and its exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use lexgen_core::diagnostic::Diagnostic;
use lexgen_core::report::SourceFile;
use lexgen_core::theory;

use crate::{advice, terminal};

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    /// A bad spec, unmatched input, a difference or a no. It has been shown already.
    Finding,
    /// Wrong usage, or a file that cannot be used: a message, and perhaps some help.
    Trouble(String, Option<String>),
    /// Whoever read the output has had enough.
    ClosedPipe,
}

impl Failure {
    pub fn trouble(message: impl Into<String>, help: &str) -> Self {
        Self::Trouble(message.into(), Some(help.into()))
    }

    /// A failure to `read` or `write` a file.
    pub fn file(verb: &str, name: impl Display, cause: io::Error) -> Self {
        match cause.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            kind => {
                let help = advice::for_file(&name.to_string(), verb == "read", kind);
                Self::Trouble(format!("cannot {verb} {name}: {cause}"), help)
            }
        }
    }

    pub fn output(cause: io::Error) -> Self {
        Self::file("write", "to standard output", cause)
    }

    /// Shows a finding that has no place in a file.
    pub fn finding(message: &str, help: Option<&str>) -> Self {
        terminal::error(message, help);
        Self::Finding
    }

    /// Shows diagnostics that include an error.
    pub fn refuse(files: &[SourceFile], diagnostics: &[Diagnostic]) -> Self {
        terminal::diagnostics(files, diagnostics);
        Self::Finding
    }

    /// Shows an error of the theory library whose place, if it has one, is in `files`.
    pub fn theory(files: &[SourceFile], error: theory::Error) -> Self {
        let (message, help) = (error.to_string(), error.help());
        match error.range() {
            _ if error.is_unknown_name() => Self::trouble(message, help.unwrap_or_default()),
            Some(_) => Self::refuse(files, error.diagnostics()),
            None => Self::finding(&message, help),
        }
    }

    /// Says what is still to be said, and gives the exit status.
    pub fn report(self) -> ExitCode {
        match self {
            Self::ClosedPipe => ExitCode::SUCCESS,
            Self::Finding => ExitCode::from(1),
            Self::Trouble(message, help) => {
                terminal::error(&message, help.as_deref());
                ExitCode::from(2)
            }
        }
    }
}

impl From<theory::Error> for Failure {
    fn from(error: theory::Error) -> Self {
        Self::theory(&[], error)
    }
}

/// Writes a result as it is. Unlike `print!`, it does not panic on a closed pipe.
pub fn print(text: impl AsRef<[u8]>) -> Outcome {
    let mut out = io::stdout().lock();
    (out.write_all(text.as_ref()).and_then(|()| out.flush())).map_err(Failure::output)
}

/// Prints an answer. A no keeps its exit status even if the reader has gone.
pub fn answer(yes: bool, text: &str) -> Outcome {
    match print(text) {
        Ok(()) | Err(Failure::ClosedPipe) if !yes => Err(Failure::Finding),
        printed => printed,
    }
}
