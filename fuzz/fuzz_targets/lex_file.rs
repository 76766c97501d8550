//! Any bytes as a Lex file: read, compiled, run on its own text, and generated.
#![no_main]

use lexgen_core::diagnostic::Diagnostic;
use lexgen_core::lex::{self, Overrides};
use lexgen_core::report::{self, SourceFile};
use lexgen_core::{generate, text};
use lexgen_fuzz::{assert_within, low_limits, scan_on_all_paths};
use libfuzzer_sys::fuzz_target;

fn show(source: &SourceFile, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        let related = diagnostic.related.iter().map(|(place, _)| place);
        for place in related.chain([&diagnostic.place]) {
            assert_within(&place.range, source.text(), &diagnostic.message);
        }
    }
    let shown = report::render(std::slice::from_ref(source), diagnostics, false);
    assert!(!shown.contains(['\x1b', '\r', '\0']), "{shown:?}");
}

fuzz_target!(|data: &[u8]| {
    let text = text::decode(data).unwrap_or_else(|error| error.lossy);
    let source = SourceFile::new("fuzz.l", &text);
    let mut file = lex::parse(&source, Overrides::default());
    file.spec.limits = low_limits();
    match file.compile() {
        Ok(compiled) => {
            show(&source, &compiled.warnings);
            scan_on_all_paths(&compiled.tables, text.as_bytes());
        }
        Err(diagnostics) => {
            assert!(diagnostics.iter().any(Diagnostic::is_error));
            return show(&source, &diagnostics);
        }
    }
    if let Err(diagnostics) = generate::generate(&source, &file) {
        show(&source, &diagnostics);
    }
});
