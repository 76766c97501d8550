//! Copies the runtime's source into a generated file, as the module `__lexgen`.
//!
//! The copy has no comments or tests, and only the features that this scanner needs. Conditions on
//! the target stay, since the file may be built anywhere. The source is as rustfmt leaves it, so
//! it is read by lines: an item goes on for as long as lines are indented further, or close it.

use std::iter::Peekable;
use std::mem;
use std::str::Lines;

use lexgen_runtime::__private::SOURCES;

use super::layout::INDENT;
use crate::cfg::{self, Condition};
use crate::lex::Output;
use crate::tables::OwnedTables;

/// The copy is not the user's to tidy, whatever lints their crate turns on.
const ATTRIBUTES: &str = "\n#[rustfmt::skip]
#[allow(warnings, unused, future_incompatible, let_underscore, rust_2018_idioms)]
#[allow(missing_copy_implementations, missing_debug_implementations, missing_docs)]
#[allow(single_use_lifetimes, trivial_casts, trivial_numeric_casts, unnameable_types)]
#[allow(unreachable_pub, unused_qualifications, unused_results, variant_size_differences)]
#[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
";

/// The module, with the runtime's cargo features that the options and the lexer ask for.
pub fn module(output: &Output, tables: &OwnedTables) -> String {
    let is_on = |feature: &str| match feature {
        "engine" => true,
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
    let body = copy_file("lib", 0, &is_on);
    format!("{ATTRIBUTES}mod __lexgen {{\n{body}}}\n")
}

/// The text of the module at `path`, with the files of its own modules in it. `depth` modules lie
/// between it and the root.
fn copy_file(path: &str, depth: usize, is_on: &dyn Fn(&str) -> bool) -> String {
    let is_it = |file: &str| file.strip_suffix("/mod").unwrap_or(file) == path;
    let source = SOURCES.iter().find(|(file, _)| is_it(file));
    let text = configure(source.map_or("", |(_, text)| text), is_on);
    // The root file names the crate only within its one inner module.
    let text = text.replace("crate::", &"super::".repeat(depth.max(1)));
    let (indent, mut out) = (INDENT.repeat(depth + 1), String::new());
    for line in text.lines() {
        if let Some((head, name)) = line.strip_suffix(';').and_then(|it| it.rsplit_once("mod ")) {
            let folder = if depth == 0 { "" } else { &format!("{path}/") };
            let body = copy_file(&format!("{folder}{name}"), depth + 1, is_on);
            out += &format!("{indent}{head}mod {name} {{\n{body}{indent}}}\n\n");
        } else if line.is_empty() {
            let follows_code = !out.is_empty() && !out.ends_with("\n\n");
            out.extend(follows_code.then_some('\n'));
        } else if depth > 0 || !line.starts_with("#![") {
            // The crate's own attributes are left out, since they are not for a module.
            out.extend([&indent, line, "\n"]);
        }
    }
    out.trim_end().to_owned() + "\n"
}

/// The text without its comments, and without what its `cfg`s leave out.
fn configure(text: &str, is_on: &dyn Fn(&str) -> bool) -> String {
    // Each test of a cargo feature becomes `true` or `false`, in `cfg!` and `cfg_attr` too.
    let mut pieces = text.split("feature = \"");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (name, rest) in pieces.filter_map(|piece| piece.split_once('"')) {
        match text.ends_with("target_") {
            true => text += &format!("feature = \"{name}\"{rest}"),
            false => text += &format!("{}{rest}", is_on(name)),
        }
    }
    let (mut lines, mut out) = (text.lines().peekable(), String::new());
    // Those that stand before the next item, and whether one of them leaves it out.
    let (mut attributes, mut is_left_out) = (String::new(), false);
    while let Some(line) = lines.next() {
        let (margin, code) = line.split_at(margin(line));
        if code.starts_with("#[") && code.ends_with([']', '(']) {
            let attribute = whole(line, &mut lines);
            match condition(&attribute) {
                Some(Condition::Known(holds)) => is_left_out |= !holds,
                Some(Condition::Open(it)) => attributes += &format!("{margin}#[cfg({it})]\n"),
                None => attributes += &attribute,
            }
        } else if code.starts_with("//") {
            continue;
        } else if mem::take(&mut is_left_out) {
            attributes.clear();
            whole(line, &mut lines);
        } else {
            out.extend([&mem::take(&mut attributes), line, "\n"]);
        }
    }
    out
}

/// What is left of the condition outside tests, if the attribute is a `cfg`.
fn condition(attribute: &str) -> Option<Condition> {
    let inside = attribute.trim().strip_prefix("#[cfg(")?;
    let tokens = inside.strip_suffix(")]")?.parse().ok()?;
    let known = |option: &str| matches!(option, "test" | "doctest").then_some(false);
    Some(cfg::evaluate(&tokens, &known))
}

/// Takes the rest of the attribute, item, statement, field or arm that starts with `first`.
fn whole(first: &str, lines: &mut Peekable<Lines>) -> String {
    let (mut text, level) = (format!("{first}\n"), margin(first));
    let is_last = |line: &str| margin(line) == level && line.ends_with([';', ',', '}', ']']);
    let goes_on = |line: &&str| {
        let resumes = line.trim().starts_with([')', ']', '}', '{', '>']) || line.trim() == "where";
        line.is_empty() || margin(line) > level || margin(line) == level && resumes
    };
    let mut line = first;
    while !is_last(line)
        && let Some(next) = lines.next_if(goes_on)
    {
        text.extend([next, "\n"]);
        line = next;
    }
    text
}

fn margin(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

#[cfg(test)]
mod tests {
    use super::{configure, copy_file};

    #[test]
    fn comments_go_and_strings_stay() {
        let text = "//! a\n\n    /// b\nlet x = \"// c\";\n";
        assert_eq!(configure(text, &|_| true), "\nlet x = \"// c\";\n");
    }

    #[test]
    fn features_are_settled_and_targets_are_not() {
        let cases = [
            ("#[cfg(feature = \"on\")]\nmod a;\n", "mod a;\n"),
            ("#[a]\n#[cfg(test)]\n#[b]\nimpl<A, B> C {}\nd\n", "d\n"),
            ("#[cfg(test)]\nfn a(\n  b,\n)\nwhere\n{\n\n  c\n}\nd", "d\n"),
            ("#[cfg(not(feature = \"on\"))]\nuse a::{b, c};\nd", "d\n"),
            (
                "#[cfg(all(\n  unix,\n  not(feature = \"off\")\n))]\na",
                "#[cfg(unix)]\na\n",
            ),
            (
                "#[cfg(not(any(a, target_feature = \"c\", test)))]\nd",
                "#[cfg(not(any(a, target_feature = \"c\")))]\nd\n",
            ),
            (
                "{\n  #[cfg(feature = \"off\")]\n  a: B,\n  c: D,\n  #[cfg(test)]\n  e: F,\n}",
                "{\n  c: D,\n}\n",
            ),
            ("cfg!(feature = \"on\")", "cfg!(true)\n"),
            (
                "#[cfg_attr(feature = \"off\", a)]\nb",
                "#[cfg_attr(false, a)]\nb\n",
            ),
        ];
        for (text, expected) in cases {
            assert_eq!(configure(text, &|feature| feature == "on"), expected);
        }
    }

    /// The copier relies on the runtime's layout, which only this would find to have changed.
    #[test]
    fn the_copy_is_rust_without_any_one_feature() {
        for off in [
            "block", "direct", "stream", "batch", "parallel", "relex", "std", "",
        ] {
            let is_on = |it: &str| it != off && it != "sources";
            let text = copy_file("lib", 0, &is_on);
            syn::parse_file(&text).unwrap_or_else(|error| panic!("without {off}: {error}"));
            assert!(text.contains("pub struct Scanner") && !text.contains("#[test]"));
        }
    }
}
