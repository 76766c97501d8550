use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};

use super::testing::{build, dfa, spec, token};
use super::{Head, StateKind};

/// The rule and end of the token at the start of each input.
fn check(patterns: &[&str], cases: &[(&str, Option<(usize, usize)>)]) {
    let over_bytes = [patterns, &[r"(?-u:\xFF)"]].concat();
    for dfa in [dfa(patterns), dfa(&over_bytes)] {
        for &(input, expected) in cases {
            assert_eq!(token(&dfa, input, 0), expected, "{patterns:?} on {input:?}");
        }
    }
}

fn tests_in(patterns: &[impl AsRef<str>]) -> usize {
    let kinds = dfa(patterns).kinds;
    kinds
        .iter()
        .filter(|k| matches!(k, StateKind::Test { .. }))
        .count()
}

#[test]
fn the_textbook_dfas_are_minimal() {
    let abb = dfa(&["(a|b)*abb"]);
    assert_eq!((abb.state_count(), abb.class_count), (4 + 1, 3));
    let number = dfa(&[r"[+-]?[0-9]+(\.[0-9]+)?(E[+-]?[0-9]+)?"]);
    assert_eq!((number.state_count(), number.class_count), (8 + 1, 5));
    assert_eq!(dfa(&["(a*b)*a*c"]), dfa(&["[ab]*c"]));
    assert_eq!(dfa(&["ab", "cb"]).state_count(), 5 + 1, "rules stay apart");
}

#[test]
fn a_spec_may_have_no_rules() {
    let empty = dfa(&[""; 0]);
    assert_eq!((empty.state_count(), empty.class_count), (1, 1));
}

#[test]
fn utf8_shares_suffixes() {
    // One, two or three bytes to go, and four leading bytes that restrict the next.
    assert_eq!(dfa(&["(?s)."]).state_count(), 2 + 3 + 4 + 1);
    let names = [r"(?i)k", r"\p{XID_Start}\p{XID_Continue}*"];
    check(
        &names,
        &[("\u{212A}", Some((0, 3))), ("é·𐐀€", Some((1, 8)))],
    );
}

#[test]
fn characters_and_bytes_give_the_same_dfa() {
    let patterns = [r"\w+", r#""[^"]*""#, "(?i)straße", r"[\u{D7FF}\u{E000}]+"];
    // A rule in no mode brings in the byte alphabet and adds nothing.
    let mut bytes = spec(&[&patterns[..], &[r"(?-u:\xFF)"]].concat());
    bytes.rules[4].modes.clear();
    let (bytes, chars) = (build(&bytes).unwrap().0, dfa(&patterns));
    assert_eq!(bytes.state_count(), chars.state_count());
    assert_eq!(bytes.classes, chars.classes);
}

#[test]
fn many_distinct_characters_make_narrow_rows() {
    let words: Vec<String> = ('一'..).take(1000).map(|c| format!("{c}{c}")).collect();
    let dfa = dfa(&words);
    assert_eq!(token(&dfa, &words[777], 0), Some((777, 6)));
}

#[test]
fn assertions_work_anywhere() {
    check(
        &[r"a\b.", r"a\B."],
        &[("a-", Some((0, 2))), ("aé", Some((1, 3)))],
    );
    check(
        &[r"(a(?!bc)|b)+"],
        &[("ababc", Some((0, 2))), ("abc", None)],
    );
    check(&[r".+(?<=é)"], &[("aéè", Some((0, 3))), ("è©", None)]);
    check(&[r"a(?=b(?!cd))"], &[("abc", Some((0, 1))), ("abcd", None)]);
    check(&[r"a(\b)*$"], &[("a", Some((0, 1))), ("a ", None)]);
}

#[test]
fn lazy_cuts_depend_on_assertions() {
    check(&[r#"".*?"(?=x)"#], &[(r#""a"b"x"x"#, Some((0, 5)))]);
    check(
        &[r"a.*?\b"],
        &[("abc d", Some((0, 3))), ("a b", Some((0, 1)))],
    );
    check(
        &["<.*?>", "<.*!"],
        &[("<a>b>", Some((0, 3))), ("<a>!!", Some((1, 5)))],
    );
}

#[test]
fn an_outer_loop_does_not_start_a_lazy_star_again() {
    check(&["(?:[ -x]*?)*x"], &[(" xx", Some((0, 2)))]);
}

fn random_pattern(rng: &mut fastrand::Rng, depth: usize) -> String {
    let leaves = ["a", "a", "b", "-", "[ab]", ".", "", r"\b", r"\B", "$"];
    let repeats = ["*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"];
    let choice = if depth == 0 { 0 } else { rng.usize(..8) };
    let repeat = [repeats[rng.usize(..7)], ["", "?"][rng.usize(..2)]].concat();
    let leaf = leaves[rng.usize(..leaves.len())];
    let mut inner = || random_pattern(rng, depth - 1);
    match choice {
        0 => leaf.to_owned(),
        1..3 => inner() + &inner(),
        // The groups capture, which keeps the regex crate from factoring the branches.
        3..5 => format!("(({})|({}))", inner(), inner()),
        _ => format!("({}){repeat}", inner()),
    }
}

#[test]
fn lazy_rules_match_as_the_regex_crate_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..400 {
        let pattern = format!("(?-u)[ab]c??{}", random_pattern(&mut rng, 4)).replace('.', "[ab-]");
        // A rule that matches nothing is refused.
        let ours = build(&spec(&[&pattern])).ok();
        let theirs = PikeVM::new(&pattern).unwrap();
        let mut cache = theirs.create_cache();
        for _ in 0..20 {
            let letters = (0..rng.usize(..7)).map(|_| b"aab-"[rng.usize(..4)]);
            let text: Vec<u8> = [b'a'].into_iter().chain(letters).collect();
            let found = theirs.find(&mut cache, Input::new(&text).anchored(Anchored::Yes));
            let expected = found.map(|found| (0, found.end()));
            let found = ours.as_ref().and_then(|ours| token(&ours.0, &text, 0));
            assert_eq!(found, expected, "{pattern} on {text:?}");
        }
    }
}

#[test]
fn operators_take_assertions_and_lazy_repeats() {
    check(
        &[r"[a-z]+\b - if"],
        &[("if ", None), ("iff ", Some((0, 3)))],
    );
    check(
        &[r"[a-z]+ - if\b"],
        &[("if ", Some((0, 1))), ("if1", Some((0, 2)))],
    );
    check(&[r"\w+ & (..)+"], &[("aéb", Some((0, 3)))]);
    check(&[r"<.*?> - <>"], &[("<a>b>", Some((0, 3))), ("<>a>", None)]);
    check(&[r"<(*not:(?s:.*>>.*))>>"], &[("<é>é>>>>", Some((0, 9)))]);
}

#[test]
fn trailing_context_is_given_back() {
    let heads = dfa(&["a+ / é", "bc / d+", "e / (?=x)", "f+ / f*g"]).heads;
    assert_eq!(heads[..3], [Head::AllBut(2), Head::First(2), Head::Whole]);
    assert!(matches!(heads[3], Head::Split { .. }));
    check(
        &["zx* / xy*", "."],
        &[("zxxyy", Some((0, 2))), ("z", Some((1, 1)))],
    );
}

#[test]
fn a_token_is_never_empty() {
    let mut spec = spec(&["^a* / b+", "c*"]);
    spec.options.nullable_rules = true;
    let dfa = build(&spec).unwrap().0;
    assert_eq!(token(&dfa, "bb", 0), None);
    assert_eq!(token(&dfa, "abb", 0), Some((0, 1)));
    assert_eq!(token(&dfa, "cc", 0), Some((1, 2)));
}

#[test]
fn tests_are_made_only_where_they_decide_something() {
    assert_eq!(tests_in(&[r"a(\b|\B)"]), 0);
    assert_eq!(tests_in(&[r"a(?<=a)b"]), 0);
    assert_eq!(tests_in(&[r#"(?!")(?!x).\b-"#]), 0);
    assert_eq!(tests_in(&[r"a\b"]), 1);
    assert_eq!(tests_in(&["a", "a(?=bc)"]), 0);
}

#[test]
fn thirty_assertions_make_thirty_tests() {
    let thirty = |rule: fn(char) -> String| {
        let rules: Vec<_> = ('α'..).take(30).map(rule).collect();
        tests_in(&rules)
    };
    assert_eq!(thirty(|c| format!("(?<={c})[a-z]+")), 30);
    assert_eq!(thirty(|c| format!("(?<!{c})x{c}")), 30);
    assert_eq!(thirty(|c| format!("[a-z]+(?= *{c})")), 30);
    assert_eq!(thirty(|c| format!("[a-z]+(?=-{c})(?!-{c}-)")), 60);
    assert_eq!(thirty(|c| format!("(?=--{c})-+{c}?")), 30);
}
