//! What `explain`, `diff` and `lang` share.

use clap::ValueEnum;
use lexgen_core::report::SourceFile;
use lexgen_core::theory::{Error, Method, Settings};

use crate::failure::{Failure, Outcome};
use crate::{load, terminal};

#[derive(Clone, Copy, ValueEnum)]
pub enum MethodArg {
    /// Straight from the syntax tree, as lexgen builds its scanners
    Followpos,
    /// Thompson's NFA, then the subset construction
    Thompson,
    /// Brzozowski's derivatives
    Derivatives,
}

impl From<MethodArg> for Method {
    fn from(method: MethodArg) -> Self {
        match method {
            MethodArg::Followpos => Self::Followpos,
            MethodArg::Thompson => Self::Thompson,
            MethodArg::Derivatives => Self::Derivatives,
        }
    }
}

#[derive(clap::Args)]
pub struct LimitArgs {
    /// Set a limit: spec_bytes, nesting, positions, set_size or states
    #[arg(long = "limit", value_name = "NAME=N", value_parser = limit, global = true)]
    limits: Vec<(String, usize)>,
}

fn limit(text: &str) -> Result<(String, usize), String> {
    let parts = text.split_once('=');
    let limit = parts.and_then(|(name, value)| Some((name.to_owned(), value.parse().ok()?)));
    limit.ok_or("write it as NAME=N, such as states=1000000".into())
}

impl LimitArgs {
    /// `subject` with each limit set.
    pub fn apply<T>(&self, subject: T, set: fn(T, &str, usize) -> Result<T, Error>) -> Outcome<T> {
        let mut limits = self.limits.iter();
        let subject = limits.try_fold(subject, |subject, (name, value)| set(subject, name, *value));
        subject.map_err(|error| refuse(&[], &error))
    }

    pub fn settings(&self) -> Outcome<Settings> {
        self.apply(Settings::new(), Settings::limit)
    }
}

/// Shows an error whose place, if it has one, is in `files`.
pub fn refuse(files: &[SourceFile], error: &Error) -> Failure {
    if error.is_unknown_name() {
        return Failure::trouble(error.to_string(), error.help().unwrap_or_default());
    }
    if error.range().is_some() {
        return load::refuse(files, error.diagnostics());
    }
    terminal::error(&error.to_string(), error.help());
    Failure::Finding
}

/// A pattern from the command line, as a text for errors to point into.
pub fn pattern_source(pattern: &str) -> SourceFile {
    let symbol = pattern.chars().find(|c| "εϵλ∅".contains(*c));
    if let Some(symbol) = symbol.filter(|_| !pattern.contains('[')) {
        let instead = if symbol == '∅' {
            r"`[^\s\S]` for no string"
        } else {
            "`()` for the empty string"
        };
        terminal::note(&format!(
            "in a pattern, {symbol} is just that character; write {instead}"
        ));
    }
    SourceFile::new("pattern", pattern)
}

/// Prints an answer. A no keeps its exit status even if the reader has gone.
pub fn answer(yes: bool, text: &str) -> Outcome {
    match terminal::print(text) {
        Ok(()) | Err(Failure::ClosedPipe) if !yes => Err(Failure::Finding),
        printed => printed,
    }
}
