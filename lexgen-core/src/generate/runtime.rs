//! The runtime's source as one module.

use lexgen_runtime::__private::SOURCES;

use super::{cfg, copy};
use crate::lex::Output;
use crate::tables::OwnedTables;

/// The copy is not the user's to tidy, whatever lints their crate turns on.
const ALLOWED: &str = "\
#[allow(warnings, unused, future_incompatible, let_underscore, rust_2018_idioms)]
#[allow(missing_copy_implementations, missing_debug_implementations, missing_docs)]
#[allow(single_use_lifetimes, trivial_casts, trivial_numeric_casts, unnameable_types)]
#[allow(unreachable_pub, unused_qualifications, unused_results, variant_size_differences)]
#[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
";

/// The runtime's cargo features that the options and the lexer ask for.
fn features(output: &Output, image: &OwnedTables) -> Vec<&'static str> {
    let wanted = [
        (true, "actions"),
        (true, "engine"),
        (image.fast_paths.direct.is_some(), "direct"),
        (image.plan_flags().is_some(), "block"),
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
pub fn module(out: &mut String, name: &str, output: &Output, image: &OwnedTables) {
    let body = copy_file("lib", 0, &features(output, image));
    out.extend(["\n#[rustfmt::skip]\n", ALLOWED, "mod ", name, " {\n"]);
    copy::indented(out, &body, 4, |_| None);
    out.push_str("}\n");
}

/// The text of the file at `path`, with the files of its modules in it. `depth` modules lie
/// between it and the root.
fn copy_file(path: &str, depth: usize, features: &[&str]) -> String {
    let text = SOURCES
        .iter()
        .find(|source| source.0 == path)
        .map_or("", |source| source.1);
    let text = cfg::resolve(&cfg::without_comments(text), features);
    // The root file names the crate only within its one inner module.
    let root = "super::".repeat(depth.max(1));
    let folder = &path[..path.rfind('/').map_or(0, |slash| slash + 1)];
    let mut body = String::new();
    // The crate's own attributes are not for a module.
    for line in text
        .lines()
        .filter(|line| depth > 0 || !line.starts_with("#!["))
    {
        let declared = line
            .strip_suffix(';')
            .and_then(|line| line.rsplit_once("mod "));
        let Some((_, name)) = declared else {
            body.extend([&line.replace("crate::", &root), "\n"]);
            continue;
        };
        let file = format!("{folder}{name}");
        let is_file = SOURCES.iter().any(|source| source.0 == file);
        let inner = copy_file(
            &if is_file { file } else { file + "/mod" },
            depth + 1,
            features,
        );
        body.extend([line.trim_end_matches(';'), " {\n"]);
        copy::indented(&mut body, &inner, 4, |_| None);
        body.push_str("}\n\n");
    }
    body
}
