//! What errors and lints say is true, and what they leave unsaid does not happen.
//!
//! That no unreported tie occurs is part of every use of the oracle.

use fastrand::Rng;
use lexgen_core::dfa::StateKind;
use lexgen_core::diagnostic::{Diagnostic, Lint};
use lexgen_core::spec::RuleId;

use crate::generate::{Choose, Features, any_lexer, arbitrary_lexer};
use crate::harness::{Built, Case, Tally, Witness, check, mode_in};
use crate::model::{Lexer, Pattern, Rule};
use crate::oracle::{Matcher, Oracle};

/// Every place in the inputs where a token could start, the ends included.
fn places<'a>(lexer: &'a Lexer, case: &'a Case) -> impl Iterator<Item = (&'a [u8], usize)> {
    let all = case
        .inputs
        .iter()
        .flat_map(|text| (0..=text.len()).map(move |at| (&text[..], at)));
    all.filter(|&(text, at)| lexer.is_boundary(text, at))
}

fn blamed(diagnostic: &Diagnostic) -> usize {
    diagnostic.place.origin.index()
}

/// The input that a message shows, as a scan sees it: without the BOM that it skips.
fn shown_input(lexer: &Lexer, message: &str) -> Witness {
    let mut witness = Witness::of(message);
    let skipped = lexer.skipped_bom(&witness.text);
    assert!(skipped <= witness.start, "a scan skips part of: {message}");
    witness.text.drain(..skipped);
    witness.start -= skipped;
    witness
}

fn winners(oracle: &Oracle, Witness { text, start, mode }: &Witness) -> Vec<usize> {
    let winners = oracle.winners(text, *start, *mode);
    winners.into_iter().map(|(rule, _)| rule).collect()
}

#[test]
fn every_refusal_is_deserved() {
    let (ties, empties, voids) = (Tally::default(), Tally::default(), Tally::default());
    let generate = |rng: &mut Rng| {
        let features = Features {
            lex_style: false,
            ..Features::mixed(rng)
        };
        let mut lexer = arbitrary_lexer(rng, features);
        let level = rng.pick(&[None, Some(1)]);
        for rule in &mut lexer.rules {
            rule.priority = level.or(rule.priority);
            if !features.lazy && rng.percent(5) {
                rule.pattern = rule.pattern.take().map(|body| body.repeat(0, Some(1)));
            }
        }
        Case::sampled(rng, lexer, 3, 12)
    };
    let cases = check(400, generate, |case| {
        let built = Built::reporting(&case.lexer, |lexer, error| {
            let (oracle, index, message) = (Oracle::new(lexer), blamed(error), &error.message);
            let pattern = lexer.rules[index].pattern.as_ref().unwrap();
            if message.contains(" tie") {
                let winners = winners(&oracle, &shown_input(lexer, message));
                let mut named = error.related.iter().map(|(place, _)| place.origin.index());
                let all_win = named.all(|rule| winners.contains(&rule)) && winners.contains(&index);
                assert!(
                    winners.len() > 1 && all_win,
                    "{message}, but {winners:?} win"
                );
                ties.add(1);
            } else if message.contains("can match the empty") {
                let nullable = Matcher::new(b"").ends(pattern, 0) == [0];
                assert!(nullable || pattern.any(Pattern::is_assertion), "{message}");
                empties.add(1);
            } else {
                let is_void = message.contains("nothing") || message.contains("only the empty");
                assert!(is_void, "rule {index}: {message}");
                for (text, at) in places(lexer, case) {
                    assert_eq!(oracle.match_rule(index, text, at), None, "{message}");
                }
                voids.add(1);
            }
        });
        let rules = built.iter().flat_map(|built| &built.lexer.rules);
        for pattern in rules.flat_map(Rule::patterns) {
            for (text, at) in places(&case.lexer, case) {
                let ends = Matcher::new(text).ends(pattern, at);
                assert!(
                    !ends.contains(&at),
                    "a rule that matches empty at {at} was let through"
                );
            }
        }
    });
    ties.assert_at_least(cases / 10, "ties");
    empties.assert_at_least(cases / 40, "nullable rules");
    voids.assert_at_least(cases / 20, "rules that take nothing");
}

#[test]
fn unreachable_rules_and_modes_are_just_that() {
    let (rules, modes) = (Tally::default(), Tally::default());
    let generate = |rng: &mut Rng| {
        let lexer = any_lexer(rng, 0);
        Case::sampled(rng, lexer, 3, 12)
    };
    let cases = check(300, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let (lexer, oracle) = (&built.lexer, Oracle::new(&built.lexer));
        for (index, rule) in lexer.rules.iter().enumerate() {
            let mut warnings = built.warnings_of(Lint::UnreachableRule);
            let Some(warning) = warnings.find(|warning| blamed(warning) == index) else {
                let accepts = built
                    .dfa()
                    .kinds
                    .contains(&StateKind::Accept(RuleId::new(index)));
                assert!(
                    accepts || rule.pattern.is_none(),
                    "no warning of rule {index}"
                );
                continue;
            };
            for (text, at) in places(lexer, case) {
                let wins = |&mode: &usize| match &oracle.winners(text, at, mode)[..] {
                    [] => rule.is_fallback && at < text.len(),
                    winners => winners.iter().any(|&(rule, _)| rule == index),
                };
                assert!(!rule.modes.iter().any(wins), "rule {index} wins at {at}");
            }
            for (place, remark) in &warning.related {
                let witness = Witness {
                    mode: rule.modes[0],
                    ..shown_input(lexer, remark)
                };
                assert!(
                    oracle
                        .match_rule(index, &witness.text, witness.start)
                        .is_some(),
                    "{remark}"
                );
                assert_eq!(
                    winners(&oracle, &witness),
                    [place.origin.index()],
                    "{remark}"
                );
                rules.add(1);
            }
        }
        for warning in built.warnings_of(Lint::UnreachableMode) {
            let mut items = case
                .inputs
                .iter()
                .flat_map(|input| built.by_oracle(&oracle, input));
            let mode = mode_in(&warning.message);
            assert!(items.all(|item| item.mode != mode), "{}", warning.message);
            modes.add(1);
        }
    });
    rules.assert_at_least(cases / 10, "unreachable rules");
    modes.assert_at_least(cases / 100, "unreachable modes");
}

#[test]
fn unmatched_input_is_shown_just_if_there_is_some() {
    let (shown, exhaustive) = (Tally::default(), Tally::default());
    let generate = |rng: &mut Rng| {
        let features = Features {
            lex_style: true,
            modes: false,
            ..Features::mixed(rng)
        };
        let mut lexer = arbitrary_lexer(rng, features);
        let rest = rng.pick(&["[^a]", "[^ab]", "[^a]|a(?s:.)", "(?s:.)"]);
        lexer.rules.push(Rule::new(Pattern::parse(rest)));
        Case::sampled(rng, lexer, 3, 12)
    };
    let cases = check(150, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let oracle = Oracle::new(&built.lexer);
        if let Some(warning) = built.warnings_of(Lint::UnmatchedInput).next() {
            let winners = winners(&oracle, &shown_input(&built.lexer, &warning.message));
            assert!(winners.is_empty(), "{}", warning.message);
            return shown.add(1);
        }
        for (text, at) in places(&built.lexer, case).filter(|(text, at)| *at < text.len()) {
            assert!(
                !oracle.winners(text, at, 0).is_empty(),
                "nothing matches at {at}"
            );
        }
        exhaustive.add(1);
    });
    shown.assert_at_least(cases / 10, "lexers with unmatched input");
    exhaustive.assert_at_least(cases / 10, "exhaustive lexers");
}
