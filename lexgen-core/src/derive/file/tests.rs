use std::path::Path;

use super::read_file;

fn rules(text: &str, name: Option<&str>) -> Vec<String> {
    let spec = read_file(text, Path::new("a.rs"), name).spec.unwrap();
    spec.rules.into_iter().map(|rule| rule.name).collect()
}

/// The text that the first error points at, and its message and help.
fn error<'a>(text: &'a str, name: Option<&str>) -> (&'a str, String) {
    let error = read_file(text, Path::new("a.rs"), name)
        .spec
        .unwrap_err()
        .remove(0);
    (
        &text[error.place.range],
        format!("{} {:?}", error.message, error.help),
    )
}

const SEVERAL: &str = r##"#!/usr/bin/env run
#![allow(unused)]
/// Not ours: é.
#[derive(Debug)] enum Plain { A }
mod outer {
    #![allow(unused)]
    /// Ours.
    #[derive(Debug, ::lexgen::Lexer)] #[lexer(skip " ")]
    pub(crate) enum Token { #[token("a")] r#A }
    fn f() -> [u8; 1] {
        #[cfg_attr(test, derive(logos::Logos), logos(subpattern x = "x"))]
        enum Token { #[cfg_attr(test, regex("(?&x)", allow_greedy = true))] B }
    }
}
wrap! { #[derive(Lexer)] enum Other {
    #[cfg(feature = "c")] #[token("c")] C,
    #[cfg(not(feature = "c"))] #[token("c")] D,
    #[cfg(any())] #[token("e")] E,
} }
"##;

#[test]
fn finds_lexers_at_any_depth() {
    assert_eq!(rules(SEVERAL, Some("outer::Token")), ["skip", "A"]);
    assert_eq!(rules(SEVERAL, Some("f::Token")), ["B"]);
    assert_eq!(rules(SEVERAL, Some("Other")), ["C"]);
    assert!(
        error(SEVERAL, None)
            .1
            .contains("`outer::Token`, `outer::f::Token`, `Other`")
    );
    assert!(error(SEVERAL, Some("Token")).1.contains("several"));
    assert!(
        error(SEVERAL, Some("Othre"))
            .1
            .contains("did you mean `Other`")
    );
    assert!(error("enum A {}", None).1.contains("no enum"));
    assert!(error("enum A {", None).1.contains("not Rust"));
}

#[test]
fn places_are_bytes_of_the_file() {
    for literal in [
        r#""é\u{e9}\x41\\d\
        {nope}b""#,
        r##"r#"é"\d{nope}"#"##,
        r#"b"\xFF\n{nope}""#,
    ] {
        let text =
            format!("// é\n#[derive(Lexer)] #[lexer(bytes)] enum T {{ #[regex({literal})] A }}");
        assert_eq!(error(&text, None).0, "{nope}");
    }
    assert_eq!(
        error("/* é */ #[derive(Lexer)] #[lexer(byte)] enum T {}", None).0,
        "byte"
    );
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let lexer = r#"#[derive(Lexer)] enum T { #[token("a")] A(FIELD) }"#;
    let deep = |open: &str, inner: &str, close: &str, n| open.repeat(n) + inner + &close.repeat(n);
    assert_eq!(rules(&deep("mod m {", lexer, "}", 20_000), None), ["A"]);
    for (open, close) in [("(", ")"), ("&", ""), ("V<u8, ", ">"), ("fn() -> ", "")] {
        let text = lexer.replace("FIELD", &deep(open, "u8", close, 20_000));
        assert!(error(&text, None).1.contains("nests"));
        assert_eq!(
            rules(&lexer.replace("FIELD", &deep(open, "u8", close, 20)), None),
            ["A"]
        );
    }
    let extras = format!("#[lexer(extras = {})] {lexer}", deep("&", "u8", "", 20_000));
    assert!(error(&extras, None).1.contains("nests"));
    let callback = format!(r#""a", |_| {{ {} }}"#, "if 1 < 2 { } ".repeat(100));
    assert_eq!(rules(&lexer.replace(r#""a""#, &callback), None), ["A"]);
}

#[test]
fn pop_changes_the_mode_only_where_one_can_be_saved() {
    for (options, changes) in [
        ("", 0),
        ("modes(A)", 1),
        (r#"skip("a", push = Initial)"#, 1),
    ] {
        let text =
            format!(r#"#[derive(Lexer)] #[lexer({options})] enum T {{ #[token(")", pop)] A }}"#);
        let spec = read_file(&text, Path::new("a.rs"), None).spec.unwrap();
        assert_eq!(spec.rules.last().unwrap().changes.len(), changes, "{text}");
    }
}
