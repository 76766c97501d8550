//! Each call of the builder has the effect of the derive's attribute.

use lexgen_core::Backend;
use lexgen_core::dynamic::{Error, Lexer};

use crate::support::{headings, scan, tokens};

#[test]
fn errors_and_items_go_into_a_box() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let lexer = Lexer::builder()
        .define("digit", "[0-9]")
        .token("Let", "let")
        .regex("Int", "{digit}+")
        .skip(r"\s+")
        .build()?;
    let mut rows = Vec::new();
    for (item, span) in lexer.scan("let 42").spanned() {
        rows.push(format!("{} {span:?}", lexer.name(item?)));
    }
    assert_eq!(rows, ["Let 0..3", "Int 4..6"]);
    Ok(())
}

#[test]
fn the_longest_match_wins_and_then_the_priority() {
    let rules = || {
        let names = Lexer::builder().skip(" ").regex("Name", "[a-z]+");
        names.token("If", "if").token("X", "x").token("Plus", "a+")
    };
    assert_eq!(scan(rules(), "if iffy x a+"), "If:if Name:iffy X:x Plus:a+");
    assert_eq!(scan(rules().regex("Two", "..").priority(5), "if"), "Two:if");
    assert_eq!(scan(rules().order_declared(), "if a+"), "Name:if Plus:a+");
}

#[test]
fn an_error_covers_all_that_was_read() {
    let rules = Lexer::builder().token("Abc", "abc");
    assert_eq!(scan(rules, "abéabc"), "Unmatched:ab Unmatched:é Abc:abc");
    assert_eq!(scan(Lexer::builder(), "ab"), "Unmatched:a Unmatched:b");
}

#[test]
fn arguments_narrow_and_widen_a_rule() {
    let rules = Lexer::builder()
        .regex("Word", "{word}")
        .except("no")
        .ignore_case()
        .define("word", "[a-z]+")
        .and(".{2}")
        .token("No", "no")
        .skip(" ");
    let expected = "Word:Ab Word:cd No:no Unmatched:N Unmatched:O";
    assert_eq!(scan(rules, "Abcd no NO"), expected);
}

#[test]
fn rules_change_the_mode() {
    let lexer = Lexer::builder()
        .token("Open", "(")
        .mode("any")
        .push("Inner")
        .token("Close", ")")
        .mode("Inner")
        .mode("Initial")
        .pop()
        .regex("Inside", "[a-z]")
        .mode("Inner")
        .regex("Outside", "[a-z]")
        .skip("!")
        .mode("Inner")
        .begin("Initial")
        .eof("Unclosed")
        .mode("Inner")
        .build()
        .unwrap();
    let expected = "Open:( Open:( Close:) Inside:a Close:) Outside:b StackUnderflow:)";
    assert_eq!(tokens(&lexer, "(()a)b)"), expected);
    assert_eq!(tokens(&lexer, "(!a("), "Open:( Outside:a Open:( Unclosed:");
    let nested = "(".repeat(1025);
    assert_eq!(
        lexer.scan(&nested).nth(1024),
        Some(Err(Error::StackOverflow))
    );
    let modes: Vec<_> = lexer.modes().map(|mode| lexer.mode_name(mode)).collect();
    assert_eq!(modes, ["Initial", "Inner"]);
}

#[test]
fn a_fallback_takes_what_no_rule_matches() {
    let rules = Lexer::builder().token("Open", "{{").token("Close", "}}");
    let expected = "Text:a {b  Open:{{ Text:c Close:}}";
    assert_eq!(scan(rules.fallback("Text"), "a {b {{c}}"), expected);
}

#[test]
fn a_lexer_of_bytes_takes_any() {
    let rules = Lexer::builder().token("Magic", b"\x89PNG").bytes();
    let lexer = rules.regex("High", r"(?-u)[\xF0-\xFF]+").build().unwrap();
    let mut lex = lexer.scan(b"\x89PNG\xFF\xFE");
    assert_eq!(lex.next(), lexer.rule("Magic").map(Ok));
    assert_eq!(lex.next(), lexer.rule("High").map(Ok));
    assert_eq!(lex.slice(), b"\xFF\xFE");
}

#[test]
fn a_byte_order_mark_is_passed_over_unless_it_is_kept() {
    let rules = Lexer::builder().regex("Any", ".");
    assert_eq!(scan(rules.clone(), "\u{feff}a"), "Any:a");
    assert_eq!(scan(rules.keep_bom(), "\u{feff}a"), "Any:\u{feff} Any:a");
}

#[test]
fn both_forms_of_table_give_the_same_tokens() {
    for backend in [Backend::Table, Backend::Sparse] {
        let rules = Lexer::builder().regex("Far", "a+b").token("A", "a");
        let found = scan(rules.backend(backend), &"a".repeat(300));
        assert_eq!(found, ["A:a"; 300].join(" "));
    }
}

#[test]
fn ids_count_the_rules_as_they_were_added() {
    let rules = Lexer::builder().token("N", "0").skip(" ").token("N", "1");
    let lexer = rules.build().unwrap();
    let all: Vec<_> = lexer
        .rules()
        .map(|id| (id.index(), lexer.name(id)))
        .collect();
    assert_eq!(all, [(0, "N"), (1, "skip"), (2, "N")]);
    assert_eq!(
        (lexer.rule("N"), lexer.rule("M")),
        (lexer.rules().next(), None)
    );
}

#[test]
fn warnings_are_kept_unless_they_are_allowed() {
    let rules = Lexer::builder()
        .define("idle", "x")
        .regex("A", "a")
        .modes(["Lost"]);
    let shown = |lexer: Lexer| headings(lexer.warnings().join("\n"));
    let expected = [
        "warning: no rule uses the definition `idle`",
        "warning: no rule that can match enters the mode `Lost`",
    ];
    assert_eq!(shown(rules.clone().build().unwrap()), expected);
    assert_eq!(
        shown(rules.allow("unused_definition").build().unwrap()),
        expected[1..]
    );
}
