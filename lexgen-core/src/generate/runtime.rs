//! The runtime's source as one module.

use lexgen_runtime::__private::SOURCES;

use super::{cfg, copy};
use crate::lex::Output;

/// The copy is not the user's to tidy, whatever lints their crate turns on.
const ALLOWED: &str = "\
#[allow(warnings, unused, future_incompatible, let_underscore, rust_2018_idioms)]
#[allow(missing_copy_implementations, missing_debug_implementations, missing_docs)]
#[allow(single_use_lifetimes, trivial_casts, trivial_numeric_casts, unnameable_types)]
#[allow(unreachable_pub, unused_qualifications, unused_results, variant_size_differences)]
#[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
";

/// The runtime's cargo features that the options ask for.
fn features(output: &Output) -> Vec<&'static str> {
    let wanted = [
        (true, "actions"),
        (true, "engine"),
        (output.forbid_unsafe, "forbid_unsafe"),
        (output.stream, "stream"),
        (output.has_batches(), "batch"),
        (output.parallel, "parallel"),
        (output.relex, "relex"),
        (
            output.stream || output.has_batches() || output.relex,
            "alloc",
        ),
        (output.has_reader() || output.parallel, "std"),
    ];
    wanted
        .into_iter()
        .filter_map(|(on, name)| on.then_some(name))
        .collect()
}

/// Appends `mod NAME { .. }`.
pub fn module(out: &mut String, name: &str, output: &Output) {
    let features = features(output);
    let source = |name: &str| {
        let (_, text) = SOURCES.iter().find(|(known, _)| *known == name)?;
        Some(cfg::resolve(&cfg::without_comments(text), &features))
    };
    let mut body = String::new();
    // The crate's own attributes are not for a module.
    for line in source("lib")
        .unwrap_or_default()
        .lines()
        .filter(|line| !line.starts_with("#!["))
    {
        let declared = line
            .strip_suffix(';')
            .and_then(|line| line.rsplit_once("mod "));
        match declared.and_then(|(_, name)| source(name)) {
            Some(text) => {
                body.extend([line.trim_end_matches(';'), " {\n"]);
                copy::indented(&mut body, &text, 4, |_| None);
                body.push_str("}\n\n");
            }
            None => body.extend([line, "\n"]),
        }
    }
    out.extend(["\n#[rustfmt::skip]\n", ALLOWED, "mod ", name, " {\n"]);
    copy::indented(out, &body, 4, |_| None);
    out.push_str("}\n");
}
