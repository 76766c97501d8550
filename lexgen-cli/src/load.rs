//! From the path of a Lex or Rust file to its spec, with each diagnostic shown on the way.

use std::path::{Path, PathBuf};

use clap::{ValueEnum, ValueHint};
use lexgen_core::compile::{self, Compiled};
use lexgen_core::derive::{self, RustFile};
use lexgen_core::diagnostic::{Diagnostic, Diagnostics};
use lexgen_core::generate;
use lexgen_core::lex::{self, LexFile, Overrides};
use lexgen_core::report::SourceFile;
use lexgen_core::spec::{Backend, Spec};

use crate::failure::{Failure, Outcome};
use crate::terminal;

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
#[derive(clap::Args, Clone, Default)]
pub struct SpecOptions {
    /// The enum to use, where a .rs file derives several lexers
    #[arg(long = "enum", value_name = "NAME")]
    pub enum_name: Option<String>,
    /// Scan bytes, not UTF-8 text, as `%option bytes` does
    #[arg(long)]
    pub bytes: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum BackendArg {
    /// A dense row for each state
    Table,
    /// Compressed sparse rows
    Sparse,
}

impl From<BackendArg> for Backend {
    fn from(backend: BackendArg) -> Self {
        match backend {
            BackendArg::Table => Self::Table,
            BackendArg::Sparse => Self::Sparse,
        }
    }
}

/// A spec that was read with no error.
pub struct Loaded {
    /// A command may adjust it before compiling.
    pub spec: Spec,
    /// The texts that its places point into.
    pub files: Vec<SourceFile>,
    /// Warnings to show along with those of compiling.
    pub warnings: Diagnostics,
    front_end: FrontEnd,
}

enum FrontEnd {
    Lex(Box<LexFile>),
    Rust(Box<RustFile>),
}

impl SpecArgs {
    pub fn load(&self) -> Outcome<Loaded> {
        load(&self.spec, &self.options)
    }
}

pub fn is_rust(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("rs"))
}

/// Reads a file that people write, however it was saved.
pub fn read(path: &Path) -> Outcome<SourceFile> {
    match SourceFile::read(path).map_err(|cause| Failure::file("read", path, &cause))? {
        (source, None) => Ok(source),
        (source, Some(error)) => Err(refuse(&[source], &[error])),
    }
}

/// Shows diagnostics that include an error.
pub fn refuse(files: &[SourceFile], diagnostics: &[Diagnostic]) -> Failure {
    terminal::diagnostics(files, diagnostics);
    Failure::Finding
}

/// Reads a spec. Its warnings wait for [`Loaded::compile`], so that all come in order.
pub fn load(path: &Path, options: &SpecOptions) -> Outcome<Loaded> {
    let source = read(path)?;
    if is_rust(path) {
        return load_rust(&source, path, options);
    }
    let overrides = Overrides {
        bytes: options.bytes,
        backend: None,
    };
    let file = lex::parse(&source, overrides);
    let files = vec![source];
    if file.has_errors() {
        return Err(refuse(&files, &file.compile().err().unwrap_or_default()));
    }
    Ok(Loaded {
        spec: file.spec.clone(),
        warnings: generate::invalid_rust(&files[0], &file),
        files,
        front_end: FrontEnd::Lex(Box::new(file)),
    })
}

fn load_rust(source: &SourceFile, path: &Path, options: &SpecOptions) -> Outcome<Loaded> {
    let file = derive::read_file(source.text(), path, options.enum_name.as_deref());
    let as_source =
        |(path, text): &(PathBuf, String)| SourceFile::new(path.display().to_string(), text);
    let files: Vec<_> = file.files.iter().map(as_source).collect();
    let mut spec = file
        .spec
        .clone()
        .map_err(|errors| refuse(&files, &errors))?;
    spec.options.bytes |= options.bytes;
    Ok(Loaded {
        spec,
        files,
        warnings: file.warnings.clone(),
        front_end: FrontEnd::Rust(Box::new(file)),
    })
}

impl Loaded {
    pub fn lex_file(&self) -> Option<&LexFile> {
        match &self.front_end {
            FrontEnd::Lex(file) => Some(file),
            FrontEnd::Rust(_) => None,
        }
    }

    /// Adds the warning that a command owes its user if it acts on the rules and runs no code.
    pub fn warn_of_unfollowed_actions(&mut self) {
        self.warnings
            .extend(self.lex_file().and_then(LexFile::unfollowed));
    }

    /// Compiles the spec and shows its warnings, which the result holds too.
    pub fn compile(&self) -> Outcome<Compiled> {
        let mut compiled = match &self.front_end {
            FrontEnd::Lex(file) => file.compile_as(&self.spec),
            FrontEnd::Rust(_) => compile::compile(&self.spec),
        };
        let found = match &mut compiled {
            Ok(compiled) => &mut compiled.warnings,
            Err(found) => found,
        };
        if let FrontEnd::Rust(file) = &self.front_end {
            found.retain(|warning| !file.allows(warning));
        }
        found.extend(self.warnings.iter().cloned());
        found.sort_by_key(|found| (found.place.origin, found.place.range.start));
        terminal::diagnostics(&self.files, found);
        compiled.map_err(|_| Failure::Finding)
    }
}
