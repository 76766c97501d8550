//! `lexgen explain`

use crate::support::{Folder, LEXGEN};

const SPEC: &str = r#"
#[derive(Lexer)]
#[lexer(define letter = r"\p{XID_Start}", modes(Text), skip " +")]
enum Token {
    #[token("if")]
    If,
    #[regex(r"{letter}\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[token("'", push = Text)]
    Open,
    #[regex("[^']*'", mode = Text, pop)]
    Rest,
}"#;

/// The lines of `text`, with each run of blanks as one.
fn rows(text: &str) -> Vec<String> {
    let row = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    text.lines().map(row).collect()
}

#[track_caller]
fn assert_rows(text: &str, wanted: &[&str]) {
    let found = rows(text).windows(wanted.len()).any(|rows| rows == wanted);
    assert!(found, "no {wanted:#?} in:\n{text}");
}

#[test]
fn the_dragon_books_example_comes_out_as_printed() {
    let folder = Folder::new("explain-dragon");
    let explain = |method| {
        folder
            .lexgen(&format!("explain -e (a|b)*abb --method {method}"), "")
            .clean()
    };
    let followpos = explain("followpos");
    assert_rows(
        &followpos,
        &[
            "1 a {1,2,3}",
            "2 b {1,2,3}",
            "3 a {4}",
            "4 b {5}",
            "5 b {6}",
            "6 # ∅",
        ],
    );
    assert_rows(
        &followpos,
        &[
            "->A B A {1,2,3}",
            "B B C {1,2,3,4}",
            "C B D {1,2,3,5}",
            "*D B A {1,2,3,6}",
        ],
    );
    assert_rows(
        &followpos,
        &[
            "offsets 0 0 2 4 6 8",
            "classes 0 1 0 1 0 1 0 1",
            "targets 2 1 2 3 2 4 2 1",
        ],
    );

    let thompson = explain("thompson");
    assert_rows(
        &thompson,
        &[
            "->A B C {0,1,2,4,7}",
            "B B D {1,2,3,4,6,7,8}",
            "C B C {1,2,4,5,6,7}",
        ],
    );
    assert_rows(
        &thompson,
        &["B \"bb\"", "C = \"bb\"", "D \"b\" \"b\" \"b\"", "E ε ε ε ε"],
    );
    assert_rows(
        &thompson,
        &["->1 2 1 {A,C}", "2 2 3 {B}", "3 2 4 {D}", "*4 2 1 {E}"],
    );
    assert_rows(
        &explain("derivatives"),
        &["->A B A (a|b)*abb", "B B C (a|b)*abb|bb"],
    );
}

#[test]
fn a_run_says_where_it_backs_up_and_why_a_rule_wins() {
    let folder = Folder::new("explain-run");
    folder.write("token.rs", SPEC);
    for method in ["followpos", "thompson", "derivatives"] {
        let args = [
            "explain",
            "token.rs",
            "--method",
            method,
            "--input",
            "if 1.é'a'",
        ];
        let text = folder.run(LEXGEN, &args).clean();
        for said in [
            "If (2) wins over Name (3) because its priority is 4 against 2",
            "backs up 1 character, over \".\"",
            "The mode becomes Text.",
            r"\p{XID_Continue}",
            "{letter}",
        ] {
            assert!(text.contains(said), "no {said} in:\n{text}");
        }
        assert_rows(
            &text,
            &["4..5 \".\" error: no rule matches", "5..7 \"é\" Name (3)"],
        );
    }
}

#[test]
fn one_rule_or_mode_is_shown_on_request() {
    let folder = Folder::new("explain-part");
    folder.write("token.rs", SPEC);
    let states = |part| {
        let dot = folder
            .lexgen(&format!("explain token.rs --format dot {part}"), "")
            .clean();
        dot.lines()
            .filter(|line| line.contains("[label=") && !line.contains("->"))
            .count()
    };
    assert_eq!(
        [
            states("--rule Number"),
            states("--rule 2"),
            states("--mode Text")
        ],
        [4, 3, 2]
    );
    folder
        .lexgen("explain token.rs --rule Numbr", "")
        .expect(2, &["no rule `Numbr`", "`Number`"]);
    folder
        .lexgen("explain token.rs --mode X", "")
        .expect(2, &["no mode `X`", "Initial, Text"]);
    folder.lexgen("explain", "").expect(2, &["required"]);
    folder
        .lexgen("explain -e a(", "")
        .expect(1, &["unclosed group"]);
}

#[test]
fn what_is_too_large_is_summarised() {
    let folder = Folder::new("explain-large");
    for (format, said) in [
        ("text", "and 156 more rows"),
        ("dot", "the 200 states nearest the start, of 256"),
        ("mermaid", "the 100 states nearest the start, of 256"),
    ] {
        let text = folder
            .lexgen(&format!("explain -e [ab]*a[ab]{{7}} --format {format}"), "")
            .clean();
        assert!(text.contains(said), "{text}");
    }
    let whole = folder
        .lexgen("explain -e [ab]*a[ab]{7} --format dot --full", "")
        .clean();
    assert_eq!(whole.matches("doublecircle").count(), 128);
}

#[test]
fn markup_and_control_characters_stay_text() {
    let folder = Folder::new("explain-markup");
    let explain = |format, input: &[&str]| {
        let args = [
            &["explain", "-e", r#"</script>"\\&\x1B"#, "--format", format],
            input,
        ]
        .concat();
        let text = folder.run(LEXGEN, &args).clean();
        assert!(!text.contains('\x1B'), "{format}");
        text
    };
    let input = ["--input", "</textarea></script>\x1B"];
    assert!(explain("text", &input).contains(r"</script>\x1B"));
    let dot = explain("dot", &[]);
    for label in [r#""<""#, r#""\"""#, r#""\\\\""#, r#""&amp;""#] {
        assert!(dot.contains(&format!("[label={label}]")), "{dot}");
    }
    let mermaid = explain("mermaid", &[]);
    for label in ["#60;", "#34;", "#92;#92;", "#38;"] {
        assert!(mermaid.contains(&format!("|\"{label}\"|")), "{mermaid}");
    }
    let html = explain("html", &input);
    assert_eq!(
        [
            html.matches("</script").count(),
            html.matches("</textarea").count()
        ],
        [1, 1]
    );
    assert!(!html.contains("http"));
}

/// The layout of this spec once moved a label on to the outline of a state.
#[test]
fn a_picture_with_crossing_edges_is_drawn() {
    let spec = r#"%option extended
%x A B
%%
<B>([^a]{2})*/a*    { lex.begin(Mode::INITIAL); return X; }
c                   { lex.push(Mode::INITIAL) }
a(?<!b)|(?<!b)é     { lex.begin(Mode::A) }
<B>[ab]             { lex.pop(); return X; }
b                   X
""/b[^a]            { lex.begin(Mode::B); return X; }
"#;
    let folder = Folder::new("crossing");
    let ran = folder
        .write("a.l", spec)
        .lexgen("explain a.l --format html", "");
    assert_eq!(ran.expect(0, &[]).out.matches("<svg").count(), 2);
}
