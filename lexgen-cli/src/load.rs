//! From the path of a Lex or Rust file to its spec, with each diagnostic shown on the way.

use std::path::{Path, PathBuf};

use lexgen_core::compile::{self, Compiled};
use lexgen_core::derive::{self, RustFile};
use lexgen_core::diagnostic::Diagnostics;
use lexgen_core::generate;
use lexgen_core::lex::{self, LexFile, Overrides};
use lexgen_core::report::SourceFile;
use lexgen_core::spec::Spec;
use lexgen_core::theory::Rules;

use crate::options::{LimitArgs, SpecOptions};
use crate::outcome::{Failure, Outcome};
use crate::terminal;

/// A spec that was read with no error.
pub struct Loaded {
    /// A command may adjust it before compiling.
    pub spec: Spec,
    /// The texts that its places point into.
    pub files: Vec<SourceFile>,
    /// Warnings wait to be shown with those of compiling, so that all come in order.
    warnings: Diagnostics,
    front_end: FrontEnd,
}

enum FrontEnd {
    Lex(Box<LexFile>),
    Rust(Box<RustFile>),
}

pub fn is_rust(path: &Path) -> bool {
    (path.extension()).is_some_and(|extension| extension.eq_ignore_ascii_case("rs"))
}

/// Whether a file's name or text gives any sign of Lex.
fn may_be_lex(path: &Path, text: &str) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    text.contains("%%") || ["l", "ll", "lex", "flex"].iter().any(|it| extension == *it)
}

/// Reads a file that people write, however it was saved.
pub fn read(path: &Path) -> Outcome<SourceFile> {
    match SourceFile::read(path).map_err(|cause| Failure::file("read", path.display(), cause))? {
        (source, None) => Ok(source),
        (source, Some(error)) => Err(Failure::refuse(&[source], &[error])),
    }
}

/// A pattern from the command line, as a text for errors to point into.
pub fn pattern(pattern: &str) -> SourceFile {
    let symbol = pattern.chars().find(|&c| "εϵλ∅".contains(c));
    if let Some(symbol) = symbol.filter(|_| !pattern.contains('[')) {
        let instead = match symbol {
            '∅' => r"`[^\s\S]` for no string",
            _ => "`()` for the empty string",
        };
        let note = format!("in a pattern, {symbol} is just that character; write {instead}");
        terminal::note(&note);
    }
    SourceFile::new("pattern", pattern)
}

pub fn load(path: &Path, options: &SpecOptions) -> Outcome<Loaded> {
    let (mut files, bytes, backend) = (vec![read(path)?], options.bytes, None);
    let (mut spec, warnings, front_end);
    if is_rust(path) {
        let file = derive::read_file(files[0].text(), path, options.enum_name.as_deref());
        let source =
            |(name, text): &(PathBuf, String)| SourceFile::new(name.to_string_lossy(), text);
        files = file.files.iter().map(source).collect();
        spec = (file.spec.clone()).map_err(|errors| Failure::refuse(&files, &errors))?;
        spec.options.bytes |= bytes;
        (warnings, front_end) = (file.warnings.clone(), FrontEnd::Rust(file.into()));
    } else {
        let file = lex::parse(&files[0], Overrides { bytes, backend });
        if file.has_errors() {
            let mut found = file.compile().err().unwrap_or_default();
            if let ([only], false) = (&mut found[..], may_be_lex(path, files[0].text())) {
                let help =
                    "the spec comes first, and is a Lex file with a line `%%`, or a `.rs` file";
                only.help = Some(help.into());
            }
            return Err(Failure::refuse(&files, &found));
        }
        warnings = generate::invalid_rust(&files[0], &file);
        (spec, front_end) = (file.spec.clone(), FrontEnd::Lex(file.into()));
    }
    Ok(Loaded {
        spec,
        files,
        warnings,
        front_end,
    })
}

impl Loaded {
    /// The same, with limits from the command line in place of the spec's own.
    pub fn limit(self, limits: &LimitArgs) -> Outcome<Self> {
        let rules = limits.apply(Rules::from_spec(self.spec), Rules::limit)?;
        let spec = rules.into_spec();
        Ok(Self { spec, ..self })
    }

    /// Adds the warning that a command owes its user if it acts on the rules and runs no code.
    pub fn warn_of_unfollowed_actions(&mut self) {
        if let FrontEnd::Lex(file) = &self.front_end {
            self.warnings.extend(file.unfollowed());
        }
    }

    /// Adds the warnings that hold only of a build with no allocator.
    pub fn warn_of_back_up(&mut self) {
        self.warnings.extend(compile::without_allocator(&self.spec));
    }

    /// Compiles the spec and shows its warnings, which the result holds too.
    pub fn compile(&self) -> Outcome<Compiled> {
        let mut compiled = match &self.front_end {
            FrontEnd::Lex(file) => file.compile_as(&self.spec),
            FrontEnd::Rust(_) => compile::compile(&self.spec),
        };
        let found = (compiled.as_mut()).map_or_else(|errors| errors, |ok| &mut ok.warnings);
        if let FrontEnd::Rust(file) = &self.front_end {
            found.retain(|warning| !file.allows(warning));
        }
        found.extend(self.warnings.iter().cloned());
        found.sort_by_key(|found| (found.place.origin, found.place.range.start));
        terminal::diagnostics(&self.files, found);
        compiled.map_err(|_| Failure::Finding)
    }
}
