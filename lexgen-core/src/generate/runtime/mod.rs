//! Copies the runtime's source into a generated file, as the module `__lexgen`.
//!
//! Only what the lexer can use is copied, in three steps:
//!
//! 1. `configure` settles the cargo features, and drops the branches that the tables rule out.
//! 2. `outline` divides what is left into items, and `prune` finds those that anything still uses.
//! 3. `print` writes them, with the reason for each `unsafe` and the comments on the scan loop.
//!
//! So a new part of the engine needs no `cfg`. Call it under `if tables.has_part`, and add that
//! condition to `facts.rs`.

mod configure;
mod facts;
mod lines;
mod outline;
mod print;
mod prune;
mod reflow;
mod word_map;

use lexgen_runtime::__private::SOURCES;

use self::configure::configure;
use self::facts::facts;
use self::lines::first_word;
use super::layout::INDENT;
use crate::codegen::Runtime;
use crate::lex::LexFile;
use crate::spec::Engine;
use crate::tables::OwnedTables;

/// The types of the offside rule. A short copy has the rule only if the file offers them.
pub const OFFSIDE: [&str; 4] = ["IndentError", "Indented", "Layout", "Offside"];

/// The copy is not the user's to tidy, whatever lints their crate turns on.
const ATTRIBUTES: &str = "\n#[rustfmt::skip]
#[allow(warnings, unused, future_incompatible, let_underscore, rust_2018_idioms)]
#[allow(missing_copy_implementations, missing_debug_implementations, missing_docs)]
#[allow(single_use_lifetimes, trivial_casts, trivial_numeric_casts, unnameable_types)]
#[allow(unreachable_pub, unused_qualifications, unused_results, variant_size_differences)]
#[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
";

/// Whether the copy is of the table engine alone, which is kept short enough to read.
pub fn is_short(file: &LexFile) -> bool {
    let (output, engine) = (&file.output, file.spec.options.engine);
    engine == Engine::Tables && output.runtime == Runtime::Embedded && !output.allocates()
}

/// `code`, which is all of the file that may name what is in the runtime, and then the module.
pub fn append_module(code: &str, file: &LexFile, tables: &OwnedTables) -> String {
    let (output, is_short) = (&file.output, is_short(file));
    let is_on = |feature: &str| match feature {
        "engine" => true,
        "groups" => !is_short || !tables.groups.is_empty() || code.contains(".group"),
        "direct" => tables.fast_paths.direct.is_some(),
        "block" => tables.plan_flags().is_some(),
        "forbid_unsafe" => output.forbid_unsafe,
        "stream" => output.stream,
        "batch" => output.has_batches(),
        "parallel" => output.parallel,
        "relex" => output.relex,
        "alloc" => output.allocates(),
        "std" => output.has_reader() || output.parallel,
        _ => false,
    };
    let has_offside = !is_short || OFFSIDE.iter().any(|name| code.contains(name));
    let facts = facts(tables, &is_on, has_offside);
    let read = |path: &str| {
        let is_it = |file: &str| file.strip_suffix("/mod").unwrap_or(file) == path;
        let source = SOURCES.iter().find(|(file, _)| is_it(file));
        configure(source.map_or("", |(_, text)| text), &facts)
    };
    let mut modules = Vec::new();
    outline::add_module(&mut modules, "", &read("lib"), &read);
    prune::mark(&mut modules, code);
    let (code, body) = match is_short.then(|| print::flat(&modules)).flatten() {
        Some(body) => without_unread_tables(code, body),
        None => (code.into(), print::nested(&modules, 0, 0)),
    };
    format!("{code}{ATTRIBUTES}mod __lexgen {{\n{body}}}\n")
}

/// Takes each field of `Tables` that the engine never reads out of the value and the declaration.
fn without_unread_tables(code: &str, mut body: String) -> (String, String) {
    let (before, value) = code.rsplit_once(" = &Tables {\n").unwrap_or((code, ""));
    let (mut kept, mut is_past) = (code[..code.len() - value.len()].to_owned(), false);
    for line in value.split_inclusive('\n') {
        is_past |= line.starts_with('}');
        let field = first_word(line.strip_prefix(INDENT).unwrap_or_default());
        let is_read = |text: &str| text.contains(&format!(".{field}"));
        if !is_past
            && !is_read(&body)
            && !is_read(before)
            && let Some(declared) = body.find("pub struct Tables")
            && let Some(at) = body[declared..].find(&format!("\n{INDENT}pub {field}: "))
        {
            let (mut start, rest) = (declared + at, &body[declared + at + 1..]);
            let end = start + 1 + rest.find('\n').unwrap_or(rest.len());
            // Its comment goes with it.
            while let Some((above, line)) = body[..start].rsplit_once('\n')
                && line.trim_start().starts_with("//")
            {
                start = above.len();
            }
            body.replace_range(start..end, "");
        } else {
            kept += line;
        }
    }
    (kept, body)
}
