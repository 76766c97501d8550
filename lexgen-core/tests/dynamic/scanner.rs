//! The scanner's methods, and what may be shared between threads.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use lexgen_core::dynamic::{BuildError, Builder, Error, LexBuilder, Lexer, Scanner, Spanned};

use crate::support::tokens;

fn words() -> Lexer {
    let rules = Lexer::builder()
        .regex("Word", r"\w+")
        .skip(r"\s+")
        .mode("any");
    rules
        .regex("Letter", r"\w")
        .mode("Letters")
        .build()
        .unwrap()
}

#[test]
fn threads_share_a_lexer() {
    fn is_shared<T: Send + Sync>() {}
    is_shared::<(
        Lexer,
        Lexer<[u8]>,
        Builder,
        LexBuilder,
        BuildError,
        Scanner,
        Spanned,
    )>();
    let (lexer, text) = (words(), "one two ".repeat(1000));
    thread::scope(|scope| {
        let counts = [(); 2].map(|()| scope.spawn(|| lexer.scan(&text).flatten().count()));
        assert_eq!(counts.map(|count| count.join().unwrap()), [2000; 2]);
    });
}

#[test]
fn a_slice_outlives_its_lexer_and_a_source_may_change_after_its_last_token() {
    let mut text = String::from("one two");
    let first = {
        let lexer = words().clone();
        let mut lex = lexer.scan(&text);
        lex.next();
        lex.slice()
    };
    assert_eq!(first, "one");
    let lexer = words();
    let mut lex = lexer.scan(&text);
    lex.next();
    let span = lex.span();
    text.replace_range(span, "1");
    assert_eq!(tokens(&lexer, &text), "Word:1 Word:two");
}

#[test]
fn it_seeks_peeks_and_locates() {
    let lexer = words();
    let mut lex = lexer.scan("\u{feff}één\r\ntwee");
    assert_eq!((lex.peek(), lex.span()), (lexer.rule("Word").map(Ok), 3..3));
    assert_eq!(lex.by_ref().count(), 2);
    assert_eq!(lex.location().to_string(), "2:5");
    assert_eq!(lex.location_at(6).to_string(), "1:2");
    lex.seek(5);
    let mut clone = lex.clone().spanned();
    lex.next();
    assert_eq!(
        (lex.slice(), lex.location().to_string()),
        ("én", "1:2".into())
    );
    assert_eq!(clone.nth(1).map(|(_, span)| span), Some(10..14));
    assert_eq!((clone.slice(), clone.source()), ("twee", lex.source()));
}

#[test]
fn it_moves_the_end_of_a_token() {
    let lexer = words();
    let mut lex = lexer.scan("ab cd ef");
    lex.next();
    lex.bump(3);
    assert_eq!(lex.slice(), "ab cd");
    lex.less(4);
    assert_eq!((lex.slice(), lex.remainder()), ("ab c", "d ef"));
    lex.more();
    lex.next();
    assert_eq!(lex.slice(), "ab cd");
}

#[test]
fn a_bad_argument_panics_before_anything_changes() {
    let (lexer, other) = (words(), Lexer::builder().modes(["A", "B"]).build().unwrap());
    let mut lex = lexer.scan("é é");
    lex.next();
    let calls: [&dyn Fn(&mut Scanner); 7] = [
        &|lex| lex.seek(1),
        &|lex| lex.seek(6),
        &|lex| lex.bump(2),
        &|lex| lex.bump(usize::MAX),
        &|lex| lex.less(1),
        &|lex| _ = lex.location_at(6),
        &|lex| lex.push(other.mode("B").unwrap()),
    ];
    for call in calls {
        assert!(catch_unwind(AssertUnwindSafe(|| call(&mut lex))).is_err());
        assert_eq!((lex.span(), lex.saved_modes().len()), (0..2, 0));
    }
}

#[test]
fn its_caller_changes_the_mode() {
    let lexer = words();
    let (mut lex, letters) = (lexer.scan("abc def"), lexer.mode("Letters").unwrap());
    let initial = lex.mode();
    lex.push(letters);
    assert_eq!(
        (lex.next(), lex.slice()),
        (lexer.rule("Letter").map(Ok), "a")
    );
    assert_eq!(
        (lex.mode(), lex.saved_modes().collect()),
        (letters, vec![initial])
    );
    lex.pop();
    assert_eq!(
        (lex.next(), lex.slice()),
        (lexer.rule("Word").map(Ok), "bc")
    );
    lex.pop();
    assert_eq!(lex.next(), Some(Err(Error::StackUnderflow)));
    lex.begin(letters);
    assert_eq!(lex.count(), 3);
}

#[test]
fn groups_describe_the_match_as_it_was() {
    let rules = Lexer::builder().regex("Measure", r"(?<value>[0-9]+)(?<unit>\pL+)?");
    let lexer = rules
        .regex("Text", "'(?<body>[^']*)'")
        .skip(" ")
        .build()
        .unwrap();
    let mut lex = lexer.scan("12µm 7 'a'?");
    assert_eq!(lex.group("value"), None);
    lex.next();
    lex.less(2);
    assert_eq!(
        (lex.group("unit"), lex.group_span("value")),
        (Some("µm"), Some(0..2))
    );
    assert_eq!(
        lex.groups().collect::<Vec<_>>(),
        [("value", 0..2), ("unit", 2..5)]
    );
    lex.seek(5);
    assert_eq!(lex.groups().count(), 0);
    lex.next();
    assert_eq!(
        ["value", "unit", "body"].map(|it| lex.group(it)),
        [Some("7"), None, None]
    );
    lex.next();
    assert_eq!(lex.clone().group("body"), Some("a"));
    let mut joined = lexer.scan("1'b'");
    joined.next();
    joined.more();
    joined.next();
    assert_eq!((joined.slice(), joined.group("body")), ("1'b'", Some("b")));
    lex.next();
    assert_eq!(lex.group("body"), None);
}

#[test]
fn a_rule_may_have_many_groups() {
    let pattern: String = (0..40).map(|n| format!("(?<g{n}>a+),")).collect();
    let (lexer, text) = (
        Lexer::builder().regex("Row", pattern).build().unwrap(),
        "aa,".repeat(40),
    );
    let mut lex = lexer.scan(&text);
    lex.next();
    assert_eq!(
        (lex.group_span("g39"), lex.groups().count()),
        (Some(117..119), 40)
    );
}
