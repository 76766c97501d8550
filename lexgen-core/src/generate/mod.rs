//! A Lex file as one Rust file that needs no crate.
//!
//! Every item is marked `#[rustfmt::skip]`, so `cargo fmt` leaves a checked-in scanner as it is.

mod cfg;
mod copy;
mod dispatch;
mod exits;
mod forms;
mod glue;
mod names;
mod runtime;
mod rust;
pub mod save;

use crate::diagnostic::{Diagnostic, Diagnostics, Lint, Severity};
use crate::lex::{Language, LexFile};
use crate::report::SourceFile;
use crate::spec::{Action, Engine};

/// A scanner's source text.
pub struct Generated {
    pub text: String,
    pub warnings: Diagnostics,
}

/// Generates the scanner, or gives all of the file's errors and warnings.
pub fn generate(source: &SourceFile, file: &LexFile) -> Result<Generated, Diagnostics> {
    let mut spec = file.spec.clone();
    // The block tier is all vector code.
    if file.output.forbid_unsafe && spec.options.engine == Engine::Auto {
        spec.options.engine = Engine::Direct;
    }
    // Code makes its own mode changes, so the engine must not make them too.
    for rule in spec
        .rules
        .iter_mut()
        .filter(|rule| matches!(rule.action, Action::Code { .. }))
    {
        rule.changes.clear();
    }
    let (mut diagnostics, errors) = match (file.compile_as(&spec), rust::read(source, file)) {
        (Ok(compiled), Ok(code)) => {
            // Only a parse of the actions finds the bare names in their branches.
            let mut file = file.clone();
            for (action, exits) in file.actions.iter_mut().zip(&code.exits) {
                action.variants.extend(exits.names.iter().cloned());
                action.variants.sort_by_key(|name| name.start);
            }
            return Ok(Generated {
                text: glue::file(source, &file, &code, &compiled.image),
                warnings: compiled.warnings,
            });
        }
        (compiled, code) => (
            compiled.map_or_else(|found| found, |compiled| compiled.warnings),
            code.err().unwrap_or_default(),
        ),
    };
    diagnostics.extend(errors);
    Err(file.sift(diagnostics))
}

/// What would stop [`generate`] in a file that is plainly meant to be Rust, as warnings.
pub fn invalid_rust(source: &SourceFile, file: &LexFile) -> Diagnostics {
    if file.language != Language::Rust {
        return Vec::new();
    }
    let errors = rust::read(source, file).err().unwrap_or_default();
    let as_warning = |error| Diagnostic {
        severity: Severity::Warning(Lint::InvalidRust),
        ..error
    };
    file.sift(errors.into_iter().map(as_warning).collect())
}
