//! The files of `tests/compile-fail`.
//!
//! `//~ error @text@ words` says that an error starts where `text` first stands in the last
//! line of code, and has the words in it; `...` separates several runs of them. No other
//! diagnostic may appear, so a cascade fails the test.

use std::fs;

use crate::package::{Message, Package, ROOT};

fn check(name: &str) {
    let source = fs::read_to_string(format!("{ROOT}/tests/compile-fail/{name}.rs")).unwrap();
    let package = Package::new(name, "2024", "lexgen");
    if source.contains("logos::") {
        package.add_stand_in();
    }
    package.write("src/main.rs", &source);
    package.write("bad.defs", "9x a\nlonely\ndigit = [0-9]\n");
    package.write("legacy.defs", b"a b\nletter [\xE9]\n");
    package.write("syntax.defs", "a b\n\nc  d(e\n");
    let output = package.cargo("check");
    let mut messages = output.messages();
    let (mut code, mut missing) = ((0, ""), Vec::new());
    for (index, line) in source.lines().enumerate() {
        let Some(note) = line.trim().strip_prefix("//~ ") else {
            code = (index + 1, line);
            continue;
        };
        let [level, at, words] = note.splitn(3, '@').collect::<Vec<_>>()[..] else {
            panic!("malformed: {line}");
        };
        let column = code.1[..code.1.find(at).expect(line)].chars().count() + 1;
        let is_it = |message: &Message| {
            (message.line, message.column) == (code.0, column)
                && message.text.starts_with(level.trim())
                && words
                    .split(" ... ")
                    .all(|run| message.text.contains(run.trim()))
        };
        match messages.iter().position(is_it) {
            Some(found) => drop(messages.remove(found)),
            None => missing.push(format!("{}:{column} {note}", code.0)),
        }
    }
    assert!(
        missing.is_empty() && messages.is_empty(),
        "missing {missing:#?}\nunexpected {messages:#?}"
    );
    assert_eq!(
        output.success,
        !source.contains("//~ error"),
        "{}",
        output.stderr
    );
}

#[test]
fn attributes() {
    check("attributes");
}

#[test]
fn captures() {
    check("captures");
}

#[test]
fn kinds() {
    check("kinds");
}

#[test]
fn patterns() {
    check("patterns");
}

#[test]
fn types() {
    check("types");
}

#[test]
fn lints() {
    check("lints");
}

#[test]
fn callbacks() {
    check("callbacks");
}

#[test]
fn slips() {
    check("slips");
}

#[test]
fn from_logos() {
    check("from_logos");
}
