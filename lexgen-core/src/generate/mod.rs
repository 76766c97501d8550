//! Turns a Lex file into one Rust file.
//!
//! `rust` parses the user's code and refuses what would not compile. The file is then a `header`,
//! the user's items (`copy`), the public names (`offered`), the impls that `codegen` writes for any
//! lexer (`impls`), and a copy of the runtime (`runtime`) or an import of it.
//!
//! The same Lex file gives the same bytes, wherever it lies. Every item is marked
//! `#[rustfmt::skip]`, so `cargo fmt` leaves a checked-in scanner as it is.

mod copy;
mod exits;
mod header;
mod impls;
mod layout;
mod names;
mod offered;
mod runtime;
mod rust;
pub mod save;
mod stack;

use crate::codegen::Runtime;
use crate::diagnostic::{Diagnostics, Lint, Severity};
use crate::lex::{Language, LexFile};
use crate::report::SourceFile;
use crate::spec::{Action, Engine, RuleId};

/// A scanner's source text.
pub struct Generated {
    pub text: String,
    pub warnings: Diagnostics,
}

/// Generates the scanner, or gives all of the file's errors and warnings.
pub fn generate(source: &SourceFile, file: &LexFile) -> Result<Generated, Diagnostics> {
    let mut spec = file.spec.clone();
    let is_embedded = file.output.runtime == Runtime::Embedded;
    // The block tier is all vector code.
    if is_embedded && file.output.forbid_unsafe && spec.options.engine == Engine::Auto {
        spec.options.engine = Engine::Direct;
    }
    // Code makes its own mode changes, so the engine must not make them too.
    for (index, rule) in spec.rules.iter_mut().enumerate() {
        if matches!(rule.action, Action::Code { .. }) && !rule.changes.is_empty() {
            rule.changes.clear();
            spec.options.changes_in_code.push(RuleId::new(index));
        }
    }
    match (file.compile_as(&spec), rust::read(source.text(), file)) {
        (Ok(compiled), Ok(rust)) => {
            let (copier, tables) = (copy::Copier::new(source, file, &rust), &compiled.tables);
            // The third section's items come first too, so that the actions may use their macros.
            let mut text = header::header(&copier.name, file) + &copier.items();
            let code = offered::items(&copier, tables) + &impls::block(&copier, tables);
            text += &match is_embedded {
                true => runtime::append_module(&code, file, tables),
                false => code + "\n#[rustfmt::skip]\nuse ::lexgen as __lexgen;\n",
            };
            let warnings = compiled.warnings;
            Ok(Generated { text, warnings })
        }
        (compiled, rust) => {
            let found = compiled.map_or_else(|found| found, |compiled| compiled.warnings);
            Err(file.to_report([found, rust.err().unwrap_or_default()].concat()))
        }
    }
}

/// What would stop [`generate`] in a file that is plainly meant to be Rust, as warnings.
pub fn invalid_rust(source: &SourceFile, file: &LexFile) -> Diagnostics {
    if file.language != Language::Rust {
        return Vec::new();
    }
    let mut found = rust::read(source.text(), file).err().unwrap_or_default();
    for error in &mut found {
        error.severity = Severity::Warning(Lint::InvalidRust);
    }
    file.to_report(found)
}
