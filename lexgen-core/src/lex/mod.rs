//! The front end for Lex files: flex's layout and patterns, with Rust or C for actions.

mod action;
mod code;
mod declarations;
mod lower;
mod options;
mod pattern;
mod reader;
mod rules;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::ops::Range;

pub use action::{Code, Effect, Language};
pub(crate) use action::{c_return, flex_word};
pub(crate) use code::{Kind, Token, significant, tokens};
pub use options::Output;

use crate::compile::{self, Compiled};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint, Place, Severity};
use crate::report::SourceFile;
use crate::spec::{Backend, Limits, Spec};
use crate::syntax::did_you_mean;
use reader::Reader;

/// What the command line or a build script sets, whatever the file says.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overrides {
    pub bytes: bool,
    pub backend: Option<Backend>,
}

/// A Lex file, as far as it could be read. Ranges are bytes of its text.
#[derive(Clone, Debug, Default)]
pub struct LexFile {
    /// Holds only the rules that have no error.
    pub spec: Spec,
    /// Each rule's place in `actions`. Rules joined by `|` share one.
    pub action_of: Vec<usize>,
    pub actions: Vec<Code>,
    pub user: UserCode,
    pub output: Output,
    pub language: Language,
    /// Errors, and the warnings that the file does not allow.
    pub diagnostics: Diagnostics,
}

/// The code that stands outside the actions.
#[derive(Clone, Debug, Default)]
pub struct UserCode {
    /// Blocks and indented lines of the first section, and all of the third.
    pub items: Vec<Range<usize>>,
    /// What stands before the first rule. It runs each time a token is asked for.
    pub prologue: Vec<Range<usize>>,
    pub token: Option<Range<usize>>,
    pub error: Option<Range<usize>>,
    pub extras: Option<Range<usize>>,
}

/// Reads a Lex file. Whatever is wrong with it is in the result's `diagnostics`.
pub fn parse(source: &SourceFile, overrides: Overrides) -> LexFile {
    let mut file = LexFile::default();
    let mut reader = Reader::new(source.text());
    if let Some(declared) = declarations::read(&mut reader, &mut file, overrides) {
        let rules = rules::read(&mut reader, &mut file, declared);
        let found = lower::add_rules(source, &mut file, rules);
        found.into_iter().for_each(|found| reader.report(found));
    }
    file.diagnostics = file.sift(reader.diagnostics);
    file
}

impl LexFile {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Compiles the spec. The warnings or errors are all that the file draws.
    pub fn compile(&self) -> Result<Compiled, Diagnostics> {
        self.compile_as(&self.spec)
    }

    /// Compiles a variant of this file's spec.
    pub fn compile_as(&self, spec: &Spec) -> Result<Compiled, Diagnostics> {
        let mut all = self.diagnostics.clone();
        if self.has_errors() {
            // The other lints would blame the sound rules for the absence of the broken ones.
            let sound = |found: &Diagnostic| {
                found.is_error() || found.severity == Severity::Warning(Lint::UnreachableRule)
            };
            if !spec.rules.is_empty() {
                let found = compile::compile(spec).map_or_else(|errors| errors, |ok| ok.warnings);
                all.extend(found.into_iter().filter(sound));
            }
            return Err(self.sift(all));
        }
        match compile::compile(spec) {
            Ok(mut compiled) => {
                all.append(&mut compiled.warnings);
                compiled.warnings = self.sift(all);
                Ok(compiled)
            }
            Err(errors) => {
                all.extend(errors);
                Err(self.sift(all))
            }
        }
    }

    /// The warning that a tool which runs no code owes its user, if any.
    pub fn unfollowed(&self) -> Option<Diagnostic> {
        const SHOWN: usize = 3;
        let mut places = self.actions.iter().filter_map(|a| a.unfollowed.clone());
        let mut warning = Diagnostic::warning(
            Lint::UnfollowedAction,
            place(places.next()?),
            "this action may do more than lexgen can follow without running it",
        );
        for other in places.by_ref().take(SHOWN) {
            warning = warning.with_related(place(other), "so may this one");
        }
        let more = match places.count() {
            0 => String::new(),
            count => format!("so may {count} more; "),
        };
        self.sift(vec![warning.with_help(format!(
            "{more}only unconditional mode changes are followed, \
             so the compiled scanner may give other tokens"
        ))])
        .pop()
    }

    /// Drops what is allowed or said twice, and puts the rest in the file's order.
    pub(crate) fn sift(&self, mut diagnostics: Diagnostics) -> Diagnostics {
        let mut seen = HashSet::new();
        diagnostics.retain(|found| match found.severity {
            Severity::Warning(lint) if self.spec.options.allowed.contains(&lint) => false,
            _ => seen.insert((found.place.range.clone(), found.message.clone())),
        });
        diagnostics.sort_by_key(|found| found.place.range.start);
        diagnostics
    }
}

/// A Lex file is its spec's only origin.
pub(crate) fn place(range: Range<usize>) -> Place {
    Place {
        range,
        ..Place::default()
    }
}

pub(crate) fn error(range: Range<usize>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(place(range), message)
}

fn warning(lint: Lint, range: Range<usize>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(lint, place(range), message)
}

fn undeclared_mode(text: &str, range: Range<usize>, spec: &Spec) -> Diagnostic {
    let name = &text[range.clone()];
    let help = did_you_mean(name, spec.modes.iter().map(|mode| mode.name.as_str()))
        .unwrap_or_else(|| format!("declare it with `%x {name}` or `%s {name}`"));
    error(range, format!("undeclared start condition `{name}`")).with_help(help)
}

/// The error for going past the limit that `Limits::named` calls `name`.
fn past_limit(range: Range<usize>, what: &str, name: &str, limits: &Limits) -> Diagnostic {
    let limit = limits.clone().named(name).map_or(0, |limit| *limit);
    error(range, format!("{what}, past the limit `{name}` ({limit})"))
        .with_help(limits.how_to_raise(name, limit.saturating_mul(4)))
}
