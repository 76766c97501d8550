use fastrand::Rng;

use super::random::{EXTENDED, PLAIN, Parts, pattern};
use super::{file, language, seeds};
use crate::theory::{Language, Notation, Settings};

const PATTERNS: [Notation; 3] = [
    Notation::Regex,
    Notation::RegexByArden,
    Notation::RegexByRecurrence,
];
const FILES: [Notation; 4] = [
    Notation::RightGrammar,
    Notation::LeftGrammar,
    Notation::GrammarByDerivatives,
    Notation::Table,
];

/// Characters that mean something in a pattern, a file or a shell.
const AWKWARD: Parts = Parts {
    leaves: &[
        "<",
        ">",
        "\"",
        "'",
        r"\\",
        r"\|",
        r"\#",
        "-",
        "@",
        ",",
        ";",
        ":",
        "=",
        " ",
        r"\n",
        r"\t",
        r"\x00",
        r"\[",
        r"\]",
        r"\{",
        r"\*",
        r"\.",
        "/",
        "ε",
        "λ",
        "∅",
        "→",
        "δ",
        "Q",
        "S",
        "A",
        "“",
        r"\u{A0}",
        r"\u{FEFF}",
        r"\u{301}",
        ".",
        r"[\s\S]",
        r"[\[\]^&~|'\-]",
        "[# ,]",
        r"[\u{D7FF}-\u{E000}]",
        r"\u{E000}",
        r"\u{10FFFF}",
    ],
    ..PLAIN
};

fn round_trip(original: &Language, about: &str) {
    for notation in PATTERNS.into_iter().chain(FILES) {
        let text = match original.convert(notation) {
            Err(_) if original.states() > 12 => continue,
            text => text.unwrap_or_else(|error| panic!("{about} as {notation:?}: {error}")),
        };
        let back = match PATTERNS.contains(&notation) {
            true => {
                assert!(
                    !text.starts_with(['@', '-'])
                        && text.trim().lines().eq([text.trim_end_matches('\n')]),
                    "{text}"
                );
                Language::from_pattern(text.trim(), &Settings::new())
            }
            false => Language::from_file(&text, &Settings::new()),
        };
        let back = back.unwrap_or_else(|error| panic!("{about} as {notation:?}:\n{text}{error}"));
        assert_eq!(&back, original, "{about} as {notation:?}:\n{text}");
    }
}

#[test]
fn every_conversion_of_a_pattern_reads_back() {
    for seed in seeds(90) {
        let (parts, depth) = [(PLAIN, 3), (AWKWARD, 2), (EXTENDED, 2)][seed as usize % 3];
        let pattern = pattern(&mut Rng::with_seed(seed), parts, depth);
        round_trip(&language(&pattern), &pattern);
    }
    for pattern in AWKWARD
        .leaves
        .iter()
        .chain(&["", r"[^\s\S]", r"[\w--[aé]]\d", r"[^\p{L}_]"])
    {
        round_trip(&language(pattern), pattern);
    }
}

#[test]
fn every_conversion_of_an_nfa_reads_back() {
    for seed in seeds(60) {
        let rng = &mut Rng::with_seed(seed);
        let names = &["0", "S", "q1", "F'", "start"][..rng.usize(1..=5)];
        let mut state = || names[rng.usize(..names.len())];
        let mut text = format!(
            "states: {}\nstart: {}\naccept: {} {}\n",
            names.join(" "),
            state(),
            state(),
            state()
        );
        for symbol in ["a", "b", "ε", "a", "b", "a", "ε", "S"]
            .into_iter()
            .take(2 * names.len())
        {
            text += &format!("{} {symbol} -> {}\n", state(), state());
        }
        let original = file(&text);
        round_trip(&original, &text);
        for notation in PATTERNS.into_iter().chain(FILES) {
            let steps = original.convert_with_steps(notation).unwrap();
            let result = steps.rsplit_once("======\n\n").unwrap().1;
            assert_eq!(
                if PATTERNS.contains(&notation) {
                    language(result.trim())
                } else {
                    file(result)
                },
                original
            );
        }
    }
}

#[test]
fn expressions_come_out_readable() {
    for (pattern, simplified) in [
        ("(a|b)*abb", "[ab]*abb"),
        ("(a*b)*a*", "[ab]*"),
        ("aa*|()", "a*"),
        ("ab(ab)*", "(ab)+"),
        ("if|in|int", "i(nt|[fn])"),
        ("[ab]*a[ab]{9}", "[ab]*a[ab]{9}"),
        ("x{0,300}", "x{0,300}"),
        (r"[+-]?[0-9]+(\.[0-9]+)?", r"[+\-]?[0-9]+(\.[0-9]+)?"),
        (
            r"\p{XID_Start}\p{XID_Continue}*",
            r"\p{XID_Start}\p{XID_Continue}*",
        ),
    ] {
        // The table forgets the pattern, so the result comes from the automaton alone.
        let table = language(pattern).convert(Notation::Table).unwrap();
        assert_eq!(
            file(&table).convert(Notation::Regex).unwrap().trim(),
            simplified
        );
    }
}

#[test]
fn a_conversion_that_blows_up_names_the_limit() {
    // The binary numbers that 61 divides: no short expression has them.
    let moves = (0..122).map(|edge| format!("{} {} {}\n", edge / 2, edge % 2, edge % 61));
    let text = format!("start: 0\naccept: 0\n{}", String::from_iter(moves));
    let settings = Settings::new().limit("positions", 2_000).unwrap();
    for notation in PATTERNS {
        let error = Language::from_file(&text, &settings)
            .unwrap()
            .convert(notation)
            .unwrap_err();
        assert!(
            error.to_string().contains("`positions` limit of 2000"),
            "{error}"
        );
    }
    let error = language("a{300}")
        .convert(Notation::RegexByRecurrence)
        .unwrap_err();
    assert!(error.to_string().contains("`set_size` limit"), "{error}");
}
