//! A builder's errors say what the derive's do, and point into a listing of its calls.

use lexgen_core::dynamic::{Builder, Lexer};

use crate::support::headings;

fn refusal(builder: Builder) -> String {
    builder.build().unwrap_err().to_string()
}

#[test]
fn a_tie_shows_both_rules_and_the_calls_that_settle_it() {
    let rules = Lexer::builder()
        .regex("Name", "[a-z]+")
        .regex("Word", r"\w+");
    let expected = r#"error: `Name` and `Word` tie: both match "a" with priority 2
  ┌─ <rules>:2:18
  │
1 │ .regex("Name", "[a-z]+")
  │                 ------ this rule matches it too
2 │ .regex("Word", r"\w+")
  │                  ^^^
  │
  = help: give the one that should win `.priority(3)`, or let the earlier rule win with `.order_declared()`"#;
    assert_eq!(refusal(rules), expected);
}

#[test]
fn a_place_stays_true_after_text_that_is_escaped() {
    let rules = Lexer::builder()
        .token("\u{1b}[2J", "\r\n")
        .regex("A", "é\n\t{nope}");
    let shown = refusal(rules);
    let expected = r#"2 │ .regex("A", "é\n\t{nope}")
  │                   ^^^^^^"#;
    assert!(shown.contains(expected), "{shown}");
}

#[test]
fn all_errors_come_at_once_in_the_order_of_the_calls() {
    let rules = Lexer::builder()
        .pop()
        .define("1st", "a")
        .priority(1)
        .regex("Empty", "b*")
        .regex("Open", "(")
        .token("Quote", "'")
        .begin("Strng")
        .eof("End")
        .mode("String")
        .ignore_case()
        .modes(["any"])
        .allow("unused_definitions")
        .limit("state", 1)
        .token("Byte", b"\xFF");
    let expected = [
        "this call must follow a rule",
        "expected a definition's name",
        "this call must follow a rule",
        "empty",
        "unclosed group",
        "unknown mode `Strng`",
        "this call needs a pattern, and the rule before it has none",
        "no mode can be named `any`",
        "unknown lint `unused_definitions`",
        "unknown limit `state`",
        "UTF-8",
    ];
    let shown = refusal(rules);
    assert_eq!(headings(&shown).len(), expected.len(), "{shown}");
    for (heading, expected) in headings(&shown).iter().zip(expected) {
        assert!(heading.contains(expected), "{expected}: {shown}");
    }
    for name in ["String", "unused_definition", "states"] {
        assert!(
            shown.contains(&format!("did you mean `{name}`?")),
            "{shown}"
        );
    }
}

#[test]
fn a_limit_names_the_call_that_raises_it() {
    let rules = Lexer::builder()
        .regex("Fifth", "[ab]*a[ab]{4}")
        .limit("states", 10);
    let shown = refusal(rules.clone());
    assert!(
        shown.contains("`Fifth`") && shown.contains(r#"`.limit("states", "#),
        "{shown}"
    );
    assert!(rules.limit("states", usize::MAX).build().is_ok());
}
