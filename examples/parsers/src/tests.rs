use crate::{Problem, report, with_chumsky, with_lalrpop, with_winnow};

type Evaluate = fn(&str) -> Result<f64, Vec<Problem>>;

fn outcome(evaluate: Evaluate, source: &str) -> String {
    match evaluate(source) {
        Ok(value) => value.to_string(),
        Err(problems) => Vec::from_iter(problems.iter().map(Problem::to_string)).join(", "),
    }
}

fn check(evaluate: Evaluate) {
    for (source, expected) in [
        ("1 + 2 * (3 + 0.5)", "8"),
        ("\u{FEFF}2 *\r\n\t3\r\n", "6"),
        ("1 + é", "unexpected input at 4..6"),
        ("1  +  * 2", "unexpected \"*\" at 6..7"),
        ("(10 200)", "unexpected number at 4..7"),
        ("1 )", "unexpected \")\" at 2..3"),
        ("(1 + 2", "unexpected end of input at 6..6"),
        ("", "unexpected end of input at 0..0"),
    ] {
        assert_eq!(outcome(evaluate, source), expected, "{source:?}");
    }
}

#[test]
fn lalrpop() {
    check(with_lalrpop::evaluate);
}

#[test]
fn chumsky() {
    check(with_chumsky::evaluate);
}

#[test]
fn winnow() {
    check(with_winnow::evaluate);
}

#[test]
fn a_collected_scan_reports_every_lexical_error() {
    let expected = "unexpected input at 2..3, unexpected input at 6..7";
    assert_eq!(outcome(with_chumsky::evaluate, "1 ? 2 !"), expected);
    assert_eq!(outcome(with_winnow::evaluate, "1 ? 2 !"), expected);
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(outcome(with_lalrpop::evaluate, &nested(10_000)), "1");
    for evaluate in [with_chumsky::evaluate, with_winnow::evaluate] {
        assert_eq!(outcome(evaluate, &nested(64)), "1");
        let refusal = "more than 64 open parentheses at 64..65";
        assert_eq!(outcome(evaluate, &nested(10_000)), refusal);
    }
}

#[test]
fn codespan_reporting() {
    let source = "1 +\n2 × 3";
    let problems = with_lalrpop::evaluate(source).unwrap_err();
    let expected = "\
error: unexpected input
  ┌─ sum.txt:2:3
  │
2 │ 2 × 3
  │   ^

";
    assert_eq!(
        report::render("sum.txt", source, &problems[0]).unwrap(),
        expected
    );
}

#[test]
fn the_manual_quotes_the_grammar() {
    let manual = include_str!("../../../docs/parsers.md").replace('\r', "");
    let (_, rest) = manual.split_once("```lalrpop\n").unwrap();
    let (quoted, _) = rest.split_once("```").unwrap();
    assert!(
        include_str!("calculator.lalrpop")
            .replace('\r', "")
            .contains(quoted)
    );
}
