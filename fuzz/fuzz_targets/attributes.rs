//! Any text as an enum's attributes: expanded by both derives, and read as a Rust file.
//!
//! The first line holds the enum's options, and each other line one attribute of a variant.
#![no_main]

use std::path::Path;

use lexgen_core::derive::{Dialect, LEXER, LOGOS, expand, read_file};
use lexgen_core::diagnostic::Diagnostic;
use lexgen_fuzz::assert_within;
use libfuzzer_sys::fuzz_target;

/// Low enough that a refusal comes quickly. To give a limit again is an error, so none can rise.
const LIMITS: &str = "limit positions = 300, limit set_size = 10000, limit states = 100";
const FIELDS: [&str; 3] = ["", "(&'s str)", "{ value: T }"];

fn item(text: &str, derive: &str) -> String {
    let (options, attributes) = text.split_once('\n').unwrap_or((text, ""));
    let variants = attributes.lines().zip(FIELDS.iter().cycle()).enumerate();
    let variants =
        variants.map(|(n, (attribute, fields))| format!("#[{attribute}] V{n}{fields},\n"));
    let (name, variants) = (derive.to_lowercase(), variants.collect::<String>());
    format!("#[derive({derive})] #[{name}({options}, {LIMITS})] enum Token<'s, T> {{\n{variants}}}")
}

fuzz_target!(|text: &str| {
    // That option would read whatever file the text names.
    if text.contains("definitions") {
        return;
    }
    // Spans refer to a table that would grow with each input.
    proc_macro2::extra::invalidate_current_thread_spans();
    check(&item(text, "Lexer"), &LEXER);
    check(&item(text, "Logos"), &LOGOS);
});

fn check(item: &str, dialect: &'static Dialect) {
    let file = read_file(item, Path::new("fuzz.rs"), None);
    let errors = file.spec.as_ref().err().map_or(&[][..], |errors| errors);
    assert!(file.spec.is_ok() || errors.iter().any(Diagnostic::is_error));
    for diagnostic in errors.iter().chain(&file.warnings) {
        let related = diagnostic.related.iter().map(|(place, _)| place);
        for place in related.chain([&diagnostic.place]) {
            assert_within(&place.range, item, &diagnostic.message);
        }
    }
    // rustc gives a derive only what parses, and configures it first.
    if syn::parse_str::<syn::ItemEnum>(item).is_err() || item.contains("cfg") {
        return;
    }
    let code = expand(item.parse().unwrap(), dialect);
    let refuses = code.to_string().contains("compile_error");
    assert!(
        refuses || errors.is_empty(),
        "only the file is refused: {errors:?}"
    );
    if let Err(error) = syn::parse2::<syn::File>(code) {
        panic!("the expansion is not Rust: {error}");
    }
}
