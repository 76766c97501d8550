//! The options that several commands share.

use std::path::PathBuf;

use clap::ValueHint;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use lexgen_core::Backend;
use lexgen_core::theory::Error;

use crate::outcome::Outcome;

/// The values that an option takes: each with its name, and its line in the help.
pub type Choices<T> = &'static [(&'static str, T, &'static str)];

/// Parses an option straight to one of the library's enums, which know nothing of clap.
pub fn one_of<T: Copy + Send + Sync>(choices: Choices<T>) -> impl TypedValueParser<Value = T> {
    let named = |at: usize| PossibleValue::new(choices[at].0).help(choices[at].2);
    PossibleValuesParser::new((0..choices.len()).map(named)).map(|name| {
        let choice = choices.iter().find(|choice| choice.0 == name);
        choice.expect("the parser takes only these names").1
    })
}

pub const BACKENDS: Choices<Backend> = &[
    ("table", Backend::Table, "A dense row for each state"),
    ("sparse", Backend::Sparse, "Compressed sparse rows"),
];

/// A spec on the command line.
#[derive(clap::Args)]
pub struct SpecArgs {
    /// A Lex file, or a .rs file with a `Lexer` or `Logos` derive
    #[arg(value_hint = ValueHint::FilePath)]
    pub spec: PathBuf,
    #[command(flatten)]
    pub options: SpecOptions,
}

/// How to read a spec.
#[derive(clap::Args, Clone)]
pub struct SpecOptions {
    /// The enum to use, where a .rs file derives several lexers
    #[arg(long = "enum", value_name = "NAME")]
    pub enum_name: Option<String>,
    /// Scan bytes, not UTF-8 text, as `%option bytes` does
    #[arg(long)]
    pub bytes: bool,
}

#[derive(clap::Args)]
pub struct LimitArgs {
    /// Set a limit: spec_bytes, nesting, positions, set_size or states
    #[arg(long = "limit", value_name = "NAME=N", value_parser = limit, global = true)]
    limits: Vec<(String, usize)>,
}

fn limit(text: &str) -> Result<(String, usize), &'static str> {
    let parts = text.split_once('=');
    let limit = parts.and_then(|(name, value)| Some((name.to_owned(), value.parse().ok()?)));
    limit.ok_or("write it as NAME=N, such as states=1000000")
}

impl LimitArgs {
    /// `subject` with each limit set.
    pub fn apply<T>(&self, subject: T, set: fn(T, &str, usize) -> Result<T, Error>) -> Outcome<T> {
        let mut limits = self.limits.iter();
        Ok(limits.try_fold(subject, |subject, (name, value)| set(subject, name, *value))?)
    }
}
