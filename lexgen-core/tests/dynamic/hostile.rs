//! Rules from someone who means harm get an error or a lexer, and never a panic.

use fastrand::Rng;
use lexgen_core::dynamic::{Builder, Lexer};

use crate::support::tokens;

#[track_caller]
fn is_refused(builder: Builder, limit: &str) {
    let shown = builder.build().unwrap_err().to_string();
    assert!(shown.contains(limit) && shown.len() < 100_000, "{shown}");
}

#[test]
fn each_limit_stops_what_passes_it() {
    let rule = |pattern: &str| Lexer::builder().regex("R", pattern);
    is_refused(rule(&"a".repeat(5 << 20)), "`spec_bytes`");
    is_refused(
        rule(&("(".repeat(50_000) + &")".repeat(50_000))),
        "`nesting`",
    );
    is_refused(rule("((a{100}){100}){100}"), "`positions`");
    is_refused(rule("[ab]*a[ab]{40}").limit("states", 1000), "`states`");
    is_refused(rule("(a?){3000}b").limit("set_size", 10_000), "`set_size`");
    let mut doubling = rule("{d60}").define("d0", "a");
    for n in 0..60 {
        doubling = doubling.define(format!("d{}", n + 1), format!("{{d{n}}}{{d{n}}}"));
    }
    is_refused(doubling, "`positions`");
}

#[test]
fn modes_are_bounded() {
    let modes = |count: usize| Lexer::builder().modes((0..count).map(|n| format!("M{n}")));
    is_refused(modes(1 << 16).token("A", "a"), "at most 65536 modes");
    let everywhere = |builder: Builder, _| builder.eof("End").mode("any");
    is_refused(
        (0..200).fold(modes(100).limit("set_size", 10_000), everywhere),
        "`set_size`",
    );
}

#[test]
fn a_long_name_is_kept_whole_and_shown_short() {
    let name = "N".repeat(1 << 20);
    let rules = Lexer::builder().regex(&name, "[a-z]");
    assert!(rules.clone().build().unwrap().rule(&name).is_some());
    is_refused(
        ('a'..='z').fold(rules, |rules, c| rules.regex("R", c.to_string())),
        "tie",
    );
}

#[test]
fn a_lex_file_cannot_lift_the_limits() {
    let file = "%option limit-positions=4000000000\n%%\n(((a{100}){100}){100}){100} A\n";
    let shown = Lexer::from_lex(file).unwrap_err().to_string();
    assert!(
        shown.contains("`positions`") && shown.contains(".limit("),
        "{shown}"
    );
}

fn text(rng: &mut Rng) -> String {
    const PIECES: &str =
        r"a b a b é . * + ? | ( ) [ ] ^ $ \b \ { } {a} {2} (?= (?<a> (?-u) \xFF any states";
    let pieces: Vec<_> = PIECES.split(' ').chain(["\n", "\r", "\u{feff}"]).collect();
    (0..rng.usize(..4))
        .map(|_| pieces[rng.usize(..pieces.len())])
        .collect()
}

#[test]
fn any_calls_give_an_error_or_a_lexer_that_covers_its_input() {
    let (rng, mut built) = (&mut Rng::with_seed(0), 0);
    for _ in 0..3000 {
        let mut builder = Lexer::builder();
        for _ in 0..rng.usize(1..5) {
            let (one, other) = (text(rng), text(rng));
            builder = match rng.u8(..18) {
                0 => builder.token(one, other),
                1 => builder.token(one, [rng.u8(..), rng.u8(..)]),
                2 => builder.define(one, other),
                3 => builder.fallback(one),
                4 => builder.eof(one),
                5 => builder.priority(usize::MAX >> rng.u32(..usize::BITS)),
                6 => builder.ignore_case().except(one),
                7 => builder.and(one),
                8 => builder.mode(one),
                9 => builder.modes([&one]).push(one),
                10 => builder.begin(one).pop(),
                11 => builder.limit(one, rng.usize(..4)),
                _ => builder.regex(one, other),
            };
        }
        match builder.keep_bom().build() {
            Ok(lexer) => {
                let input = text(rng) + &text(rng);
                let spans = lexer.scan(&input).spanned().map(|(_, span)| &input[span]);
                assert_eq!(
                    spans.collect::<String>(),
                    input,
                    "{}",
                    tokens(&lexer, &input)
                );
                built += 1;
            }
            Err(error) => assert!(error.to_string().contains("<rules>:"), "{error}"),
        }
    }
    assert!(built > 100, "{built}");
}
