//! The lexer that a Rust file derives, read without a compiler.

mod cfg;
mod find;
mod places;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream};
use syn::DeriveInput;

use self::find::Found;
use self::places::Places;
use super::{lower, read};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint, OriginId, Place, Severity};
use crate::spec::Spec;
use crate::syntax::did_you_mean;

/// What [`read_file`] found.
pub struct RustFile {
    pub spec: Result<Spec, Diagnostics>,
    /// Those of reading. Compiling the spec gives the rest.
    pub warnings: Diagnostics,
    /// The path and text that each origin stands for: the Rust file, then its files of
    /// definitions.
    pub files: Vec<(PathBuf, String)>,
    /// The places of rules that allow a lint.
    allowed: Vec<(Place, Lint)>,
}

impl RustFile {
    /// Whether a rule's own `allow(...)` silences this warning from compiling the spec.
    pub fn allows(&self, warning: &Diagnostic) -> bool {
        self.allowed.iter().any(|(place, lint)| {
            *place == warning.place && warning.severity == Severity::Warning(*lint)
        })
    }
}

/// Reads the enum called `name`, or the only one, among those in `text` that derive a lexer.
///
/// `path` is where the text came from. Files of definitions are looked for under the
/// nearest folder above it that has a `Cargo.toml`, or else beside it.
pub fn read_file(text: &str, path: &Path, name: Option<&str>) -> RustFile {
    let mut file = RustFile {
        spec: Err(Vec::new()),
        warnings: Vec::new(),
        files: vec![(path.to_owned(), text.to_owned())],
        allowed: Vec::new(),
    };
    let (input, found) = match choose(text, name) {
        Ok(chosen) => chosen,
        Err(error) => {
            file.spec = Err(vec![*error]);
            return file;
        }
    };
    let mut reader = read::read(&input, found.dialect);
    let lowered = lower::lower(&mut reader, &input, &package_root(path));
    let places = Places::new(&reader.origins, &mut file.files);
    for rule in &reader.model.rules {
        file.allowed.extend(
            rule.allowed
                .iter()
                .map(|&lint| (places.of(&rule.place), lint)),
        );
    }
    match lowered {
        Ok((spec, warnings)) => {
            file.spec = Ok(places.spec(spec));
            file.warnings = places.diagnostics(warnings);
        }
        Err(errors) => file.spec = Err(places.diagnostics(errors)),
    }
    file
}

fn place(span: Span) -> Place {
    Place {
        origin: OriginId::default(),
        range: span.byte_range(),
    }
}

fn choose(text: &str, name: Option<&str>) -> Result<(DeriveInput, Found), Box<Diagnostic>> {
    let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        let message = "this is not Rust: a bracket, literal or comment is malformed or left open";
        Diagnostic::error(place(error.span()), message)
    })?;
    let mut all = find::lexers(tokens);
    let paths: Vec<_> = all.iter().map(|found| found.path.clone()).collect();
    let listed = format!("`{}`", paths.join("`, `"));
    if all.is_empty() {
        let message = "no enum in this file derives `Lexer` or `Logos`";
        return Err(Diagnostic::error(Place::default(), message).into());
    }
    if let Some(name) = name {
        let (exact, suffix) = (paths.iter().any(|path| path == name), format!("::{name}"));
        all.retain(|found| found.path == name || !exact && found.path.ends_with(&suffix));
        if all.is_empty() {
            let names = paths.iter().filter_map(|path| path.rsplit("::").next());
            let help = did_you_mean(name, names).unwrap_or(format!("the lexers here are {listed}"));
            let message = format!("no enum named {name:?} derives a lexer in this file");
            return Err(Diagnostic::error(Place::default(), message)
                .with_help(help)
                .into());
        }
    }
    if let Some(second) = all.get(1) {
        let error = Diagnostic::error(place(second.name.span()), "several enums derive a lexer");
        return Err(error
            .with_help(format!("pick one of {listed} with `--enum NAME`"))
            .into());
    }
    let found = all.remove(0);
    let input = found
        .parse()
        .map_err(|error| Diagnostic::error(place(error.span()), error.to_string()))?;
    Ok((input, found))
}

fn package_root(file: &Path) -> PathBuf {
    let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    let mut folders = file.ancestors().skip(1);
    let package = folders.find(|folder| folder.join("Cargo.toml").is_file());
    package.or(file.parent()).unwrap_or(&file).to_owned()
}
