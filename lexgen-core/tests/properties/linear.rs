//! The engine's steps grow linearly, on input that is made to be read again and again.

use fastrand::Rng;
use lexgen_core::compile::without_allocator;
use lexgen_core::dfa::{ByteDfa, StateId, StateKind};
use lexgen_core::diagnostic::Lint;

use crate::generate::{Choose, Features, Sampler, add_fallbacks, any_lexer, arbitrary_lexer};
use crate::harness::{Built, Case, Engine, Tally, assert_same, check, quoted, to_spec};
use crate::model::{Action, Lexer, Pattern, Rule, Sign};

/// The length of the shorter input. The longer one has four times as much.
const LENGTH: usize = 200;

/// A lexer with rules that read far before they fail, beside ones that take a little.
pub fn tempting_lexer(rng: &mut Rng) -> Lexer {
    let mut lexer = any_lexer(rng, 4);
    for index in 0..lexer.rules.len().min(4) {
        let rule = &lexer.rules[index];
        let Some(pattern) = rule.pattern.clone().filter(|p| !p.any(Pattern::is_lazy)) else {
            continue;
        };
        if rng.percent(40) {
            let parts = vec![pattern, far_pattern(rng)];
            lexer.rules.push(Rule {
                pattern: Some(Pattern::Concat(parts)),
                priority: Some(5000 + index),
                literal: false,
                ..rule.clone()
            });
        }
    }
    if rng.percent(30) {
        add_far_lookahead(rng, &mut lexer);
    }
    lexer
}

fn far_pattern(rng: &mut Rng) -> Pattern {
    let loops = [
        "[^z]*",
        "[a-c]*",
        "([^z][^z])*",
        "(...)*",
        "(a|b+c)*",
        "a*",
        "b*",
        "[^a]*",
    ];
    Pattern::parse(&format!("{}z", rng.pick(&loops)))
}

fn add_far_lookahead(rng: &mut Rng, lexer: &mut Lexer) {
    let patterns = lexer.rules.iter_mut().filter(|rule| rule.pattern.is_some());
    let Some(rule) = rng.choice(patterns.collect::<Vec<_>>()) else {
        return;
    };
    let sign = rng.pick(&[Sign::Positive, Sign::Negative]);
    let ahead = Pattern::Ahead(far_pattern(rng).into(), sign);
    let pattern = rule.pattern.as_mut().unwrap();
    if !pattern.any(Pattern::is_lazy) {
        match lexer.lex_style && rng.bool() {
            true => rule.tail = Some(far_pattern(rng)),
            false => *pattern = Pattern::Concat(vec![pattern.clone(), ahead]),
        }
        rule.priority = rule.priority.or(Some(4000));
    }
}

/// Texts to repeat: tokens, starts of tokens, and single letters.
pub fn pumps(rng: &mut Rng, lexer: &Lexer) -> Vec<Vec<u8>> {
    let sampler = Sampler::new(lexer);
    let pump = |_| {
        let mut text = sampler.tokens(rng, 6);
        text.truncate(rng.pick(&[1, 2, 3, 5, 8, 30]));
        sampler.as_source(text)
    };
    (0..3).map(pump).collect()
}

/// The bytes of a walk that passes no accept after its first few, and so wastes the most.
fn wasteful_walk(rng: &mut Rng, dfa: &ByteDfa, bytes: &[u8]) -> Vec<u8> {
    let (mut state, mut text) = (dfa.starts[0], Vec::new());
    for _ in 0..rng.usize(2..12) {
        while let StateKind::Test { yes, no, .. } = dfa.kinds[state.index()] {
            state = rng.pick(&[yes, no]);
        }
        let is_good = |&byte: &u8| {
            let next = dfa.next(state, byte);
            let accepts = matches!(dfa.kinds[next.index()], StateKind::Accept(_));
            next != StateId::DEAD && (text.len() < 2 || !accepts)
        };
        let choices: Vec<u8> = bytes.iter().copied().filter(is_good).collect();
        let Some(byte) = rng.choice(choices) else {
            break;
        };
        text.push(byte);
        state = dfa.next(state, byte);
    }
    text
}

fn steps(engine: &Engine, input: &[u8]) -> usize {
    engine.take_steps();
    engine.scan(input).for_each(drop);
    engine.take_steps()
}

/// The same where the memo is lost after each item, as by a `morph` with no allocator.
fn forgetful_steps(engine: &Engine, input: &[u8]) -> usize {
    engine.take_steps();
    let mut scan = engine.scan(input);
    while scan.next().is_some() {
        scan.cursor.shift(0);
    }
    engine.take_steps()
}

/// A way to scan, which gives its steps.
type Steps = fn(&Engine, &[u8]) -> usize;

/// Steps for each byte must level off. Were they quadratic, they would rise fourfold each round.
fn assert_linear(engine: &Engine, pump: &[u8], steps: Steps) {
    let mut rates = Vec::new();
    // Each try of the block tier may read 16 KB in vain, so the longest input is well past that.
    for length in [1, 4, 16, 64, 256].map(|times| times * LENGTH) {
        let input = pump.repeat(length.div_ceil(pump.len()));
        let rate = steps(engine, &input) as f64 / input.len() as f64;
        // A walk that reads to the end from every repeat costs far more than this.
        if rate < 2.0 || rates.last().is_some_and(|last| rate < 1.25 * last) {
            return;
        }
        rates.push(rate);
    }
    panic!("{}: steps per byte keep rising: {rates:.1?}", engine.name);
}

#[test]
fn steps_are_linear_unless_a_lint_warns() {
    let far_reads = Tally::default();
    let generate = |rng: &mut Rng| {
        let lexer = tempting_lexer(rng);
        Case {
            inputs: pumps(rng, &lexer),
            ..Case::sampled(rng, lexer, 0, 0)
        }
    };
    let cases = check(120, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        if built.warnings_of(Lint::QuadraticLookahead).next().is_some() {
            return;
        }
        let sampler = Sampler::new(&built.lexer);
        let mut rng = Rng::with_seed(case.seed);
        let walks = (0..2).map(|_| wasteful_walk(&mut rng, built.dfa(), &case.inputs.concat()));
        let pumps = case
            .inputs
            .iter()
            .cloned()
            .chain(walks.map(|walk| sampler.as_source(walk)));
        let engines = built.dense_engines();
        for pump in pumps.filter(|pump| !pump.is_empty()) {
            // Remembering failures must not change a token.
            let ending = sampler.as_source([&case.inputs.concat()[..], b"z"].concat());
            let input = [pump.repeat(60_usize.div_ceil(pump.len())), ending]
                .concat()
                .repeat(2);
            let expected: Vec<_> = built.by_dfa(&input).collect();
            for engine in [&engines[0], engines.last().unwrap()] {
                assert_same(engine.scan(&input), &expected, &engine.name);
                assert_linear(engine, &pump, steps);
            }
            let input = pump.repeat(LENGTH.div_ceil(pump.len()));
            far_reads.add(usize::from(steps(&engines[0], &input) > 3 * input.len()));
        }
    });
    far_reads.assert_at_least(cases / 4, "inputs that are read more than three times");
}

#[test]
fn the_input_that_a_lint_shows_is_quadratic() {
    let shown = Tally::default();
    let generate = |rng: &mut Rng| {
        let features = Features {
            assertions: rng.bool(),
            lex_style: rng.bool(),
            modes: rng.percent(30),
            ..Features::NONE
        };
        let mut lexer = arbitrary_lexer(rng, features);
        add_far_lookahead(rng, &mut lexer);
        if rng.percent(20) {
            add_fallbacks(rng, &mut lexer);
        }
        Case::sampled(rng, lexer, 0, 0)
    };
    let cases = check(50, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let engine = built.dense_engines().pop().unwrap();
        for warning in built.warnings_of(Lint::QuadraticLookahead) {
            shown.add(usize::from(shows_quadratic(
                &engine,
                &warning.message,
                steps,
            )));
        }
    });
    shown.assert_at_least(cases / 10, "quadratic inputs");
}

/// Asserts that the input in a lint's message is quadratic. Returns false if it has none to try.
fn shows_quadratic(engine: &Engine, message: &str, steps: Steps) -> bool {
    // The message reads: "prefix", then "unit" repeated, then "suffix".
    let Some((before, after)) = message.split_once(" repeated") else {
        return false;
    };
    // A scan that starts elsewhere cannot be tried here.
    if after.contains(" in mode ") || after.contains(" after ") || after.contains(" if ") {
        return false;
    }
    let mut prefix = quoted(before);
    let (unit, suffix) = (prefix.pop().unwrap(), quoted(after).concat());
    // Short back-ups are quadratic too, so even the least input must be longer than those.
    let least = 300_usize.div_ceil(unit.len()).max(30);
    let [few, more, most] = [least, 2 * least, 4 * least].map(|count| {
        let input = [prefix.concat(), unit.repeat(count), suffix.clone()].concat();
        steps(engine, &input)
    });
    // This cancels the linear term, which a cycle of empty matches makes huge. One walk to the end
    // from each repeat leaves three times the bound.
    let excess = (most + 2 * few).saturating_sub(3 * more);
    let bound = least * least * unit.len();
    assert!(excess > bound, "{message}: {few}, {more}, {most} steps");
    true
}

#[test]
fn with_no_memo_steps_are_quadratic_just_where_that_lint_warns() {
    let (shown, silent) = (Tally::default(), Tally::default());
    let generate = |rng: &mut Rng| {
        let mut lexer = tempting_lexer(rng);
        lexer
            .rules
            .iter_mut()
            .for_each(|rule| rule.action = Action::Token);
        Case {
            inputs: pumps(rng, &lexer),
            ..Case::sampled(rng, lexer, 0, 0)
        }
    };
    let cases = check(50, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        if built.warnings_of(Lint::QuadraticLookahead).next().is_some() {
            return;
        }
        let engine = &built.dense_engines().pop().unwrap();
        if let Some(warning) = without_allocator(&to_spec(&built.lexer)).first() {
            let is_shown = shows_quadratic(engine, &warning.message, forgetful_steps);
            return shown.add(usize::from(is_shown));
        }
        for pump in case.inputs.iter().filter(|pump| !pump.is_empty()) {
            assert_linear(engine, pump, forgetful_steps);
        }
        silent.add(1);
    });
    shown.assert_at_least(cases / 10, "quadratic inputs");
    silent.assert_at_least(cases / 10, "lexers that need no memo");
}

#[test]
fn a_lint_s_input_allows_for_an_error_that_takes_a_begun_character() {
    let patterns = [r"[b\x80]a", r"[^\x80]*b", r"[b\x80][^z]*z"];
    let lexer = Lexer {
        rules: patterns.map(|text| Rule::new(Pattern::parse(text))).into(),
        ..Lexer::default()
    };
    let built = Built::new(&lexer).unwrap();
    let warnings = without_allocator(&to_spec(&built.lexer));
    let engine = &built.dense_engines().pop().unwrap();
    assert!(shows_quadratic(
        engine,
        &warnings[0].message,
        forgetful_steps
    ));
}
