//! Imports run one way: no crate has a cycle among its files or its folders, and each folder
//! uses only those below it. To mend a cycle, move what both sides need to a file of its own.

mod check;
mod read;

use std::fs;
use std::path::Path;

use check::{Order, faults};
use read::Crate;

/// Each crate's folder, and the orders that its modules keep.
const CRATES: &[(&str, &[Order])] = &[
    (".", &[]),
    (
        "lexgen-automata",
        &[&[
            "compile",
            "tables",
            "fast_path",
            "lint",
            "search",
            "dfa",
            "minimize",
            "determinize",
            "followpos",
            "prepare",
            "alphabet",
            "syntax",
            "spec",
            "util",
        ]],
    ),
    ("lexgen-cli", &[]),
    (
        "lexgen-core",
        &[&[
            "build", "dynamic", "theory", "derive", "lex", "codegen", "report",
        ]],
    ),
    ("lexgen-logos", &[]),
    ("lexgen-macro", &[]),
    (
        "lexgen-runtime",
        &[
            &[
                "stream", "batch", "relex", "adapt", "api", "glue", "engine", "arch", "format",
            ],
            &["engine/block", "engine/direct", "engine/dfa"],
        ],
    ),
];

#[test]
fn imports_run_one_way() {
    let mut report = String::new();
    for (folder, orders) in CRATES {
        let source = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join(folder)
            .join("src");
        let krate = Crate::read(&|file| fs::read_to_string(source.join(file)).ok());
        for fault in faults(&krate, orders) {
            report += &format!("\n{folder}: {fault}");
        }
    }
    assert!(report.is_empty(), "{report}");
}

/// The faults of a crate with the files `a.rs`, `b/mod.rs` and `b/c.rs`, which hold this code.
fn faults_of([a, b, c]: [&str; 3], order: Order) -> Vec<String> {
    let files = |file: &str| match file {
        "lib.rs" => {
            Some("mod a; mod b; pub use a::A; use other::Far; extern crate alloc;".to_owned())
        }
        "a.rs" => Some(a.to_owned()),
        "b/mod.rs" => Some(format!("pub mod c; {b}")),
        "b/c.rs" => Some(c.to_owned()),
        _ => None,
    };
    faults(&Crate::read(&files), &[order])
}

#[test]
fn a_cycle_is_found_however_its_paths_are_written() {
    for back in [
        "use crate::a::A;",
        "use crate::{b::{self, B}, a::{A as Renamed}};",
        "use super::super::a::*;",
        "use crate::A;",
        "fn f() { crate::a::g::<u8>() }",
        "mod inner { type T = Vec<super::super::super::a::A>; }",
        "macro_rules! m { () => { $crate::a::g() } }",
    ] {
        assert_eq!(
            faults_of(["use crate::b; fn g() { b::c::f() }", "", back], &[]),
            ["a cycle: a.rs imports b/mod.rs; b/c.rs imports a.rs"],
            "{back}"
        );
    }
}

#[test]
fn a_child_may_not_import_the_parent_that_imports_it() {
    assert_eq!(
        faults_of(["", "fn f() { c::g() }", "use super::B;"], &[]),
        ["a cycle: b/mod.rs imports b/c.rs; b/c.rs imports b/mod.rs"]
    );
    assert!(faults_of(["", "", "use super::B;"], &[]).is_empty());
}

#[test]
fn tests_comments_and_generated_code_import_nothing() {
    for harmless in [
        "#[cfg(test)] mod tests { use crate::a::A; }",
        "#[cfg(all(test, unix))] mod tests;",
        "/// [`crate::a::A`]\n const S: &str = \"crate::a::A\";",
        "fn f() { quote! { crate::a::A } }",
        "use crate::{Far, alloc::vec}; pub(in crate::b) struct S;",
    ] {
        let found = faults_of(["use crate::b::c::S;", "pub use c::S;", harmless], &[]);
        assert!(found.is_empty(), "{harmless}: {found:?}");
    }
}

#[test]
fn a_folder_may_not_import_one_above_it() {
    let files = ["", "", "use crate::a::A;"];
    assert!(faults_of(files, &["b", "a"]).is_empty());
    assert_eq!(
        faults_of(files, &["a", "b", "gone"]),
        [
            "the order names `gone`, which is no module",
            "b/c.rs imports a.rs, which is above it"
        ]
    );
}
