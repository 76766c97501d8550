//! The DFA and every engine give the oracle's tokens.

use fastrand::Rng;

use crate::generate::{Features, add_fallbacks, arbitrary_lexer, realistic_lexer};
use crate::harness::{Built, Case, Tally, assert_same, check};
use crate::model::{Kind, Lexer};
use crate::oracle::Oracle;

/// Checks `count` cases, and that they have tokens and errors enough to mean something.
fn agree(count: u64, generate: impl Fn(&mut Rng) -> Case, oracle: fn(&Lexer) -> Oracle<'_>) {
    let (tokens, errors) = (Tally::default(), Tally::default());
    let cases = check(count, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let (oracle, engines) = (oracle(&built.lexer), built.engines());
        for input in &case.inputs {
            let expected: Vec<_> = built.by_oracle(&oracle, input).collect();
            assert_same(built.by_dfa(input), &expected, "the DFA");
            for engine in &engines {
                assert_same(engine.scan(input), &expected, &engine.name);
            }
            for item in expected {
                let is_token = matches!(item.kind, Kind::Rule(_));
                (if is_token { &tokens } else { &errors }).add(1);
            }
        }
    });
    tokens.assert_at_least(10 * cases, "tokens");
    errors.assert_at_least(cases, "errors");
}

fn arbitrary(features: Features) -> impl Fn(&mut Rng) -> Case {
    move |rng| {
        let lexer = arbitrary_lexer(rng, features);
        Case::sampled(rng, lexer, 6, 24)
    }
}

#[test]
fn classical_rules_match_as_in_regex_automata() {
    agree(300, arbitrary(Features::NONE), |lexer| {
        Oracle::of_peers(lexer)
    });
}

#[test]
fn lazy_repeats_match_as_in_the_regex_crate() {
    let features = Features {
        lazy: true,
        ..Features::NONE
    };
    agree(300, arbitrary(features), |lexer| Oracle::of_peers(lexer));
}

#[test]
fn assertions_hold_wherever_they_stand() {
    let features = Features {
        assertions: true,
        ..Features::NONE
    };
    agree(300, arbitrary(features), |lexer| Oracle::new(lexer));
}

#[test]
fn boolean_operators_match_by_their_definitions() {
    let features = Features {
        booleans: true,
        ..Features::NONE
    };
    agree(200, arbitrary(features), |lexer| Oracle::new(lexer));
}

#[test]
fn trailing_context_gives_the_longest_head() {
    let features = Features {
        lex_style: true,
        ..Features::NONE
    };
    agree(200, arbitrary(features), |lexer| Oracle::new(lexer));
}

#[test]
fn a_head_may_be_empty_where_the_mode_changes() {
    let features = Features {
        lex_style: true,
        modes: true,
        ..Features::NONE
    };
    agree(40, arbitrary(features), |lexer| Oracle::new(lexer));
}

#[test]
fn a_fallback_token_runs_up_to_the_next_match() {
    let generate = |rng: &mut Rng| {
        let mut case = arbitrary(Features::mixed(rng))(rng);
        add_fallbacks(rng, &mut case.lexer);
        case
    };
    agree(150, generate, |lexer| Oracle::new(lexer));
}

#[test]
fn features_mix() {
    let generate = |rng: &mut Rng| arbitrary(Features::mixed(rng))(rng);
    agree(350, generate, |lexer| Oracle::new(lexer));
}

#[test]
fn realistic_lexers_match_by_their_definitions() {
    let generate = |rng: &mut Rng| {
        let lexer = realistic_lexer(rng);
        Case::sampled(rng, lexer, 3, 200)
    };
    agree(40, generate, |lexer| Oracle::new(lexer));
}
