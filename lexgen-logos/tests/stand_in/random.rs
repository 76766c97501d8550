//! Random enums.

use std::fmt::Write;

use fastrand::Rng;
use lexgen_core::derive::{LOGOS, expand};

const PIECES: &[&str] = &["a", "b", "c", "A", "0", "é", "€", " ", "\n", "-"];
const CLASSES: &[&str] = &[
    "[ab]", "[a-c0]", "[^a\n]", "[é€]", "[ \n]", ".", "(?i:a)", "(?&part)",
];
const REPEATS: &[&str] = &["+", "*", "?", "{2}", "{1,3}", "{2,}"];
const ENDS: &[&str] = &["$", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)"];

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn word(rng: &mut Rng) -> String {
    (0..rng.usize(1..4)).map(|_| pick(rng, PIECES)).collect()
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    match rng.u8(..if depth == 0 { 2 } else { 6 }) {
        0 => word(rng),
        1 => pick(rng, CLASSES).to_owned(),
        2 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        3 => format!("({}){}", pattern(rng, depth - 1), pick(rng, REPEATS)),
        _ => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
    }
}

/// The literal and the arguments of a regex. It cannot match the empty string.
fn regex(rng: &mut Rng) -> String {
    let mut text = pattern(rng, 0) + &pattern(rng, 2);
    if rng.u8(..5) == 0 {
        text = pattern(rng, 0) + "+";
    }
    if rng.u8(..8) == 0 {
        text += pick(rng, ENDS);
    }
    format!("{text:?}, allow_greedy = true")
}

fn token_enum(rng: &mut Rng) -> String {
    let (part, utf8) = (word(rng) + "|[bc]", rng.u8(..4) > 0);
    let mut item = format!("#[logos(subpattern part = {part:?}, utf8 = {utf8})]");
    if rng.bool() {
        write!(item, "#[logos(skip({}))]", regex(rng)).unwrap();
    }
    item += "enum Token {";
    for variant in 0..rng.usize(1..7) {
        let mut rule = match rng.u8(..3) {
            0 => format!("token({:?}", word(rng)),
            _ => format!("regex({}", regex(rng)),
        };
        match rng.u8(..8) {
            0 | 1 => write!(rule, ", priority = {}", rng.u8(..9)).unwrap(),
            2 => rule += ", ignore(case)",
            _ => {}
        }
        write!(item, "#[{rule})] V{variant},").unwrap();
    }
    item + "}"
}

fn logos_accepts(item: &str) -> bool {
    let code = logos_codegen::generate(item.parse().unwrap());
    !code.to_string().contains("compile_error")
}

#[test]
fn the_same_enums_have_ties() {
    let mut rng = Rng::with_seed(1);
    let mut refused = 0;
    for _ in 0..60 {
        let item = token_enum(&mut rng);
        let code = expand(item.parse().unwrap(), &LOGOS).to_string();
        let accepted = !code.contains("compile_error");
        assert_eq!(logos_accepts(&item), accepted, "{item}\n{code:.400}");
        refused += usize::from(!accepted);
    }
    assert!((3..57).contains(&refused), "{refused}");
}

#[test]
#[ignore = "builds a package"]
fn random_enums_scan_as_logos_does() {
    const COUNT: usize = 100;
    let mut rng = Rng::with_seed(2);
    let mut tests = String::from("#[macro_use] mod compare;\n");
    let items = std::iter::repeat_with(|| token_enum(&mut rng));
    for (number, item) in items.filter(|it| logos_accepts(it)).take(COUNT).enumerate() {
        // One more rule takes a piece, so that every enum gives tokens.
        let item = item.replace(
            "enum Token {",
            r#"enum Token { #[token("!", priority = 99)] Mark,"#,
        );
        // Where a token needs an end, logos takes the end of a partial source for one.
        let has_end = ENDS
            .iter()
            .any(|end| item.contains(&end.replace('\\', r"\\")));
        let ways = if has_end { "[false]" } else { "[false, true]" };
        let pieces = PIECES.join("·") + "·!·ab·aa";
        let derive = "#[derive(Logos, Debug)]";
        writeln!(
            tests,
            "same!(e{number}, {pieces:?}, {ways}, {{ {derive} {item} }});"
        )
        .unwrap();
    }
    let dependencies = "fastrand = \"2\"\nlogos = \"0.16\"\nlexgen_logos = { STAND_IN }";
    let files = [
        ("lib.rs", &*tests),
        ("compare.rs", include_str!("compare.rs")),
    ];
    let output = crate::package::cargo("random", dependencies, &files, "test --lib --quiet");
    assert!(output.contains(&format!("{COUNT} passed")), "{output}");
}
