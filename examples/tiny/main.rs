//! Tiny: a small language with a derived lexer, a parser, an evaluator and diagnostics.
//!
//! ```text
//! cargo run --example tiny            # runs tour.tiny
//! cargo run --example tiny -- FILE
//! ```
#![forbid(unsafe_code)]

mod code;
mod eval;
mod expression;
mod lexer;
mod parser;
mod statement;
#[cfg(test)]
mod tests;

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::{env, fs};

use codespan_reporting::diagnostic::Label;
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::termcolor::{ColorChoice, StandardStream, WriteColor};
use codespan_reporting::term::{self, Config};
use lexgen::Span;

type Diagnostic = codespan_reporting::diagnostic::Diagnostic<()>;

fn error(message: impl ToString, span: Span) -> Diagnostic {
    Diagnostic::error()
        .with_message(message.to_string())
        .with_label(Label::primary((), span))
}

/// Runs a program, and tells whether it was free of errors.
fn run(
    name: &str,
    source: &str,
    out: &mut impl Write,
    err: &mut impl WriteColor,
) -> io::Result<bool> {
    let source = &printable(source);
    let errors = match parser::parse(source) {
        Ok(program) => Vec::from_iter(eval::run(&program, out)?.err()),
        Err(errors) => errors,
    };
    let file = SimpleFile::new(name, source);
    for error in &errors {
        term::emit_to_write_style(err, &Config::default(), &file, error)
            .map_err(io::Error::other)?;
    }
    Ok(errors.is_empty())
}

/// The source as diagnostics can quote it. codespan-reporting counts a BOM as a column, ends
/// lines only at LF, and passes control characters on to the terminal.
fn printable(source: &str) -> String {
    let source = source.strip_prefix('\u{FEFF}').unwrap_or(source);
    let shown = |c: char| match c {
        '\r' => '\n',
        _ if c.is_control() && !matches!(c, '\n' | '\t') => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    source.replace("\r\n", "\n").chars().map(shown).collect()
}

fn main() -> ExitCode {
    let (name, source) = match env::args_os().nth(1) {
        None => ("tour.tiny".into(), include_str!("tour.tiny").into()),
        Some(path) => match fs::read_to_string(&path) {
            Ok(source) => (printable(&path.to_string_lossy()), source),
            Err(error) => {
                eprintln!("cannot read {path:?}: {error}");
                return ExitCode::from(2);
            }
        },
    };
    let color = if io::stderr().is_terminal() {
        ColorChoice::Auto
    } else {
        ColorChoice::Never
    };
    match run(
        &name,
        &source,
        &mut io::stdout(),
        &mut StandardStream::stderr(color),
    ) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("cannot write: {error}");
            ExitCode::from(2)
        }
    }
}
