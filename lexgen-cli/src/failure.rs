//! How a command ends, and its exit status.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use crate::terminal;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// A bad spec, unmatched input, a difference or a no. It has been shown already.
    Finding,
    /// Wrong usage, or a file that cannot be used.
    Trouble {
        message: String,
        help: Option<String>,
    },
    /// Whoever read the output has had enough.
    ClosedPipe,
}

impl Failure {
    pub fn trouble(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Trouble {
            message: message.into(),
            help: Some(help.into()),
        }
    }

    /// A failure to `read` or `write` a file.
    pub fn file(verb: &str, path: &Path, cause: &io::Error) -> Self {
        if cause.kind() == io::ErrorKind::BrokenPipe {
            return Self::ClosedPipe;
        }
        Self::Trouble {
            message: format!("cannot {verb} {}: {cause}", path.display()),
            help: None,
        }
    }

    /// A failure to write to standard output.
    pub fn output(cause: io::Error) -> Self {
        Self::file("write", Path::new("to standard output"), &cause)
    }

    /// Says what is still to be said, and gives the exit status.
    pub fn report(self) -> ExitCode {
        match self {
            Self::ClosedPipe => ExitCode::SUCCESS,
            Self::Finding => ExitCode::from(1),
            Self::Trouble { message, help } => {
                terminal::error(&message, help.as_deref());
                ExitCode::from(2)
            }
        }
    }
}
