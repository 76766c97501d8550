//! The direct tier and the block tier give the general walk's tokens, and are in use.

use fastrand::Rng;
use lexgen_runtime::__private::Isa;

use crate::generate::{
    Choose, Sampler, add_fallbacks, any_lexer, crowded_lexer, data_lexer, glancing_lexer,
    realistic_lexer, small_realistic_lexer,
};
use crate::harness::{Built, Case, Tally, assert_same, check};
use crate::model::{Item, Lexer, Pattern, Rule};

/// Which tiers have given the items of some scans.
#[derive(Default)]
struct Share {
    items: Tally,
    direct: Tally,
    queued: Tally,
}

impl Share {
    /// Asserts that the direct tier by itself gave this percentage, and the block tier so many tokens.
    fn assert_at_least(&self, percent: u64, queued: u64) {
        let direct = self.items.get() * percent / 100;
        self.direct
            .assert_at_least(direct, "items from the direct tier");
        if Isa::available().next().is_some() {
            self.queued
                .assert_at_least(queued, "tokens from the block tier");
        }
    }
}

fn paths_agree(case: &Case, share: &Share) {
    let Some(built) = Built::new(&case.lexer) else {
        return;
    };
    // The form of the full table matters only to the general walk.
    let engines = built.dense_engines();
    let (plain, fast): (Vec<_>, Vec<_>) = engines.iter().partition(|engine| engine.is_plain());
    for input in &case.inputs {
        let expected: Vec<_> = plain[0].scan(input).collect();
        for engine in &fast {
            assert_same(engine.scan(input), &expected, &engine.name);
        }
        // Empty matches, which may come by the thousand, are left to the general walk.
        let is_counted = |item: &Item| !item.span.is_empty() || item.span.end == input.len();
        share
            .items
            .add(expected.iter().filter(|item| is_counted(item)).count());
        // The first token of a fill was not yet queued when it was asked for.
        let (mut run, mut was_queued) = (fast[1].scan(input), false);
        while run.next().is_some() {
            let has_queued = run.cursor.block().front().is_some();
            share.queued.add(usize::from(was_queued || has_queued));
            was_queued = has_queued;
        }
        let direct = fast[fast.len() - 1];
        direct.has_walked();
        share
            .direct
            .add(direct.scan(input).filter(|_| !direct.has_walked()).count());
    }
}

#[test]
fn paths_agree_on_realistic_lexers() {
    let share = Share::default();
    let generate = |rng: &mut Rng| {
        let lexer = realistic_lexer(rng);
        Case::sampled(rng, lexer, 20, 400)
    };
    check(60, generate, |case| paths_agree(case, &share));
    share.assert_at_least(90, share.items.get() / 4);
}

#[test]
fn paths_agree_on_near_misses() {
    let share = Share::default();
    let generate = |rng: &mut Rng| {
        let lexer = small_realistic_lexer(rng);
        Case::sampled(rng, lexer, 8, 320)
    };
    check(300, generate, |case| paths_agree(case, &share));
    share.assert_at_least(90, share.items.get() / 5);
}

#[test]
fn paths_agree_on_tests_at_the_ends_of_rules() {
    let share = Share::default();
    let generate = |rng: &mut Rng| {
        let lexer = glancing_lexer(rng);
        Case::sampled(rng, lexer, 8, 320)
    };
    check(100, generate, |case| paths_agree(case, &share));
    share.assert_at_least(80, share.items.get() / 25);
}

#[test]
fn paths_agree_on_fallback_tokens() {
    let share = Share::default();
    let generate = |rng: &mut Rng| {
        let kinds = [small_realistic_lexer, glancing_lexer, data_lexer];
        let lexer = rng.pick(&kinds)(rng);
        let mut case = Case::sampled(rng, lexer, 8, 320);
        // The text of the rules that go is left to the fallback.
        case.lexer.rules.retain(|_| rng.percent(75));
        add_fallbacks(rng, &mut case.lexer);
        case
    };
    check(80, generate, |case| paths_agree(case, &share));
    share.assert_at_least(80, share.items.get() / 25);
}

#[test]
fn paths_agree_on_many_modes() {
    let share = Share::default();
    let generate = |rng: &mut Rng| {
        let lexer = crowded_lexer(rng);
        Case::sampled(rng, lexer, 20, 400)
    };
    let cases = check(8, generate, |case| paths_agree(case, &share));
    share.assert_at_least(80, 20 * cases);
}

#[test]
fn paths_agree_on_arbitrary_lexers() {
    let share = Share::default();
    let generate = |rng: &mut Rng| {
        let lexer = any_lexer(rng, 0);
        Case::sampled(rng, lexer, 4, 200)
    };
    let cases = check(120, generate, |case| paths_agree(case, &share));
    share.assert_at_least(90, cases);
}

/// Escapes and exponents, whole and broken, lie across every edge of a window.
#[test]
fn paths_agree_on_data() {
    const PIECES: &[&str] = &[
        " 1 ",
        " 10.5,",
        " 1e5 ",
        " -2.5E-07,",
        " 3e+12",
        " 1e5.3",
        " 2e-17E3",
        r#""a\"b""#,
        r#""\\""#,
        r#""\u00eF\n""#,
        r#""it's""#,
        r#"'"\''"#,
        r#""\\\"\\""#,
        ",",
        "\n",
    ];
    const SPLINTERS: &[&str] = &[
        "e", "E", "+", "-", ".", "0", "7", "\"", "'", "\\", "\\u", "g", "é", "#", "//", "\n",
    ];
    let share = Share::default();
    let generate = |rng: &mut Rng| {
        let lexer = data_lexer(rng);
        let mut input = || {
            let mut text = String::new();
            while text.len() < 670 {
                let piece = rng.pick(PIECES);
                let (head, tail) = piece.split_at(rng.usize(..=piece.len()));
                let broken = if rng.percent(10) {
                    rng.pick(SPLINTERS)
                } else {
                    ""
                };
                text.extend([head, broken, tail]);
            }
            text.into_bytes()
        };
        Case {
            inputs: (0..10).map(|_| input()).collect(),
            ..Case::sampled(rng, lexer, 0, 0)
        }
    };
    check(100, generate, |case| paths_agree(case, &share));
    share.assert_at_least(90, share.items.get() / 6);
}

/// Every character of up to three bytes, and some of four, after a letter and at a word's start.
#[test]
fn paths_agree_on_every_non_ascii_name_character() {
    let rules = [r"[\p{XID_Start}_]\p{XID_Continue}*", " "];
    let lexer = Lexer {
        rules: rules.map(|text| Rule::new(Pattern::parse(text))).into(),
        ..Lexer::default()
    };
    let wide = ('\u{80}'..='\u{FFFF}').chain(('\u{10000}'..=char::MAX).step_by(997));
    let text: String = wide.flat_map(|c| [c, ' ', 'a', c, ' ']).collect();
    let case = Case {
        lexer,
        inputs: vec![text.into()],
        seed: 0,
    };
    let share = Share::default();
    paths_agree(&case, &share);
    share.assert_at_least(90, share.items.get() / 2);
}

/// A byte repeated for more than a window, so that the engine must stop and go on inside its run.
#[test]
fn paths_agree_on_stretched_tokens() {
    let share = Share::default();
    let generate = |rng: &mut Rng| {
        let mut lexer = small_realistic_lexer(rng);
        // Only a run's last byte tells whether it is this token.
        let pattern = rng.pick(&[r" *\n", r"[ \t\n]+\(", "  [^ ]", "[a-z]+!", "[0-9]+%"]);
        lexer.rules.push(Rule {
            priority: Some(3000),
            ..Rule::new(Pattern::parse(pattern))
        });
        let mut case = Case::sampled(rng, lexer, 8, 150);
        for input in &mut case.inputs {
            for _ in 0..3 {
                let blank = rng.bool();
                let fits = |&at: &usize| input[at].is_ascii() && (input[at] <= b' ') == blank;
                let places: Vec<_> = (0..input.len()).filter(fits).collect();
                if let Some(at) = rng.choice(places) {
                    input.splice(at..at, vec![input[at]; rng.usize(30..150)]);
                }
            }
        }
        case
    };
    let cases = check(80, generate, |case| paths_agree(case, &share));
    share.assert_at_least(90, 10 * cases);
}

/// Inputs longer than the engine looks ahead or counts in 16 bits, with long stretches of one text.
#[test]
fn paths_agree_on_long_inputs() {
    let share = Share::default();
    let generate = |rng: &mut Rng| {
        let mut lexer = small_realistic_lexer(rng);
        // A look-ahead that is read again and again would take too long.
        let looks_far = |rule: &Rule| rule.patterns().any(|p| !p.is_classical());
        lexer
            .rules
            .retain(|rule| rule.tail.is_none() && !looks_far(rule));
        let sampler = Sampler::new(&lexer);
        let mut input = Vec::new();
        while input.len() < 70_000 {
            let (length, repeated) = (rng.pick(&[1, 5, 300]), rng.pick(&[1, 200, 3000, 20_000]));
            let mut piece = sampler.tokens(rng, length);
            if rng.bool() {
                piece = vec![rng.pick(&piece)];
            }
            input.extend(piece.repeat(usize::div_ceil(repeated, piece.len())));
        }
        Case {
            inputs: vec![sampler.as_source(input)],
            ..Case::sampled(rng, lexer, 0, 0)
        }
    };
    let cases = check(3, generate, |case| paths_agree(case, &share));
    share.assert_at_least(90, 100 * cases);
}

/// One text with every start and every end, so that each token lies across each edge of a
/// vector and a window, and is cut short by the end of input.
#[test]
fn paths_agree_at_every_alignment() {
    let share = Share::default();
    let generate = |rng: &mut Rng| {
        let lexer = realistic_lexer(rng);
        let sampler = Sampler::new(&lexer);
        let mut text = sampler.tokens(rng, 100);
        text.truncate(140);
        let filler = rng.pick(b"  ;a0\n");
        let shifted = (0..=64).map(|shift| [&vec![filler; shift][..], &text].concat());
        let cut = (0..text.len()).map(|end| text[..end].to_vec());
        let inputs = shifted
            .chain(cut)
            .map(|input| sampler.as_source(input))
            .collect();
        Case {
            inputs,
            ..Case::sampled(rng, lexer, 0, 0)
        }
    };
    check(20, generate, |case| paths_agree(case, &share));
    share.assert_at_least(90, share.items.get() / 8);
}
