//! Runs the snippets of the manual.
//!
//! A block whose first line is a comment that holds only a file's name is saved as that file.
//! Each `$` line of a `console` block is run, and must print the lines under it.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::support::{Folder, LEXGEN, finish};

const PAGES: [&str; 4] = [
    "docs/automata.md",
    "docs/command.md",
    "docs/from-flex.md",
    "docs/lex-files.md",
];

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)).unwrap()
}

/// The language and text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, String)> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    fenced
        .map(|block| block.split_once('\n').unwrap())
        .map(|(language, text)| (language, format!("{text}\n")))
}

fn file_name(block: &str) -> Option<&str> {
    match block.lines().next()?.split(' ').collect::<Vec<_>>()[..] {
        ["/*", name, "*/"] | ["//", name] => Some(name),
        _ => None,
    }
}

fn replay(folder: &Folder, session: &str) {
    let own = Path::new(LEXGEN).parent().map(PathBuf::from);
    let path = env::join_paths(
        own.into_iter()
            .chain(env::split_paths(&env::var_os("PATH").unwrap())),
    )
    .unwrap();
    for step in format!("\n{session}").split("\n$ ").skip(1) {
        let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
        let mut shell = folder.command("sh", &["-c", &format!("exec 2>&1; {line}")]);
        let printed = finish(shell.env("PATH", &path), b"").out;
        assert!(
            printed.trim_end() == expected.trim_end(),
            "$ {line}\n{printed}"
        );
    }
}

#[test]
fn the_pages_show_what_happens() {
    for page in PAGES {
        let folder = Folder::new(page);
        for example in ["examples/c.l", "examples/sample.c", "examples/c_tokens.rs"] {
            folder.write(example, read(example));
        }
        for (language, text) in blocks(&read(page)) {
            match (language, file_name(&text)) {
                (_, Some(name)) => drop(folder.write(name, &text)),
                ("console", _) => replay(&folder, &text),
                ("lex", _) => drop(
                    folder
                        .write("block.l", &text)
                        .lexgen("generate block.l", "")
                        .clean(),
                ),
                _ => assert!(
                    language != "rust",
                    "nothing compiles this block of {page}:\n{text}"
                ),
            }
        }
    }
}

#[test]
fn the_build_script_page_quotes_the_example() {
    let example =
        ["build.rs", "src/main.rs"].map(|file| read(&format!("examples/calculator/{file}")));
    let page = read("docs/build-script.md");
    let quoted: Vec<_> = blocks(&page)
        .filter(|(language, _)| *language == "rust")
        .collect();
    assert_eq!(quoted.len(), example.len());
    for ((_, block), file) in quoted.iter().zip(example) {
        assert!(file.contains(block), "{block}");
    }
}
