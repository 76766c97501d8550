//! Lex files at run time. The command's tests compare these with `lexgen run` and `lexgen check`.

use lexgen_core::dynamic::{LexBuilder, Lexer};

use crate::support::{headings, tokens};

const C_ACTIONS: &str = r#"%x STRING
%%
[a-z]+/"("   { return CALL; }
[a-z]+       { count(); return NAME; }
^#.*         { return DIRECTIVE; }
[ \n]+       { blanks++; }
\"           { BEGIN(STRING); }
<STRING>[^"]+ { return TEXT; }
<STRING>\"   { BEGIN(INITIAL); }
"#;

#[test]
fn code_that_gives_no_token_skips() {
    let lexer = Lexer::from_lex(C_ACTIONS).unwrap();
    let expected = "CALL:f Unmatched:( TEXT:a b NAME:x Unmatched:# DIRECTIVE:#if";
    assert_eq!(tokens(&lexer, "f(\"a b\" x #\n#if"), expected);
    assert_eq!(lexer.mode("INITIAL"), Some(Default::default()));
}

#[test]
fn a_file_gives_the_same_however_it_was_saved() {
    let saved = format!("\u{feff}{}", C_ACTIONS.replace('\n', "\r\n"));
    let path = format!("{}/utf-16.l", env!("CARGO_TARGET_TMPDIR"));
    let utf16: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(&path, utf16).unwrap();
    for lexer in [
        Lexer::from_lex(&saved),
        LexBuilder::open(&path).unwrap().build(),
    ] {
        assert_eq!(tokens(&lexer.unwrap(), "a\nb"), "NAME:a NAME:b");
    }
    std::fs::remove_file(&path).unwrap();
    assert!(LexBuilder::open(&path).is_err());
}

#[test]
fn a_file_of_bytes_can_split_a_character_without_a_panic() {
    let lexer = Lexer::from_lex("%option bytes\n%%\n. Byte\n").unwrap();
    let spans: Vec<_> = lexer.scan("é").spanned().map(|(_, span)| span).collect();
    assert_eq!(spans, [0..1, 1..2]);
    assert_eq!(tokens(&lexer, "é"), "Byte:é Byte:é");
}

#[test]
fn only_the_program_can_raise_a_limit() {
    let file = |option: &str| format!("%option {option}\n%%\n[ab]*a[ab]{{4}} Fifth\n");
    let within = |states, option| LexBuilder::new("f.l", file(option)).limit("states", states);
    let shown = within(10, "limit-states=1000")
        .build()
        .unwrap_err()
        .to_string();
    assert!(shown.contains(r#"`.limit("states", "#), "{shown}");
    assert!(within(1000, "limit-states=10").build().is_err());
    assert!(within(1000, "limit-states=1000000").build().is_ok());
    let unknown = within(1000, "extended")
        .limit("state", 1)
        .build()
        .unwrap_err();
    assert_eq!(headings(unknown), ["error: unknown limit `state`"]);
}

#[test]
fn warnings_are_kept() {
    let lexer = Lexer::from_lex("%%\n[a-z]+ Name\nwhile While\n").unwrap();
    let [warning] = lexer.warnings() else {
        panic!("{:?}", lexer.warnings());
    };
    assert!(
        warning.contains("can never match") && warning.contains("<lex>:3:1"),
        "{warning}"
    );
}
