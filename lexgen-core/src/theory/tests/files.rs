use fastrand::Rng;

use super::{file, language, seeds};
use crate::theory::{Language, Notation, Settings};

/// Each holds the strings of a and b that end in ab.
const ENDS_IN_AB: &[&str] = &[
    "     a   b\n->p  q   p\n  q  q   r\n *r  q   p",
    "δ  a  b  ε\n→ 0  {0, 1}  {0}  ∅\n  1  -  2  -\n  2  {}  {}  3\n* 3  -  -  -",
    "state a b\n> p p,q p\nq - r\nr* - -",
    "| state | a | b |\n|---|---|---|\n| ->p | p, q | p |\n| q | | r |\n| *r | | |",
    "   | a | b\n---+---+---\n->p | q | p\nq | q | r\n*r | q | p",
    ",a,b\n->p,\"p,q\",p\nq,,r\n*r,,\n,,",
    "\"state\",\"a\",\"b\"\n\"->p\",\"p,q\",\"p\"\n\"q\",\"\",\"r\"\n\"*r\",\"\",\"\"",
    "```\nS -> aS | bS | a<b>\n<b> -> b\n```",
    "state;a;b\n->p;p,q;p\nq;;r\n*r;;",
    "start: p\naccept: r\na b\np q p\nq q r\nr q p",
    "start: p\naccept: r\np a -> p, q  # the guess\np b -> p\nq b → r",
    "start p\nfinal r\np a,b p\np a q\nq b r",
    "Start state: p\nAccepting states: {r}\np, a, p\np, a, q\np, b, p\nq, b, r",
    "initial = p\naccept = r\nδ(p, a) = {p, q}\nδ(p, b) = p\nδ(q, b) = {r}\nδ(r, λ) = ∅",
    "start: p\naccept: r\np -a,b-> p\np --a--> q\nq -b-> r",
    "start: p\naccept: r\np -> p : a, b\np -> q a\nq -> r on b",
    "states: start, q, final\nalphabet: a b\nstart: start\naccept: final\nstart [ab] start\nstart 'a' q\nq \\x62 final",
    "S -> aS | bS | ab",
    "# Ends in ab.\nS → aS | bS\nS → aA\nA → bB\nB → λ",
    "<word> ::= 'a' <word>\n  | 'b' <word>\n  | \"ab\"",
    "start: S\nA -> Aa | Ab | eps\nS -> A a b",
    "q0 -> aq0 | bq0 | aq1\nq1 -> b | ∅",
    "S -> [ab]S | aS'\nS' -> b",
];

#[test]
fn every_notation_reads_however_it_is_spaced() {
    let expected = language("[ab]*ab");
    for text in ENDS_IN_AB {
        let padded = format!("\u{FEFF}\n{}\n\n", text.replace('\n', " \t\r\n\r\n"));
        for text in [
            text.to_string(),
            padded,
            text.replace("  ", "\t").replace("\n", "\n\u{A0} "),
        ] {
            assert_eq!(file(&text), expected, "{text}");
        }
    }
}

#[test]
fn signs_and_marks_can_be_symbols() {
    assert_eq!(
        file("start: p\naccept: q\np - -> q\np + q\np '#' q\np ',' q"),
        language("[-+#,]")
    );
    assert_eq!(file("+ - 0\n->p q q -\n*q - - q"), language("[-+]0*"));
    assert_eq!(
        file("S -> -A | <A | 'E'A\nA -> #| \"eps\""),
        language("[-<E](#|eps)")
    );
    assert_eq!(
        file("start: p q\naccept: p q\np a p\nq b q"),
        language("a*|b*")
    );
}

#[test]
fn a_fault_is_refused_at_its_place() {
    for (text, place, message) in [
        ("S -> a | aSb", "aSb", "terminals on both sides"),
        ("S -> AB\nA -> a\nB -> b", "AB", "more than one nonterminal"),
        (
            "S -> aA\nA -> Sb | b",
            "Sb",
            "left-linear, but an earlier one is right-linear",
        ),
        ("S -> aS\naS -> b", "aS", "left side"),
        ("S -> aS\nS A -> b", "S A", "left side"),
        ("S -> aB", "B", "no productions"),
        ("S -> a <rest>", "<rest>", "no productions"),
        ("S -> aS |", "", "expected a right side"),
        ("S -> a, A -> b\nA -> c", "->", "expected a symbol"),
        ("S -> a # S", "# S", "may be a comment"),
        ("S -> aS | b;", ";", "may be the end of the line"),
        ("S -> a #note", "#note", "may be a comment"),
        ("S -> e\u{301}", "\u{301}", "combining"),
        ("S -> 'a", "'a", "never closed"),
        ("S -> a\nS b", "b", "expected `->`"),
        ("a b\n->p q p\n*q p", "*q p", "1 cell, but the header has 2"),
        ("a b\n->p q p\n*q p x", "x", "no state `x`"),
        ("a b\n->p p p\n*p p p", "p", "has a row already"),
        ("a b\np p p\n*q p p", "p", "no start state"),
        ("a b\n->p p p", "p", "no accepting state"),
        ("start: p\naccept: x\np a q", "x", "no state `x`"),
        ("start: p\naccept: q\np ab -> q", "ab", "one character"),
        (
            "start: p\naccept: q\np a ->",
            "",
            "the state that the move leads to",
        ),
        ("start: p\naccept: q\nstates: p q\np a r", "r", "not among"),
        ("# nothing\n", "", "no automaton and no grammar"),
    ] {
        let error = Language::from_file(text, &Settings::new()).expect_err(text);
        assert!(error.to_string().contains(message), "{text}: {error}");
        assert_eq!(&text[error.range().unwrap()], place, "{text}");
    }
}

#[test]
fn a_damaged_file_is_read_faithfully_or_refused_within_its_text() {
    let pieces = [
        "->", "|", "*", "{", "'", "\"", "[", "\\", "<", "ε", "é", ",", " ", "\n", "#", "-", "(",
        "\\u{", "S", ":",
    ];
    for seed in seeds(1500) {
        let rng = &mut Rng::with_seed(seed);
        let mut text: Vec<_> = ENDS_IN_AB[rng.usize(..ENDS_IN_AB.len())].chars().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..text.len());
            text.splice(
                at..at + rng.usize(..2),
                pieces[rng.usize(..pieces.len())].chars(),
            );
        }
        let text = String::from_iter(text);
        match Language::from_file(&text, &Settings::new()) {
            Ok(language) => assert_eq!(
                file(&language.convert(Notation::RightGrammar).unwrap()),
                language,
                "{text}"
            ),
            Err(error) => assert!(text.get(error.range().unwrap()).is_some(), "{text}"),
        }
    }
}
