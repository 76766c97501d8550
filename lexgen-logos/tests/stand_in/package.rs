//! Users' packages, which cargo builds from cold. They are too slow to run by default.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Runs cargo in a package with these files, and gives what it prints. It must succeed.
///
/// `STAND_IN` in the dependencies is replaced by the keys that lead to this crate.
pub fn cargo(name: &str, dependencies: &str, files: &[(&str, &str)], command: &str) -> String {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("logos");
    let folder = scratch.join(name);
    let keys = format!("package = \"lexgen-logos\", path = {ROOT:?}");
    let manifest = format!(
        "[workspace]\n[package]\nname = {name:?}\nedition = \"2021\"\n\
         [profile.dev]\ndebug = false\nincremental = false\n[dependencies]\n{}",
        dependencies.replace("STAND_IN", &keys)
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(format!("{ROOT}/../Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    for (name, text) in files {
        fs::write(folder.join("src").join(name), text).unwrap();
    }
    let output = Command::new(env!("CARGO"))
        .args(command.split(' '))
        .env("CARGO_NET_OFFLINE", "true")
        .env("CARGO_TARGET_DIR", scratch.join("target"))
        .current_dir(folder)
        .output()
        .unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{text}");
    text
}

/// All of it is clean under logos.
const STRICT: &str = r#"
    //! A strict crate.
    #![no_std]
    #![forbid(unsafe_code, missing_docs, unused)]
    #![deny(warnings, clippy::all, clippy::pedantic, rust_2018_idioms, unused_qualifications)]

    fn length(lex: &logos::Lexer<'_, Token>) -> usize { lex.slice().len() }

    /// A token.
    #[derive(logos::Logos)]
    #[logos(subpattern unused = "z", skip(" ", |lex| (lex.extras += 1)), extras = u8)]
    pub enum Token {
        /// It can never match.
        #[token("a", priority = 1)] Hidden,
        /// A closure that only calls a function.
        #[regex("[a-z]+", |lex| length(lex))] Word(usize),
        /// A closure that only calls a method.
        #[token("1", |lex| lex.span())] One(logos::Span),
        /// A callback that needs the trait in scope.
        #[token("2", |lex| { Token::lexer(lex.remainder()).count() })] Rest(usize),
    }
"#;

#[test]
#[ignore = "builds a package, and needs clippy"]
fn a_strict_crate_is_clean_under_each_feature() {
    for features in [
        r#""export_derive", "forbid_unsafe""#,
        r#""default", "debug", "state_machine_codegen""#,
    ] {
        let line =
            format!("logos = {{ STAND_IN, default-features = false, features = [{features}] }}");
        let output = cargo("strict", &line, &[("lib.rs", STRICT)], "clippy --quiet");
        assert_eq!(output, "");
    }
}
