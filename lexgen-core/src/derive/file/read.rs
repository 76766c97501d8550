//! Picks one of the lexers in a Rust file, and takes it through the derive as far as its spec.

use std::path::{Path, PathBuf};

use proc_macro2::{LexError, Span, TokenStream};
use syn::DeriveInput;

use super::places::{self, in_rust_file};
use super::{configure, find};
use crate::derive::dialect::Dialect;
use crate::derive::{lower, parse};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint, Place, Severity};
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
    let mut files = vec![(path.to_owned(), text.to_owned())];
    let (mut warnings, mut allowed) = (Vec::new(), Vec::new());
    let spec = choose(text, name).and_then(|(input, dialect)| {
        let mut model = parse::read(&input, dialect);
        let lowered = lower::lower(&mut model, &package_root(path));
        let origins = &model.origins;
        files.extend(places::files(origins));
        for rule in &model.rules {
            let place = places::place(origins, &rule.spec.place);
            allowed.extend(rule.allowed.iter().map(|&lint| (place.clone(), lint)));
        }
        let relocate = |found| places::diagnostics(origins, found);
        warnings = lowered.map(relocate).map_err(relocate)?;
        Ok(places::spec(origins, model.spec))
    });
    RustFile {
        spec,
        warnings,
        files,
        allowed,
    }
}

/// The enum as the derive would get it, and its dialect.
fn choose(text: &str, name: Option<&str>) -> Result<(DeriveInput, &'static Dialect), Diagnostics> {
    let error = |span: Span, message: &str| Diagnostic::error(in_rust_file(span), message);
    let tokens: TokenStream = text.parse().map_err(|cause: LexError| {
        let message = "this is not Rust: a bracket, literal or comment is malformed or left open";
        vec![error(cause.span(), message)]
    })?;
    let all = find::lexers(tokens);
    let paths: Vec<_> = all.iter().map(|found| &*found.path).collect();
    let listed = format!("`{}`", paths.join("`, `"));
    let mut chosen = all.iter().filter(|found| match name {
        Some(name) if paths.contains(&name) => found.path == name,
        Some(name) => found.path.ends_with(&format!("::{name}")),
        None => true,
    });
    let refusal = match (chosen.next(), chosen.next(), name) {
        (Some(only), None, _) => match configure::parse(&only.tokens, &only.assumed) {
            Ok(input) => return Ok((input, only.dialect)),
            Err(cause) => error(cause.span(), &cause.to_string()),
        },
        (_, Some(second), _) => error(second.span, "several enums derive a lexer")
            .with_help(format!("pick one of {listed} with `--enum NAME`")),
        (.., Some(name)) if !all.is_empty() => {
            let names = paths.iter().filter_map(|path| path.rsplit("::").next());
            let help = did_you_mean(name, names).unwrap_or(format!("the lexers here are {listed}"));
            let message = format!("no enum named {name:?} derives a lexer in this file");
            Diagnostic::error(Place::default(), message).with_help(help)
        }
        _ => {
            let message = "no enum in this file derives `Lexer` or `Logos`";
            Diagnostic::error(Place::default(), message)
        }
    };
    Err(vec![refusal])
}

fn package_root(file: &Path) -> PathBuf {
    let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    let mut folders = file.ancestors().skip(1);
    let package = folders.find(|folder| folder.join("Cargo.toml").is_file());
    package.or(file.parent()).unwrap_or(&file).to_owned()
}
