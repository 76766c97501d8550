//! Named groups hold what the `regex` crate gives them, by the tables and by the code written.

use std::fmt::Write;
use std::ops::Range;

use fastrand::Rng;
use lexgen_core::codegen;
use lexgen_core::compile::{Compiled, compile};
use lexgen_core::diagnostic::{Diagnostics, Place};
use lexgen_core::spec::{Action, Field, Mode, ModeId, Rule, RuleId, Spec, Trigger};
use lexgen_core::syntax::{Flags, Pattern, Resolver};
use lexgen_core::tables::Path;
use lexgen_runtime::__private::{Matched, Subject, Tagged, Tiers};
use regex::bytes::Regex;

use crate::harness::setting;

const LETTERS: [&str; 6] = ["a", "a", "b", " ", "é", "€"];
const ATOMS: [&str; 12] = [
    "a", "a", "b", "b", " ", "é", "[ab]", "[^a]", "[a€]", "[^ ]", ".", "",
];
const ASSERTIONS: [&str; 4] = [r"(?-u:\b)", r"(?-u:\B)", "^", "$"];
const REPEATS: [&str; 12] = [
    "*", "*", "+", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,2}?", "{2,}",
];

/// A pattern whose groups are named `g0` and on.
fn pattern(rng: &mut Rng, depth: u32, groups: &mut usize) -> String {
    let kind = if depth == 0 { 0 } else { rng.u8(..16) };
    let mut part = |rng: &mut Rng| pattern(rng, depth.saturating_sub(1), groups);
    match kind {
        0 if rng.u8(..12) == 0 => rng.choice(ASSERTIONS).unwrap().into(),
        0 | 1 => rng.choice(ATOMS).unwrap().into(),
        2..6 => (0..rng.u8(2..4)).map(|_| part(rng)).collect(),
        6..8 => format!("(?:{}|{})", part(rng), part(rng)),
        8..12 => format!("(?:{}){}", part(rng), rng.choice(REPEATS).unwrap()),
        _ => {
            let body = part(rng);
            *groups += 1;
            format!("(?<g{}>{body})", *groups - 1)
        }
    }
}

/// `fields` names groups that must take part.
fn build(pattern: &str, bytes: bool, fields: &[&str]) -> Result<Compiled, Diagnostics> {
    let (mut spec, place) = (Spec::default(), Place::default());
    (spec.options.nullable_rules, spec.options.bytes) = (true, bytes);
    spec.limits.set_size /= 10;
    let (name, expression) = (
        String::from("R"),
        Pattern::regex(pattern, place.clone()).into(),
    );
    let head =
        Resolver::new(&[], bytes, &spec.limits).add(&mut spec.forest, &expression, Flags::NONE);
    spec.modes.push(Mode {
        name: name.clone(),
        place: place.clone(),
    });
    spec.options.fields.extend(fields.iter().map(|&name| Field {
        rule: RuleId(0),
        name: name.into(),
        place: place.clone(),
        is_optional: false,
    }));
    spec.rules.push(Rule {
        name,
        place,
        trigger: Trigger::Pattern {
            head: head.unwrap(),
            tail: None,
        },
        modes: vec![ModeId(0)],
        priority: None,
        literal: false,
        action: Action::Token,
        changes: Vec::new(),
    });
    compile(&spec)
}

/// A text, a span of it that the pattern matches, and each group there.
type Sample = (String, Range<usize>, Vec<[usize; 2]>);

/// Calls `property` on random patterns, each with its tables and some matches.
fn for_patterns(count: u64, mut property: impl FnMut(&str, bool, &Compiled, &[Sample])) {
    let seed = setting("LEXGEN_SEED", 0);
    for number in 0..count * setting("LEXGEN_SCALE", 1) {
        let (rng, mut groups) = (
            &mut Rng::with_seed(Rng::with_seed(seed << 32 ^ number).u64(..)),
            0,
        );
        let mut pattern: String = (0..rng.u8(1..4))
            .map(|_| pattern(rng, 3, &mut groups))
            .collect();
        // This has too many ways to share registers, so each thread gets its own.
        let counted = if rng.u8(..16) == 0 { 11 } else { 0 };
        if counted > 0 {
            pattern += &format!("(?:(?<g{groups}>a)|b)*[ab]{{{counted}}}");
            groups += 1;
        }
        // A byte above ASCII has every character spelt in bytes.
        let bytes = rng.u8(..4) == 0;
        pattern += if bytes { r"(?-u:\xff)?" } else { "" };
        let (1.., Ok(compiled)) = (groups, build(&pattern, bytes, &[])) else {
            continue;
        };
        let around = if rng.bool() { "." } else { "" };
        let oracle = Regex::new(&format!("^{around}(?<all>{pattern}){around}$")).unwrap();
        let mut samples = Vec::new();
        for _ in 0..300 {
            // Some runs are longer than a vector.
            let run = |rng: &mut Rng| {
                rng.choice(LETTERS)
                    .unwrap()
                    .repeat(if rng.u8(..10) == 0 { 20 } else { 1 })
            };
            let mut text: String = (0..rng.u8(1..7)).map(|_| run(rng)).collect();
            text.extend((0..rng.u8(counted..=2 * counted)).map(|_| rng.char('a'..='b')));
            if let Some(found) = oracle
                .captures(text.as_bytes())
                .filter(|_| samples.len() < 20)
            {
                let bounds = |group| {
                    found
                        .name(&format!("g{group}"))
                        .map_or([Tagged::UNSET; 2], |it| [it.start(), it.end()])
                };
                let (span, bounds) = (
                    found.name("all").unwrap().range(),
                    (0..groups).map(bounds).collect(),
                );
                samples.push((text, span, bounds));
            }
        }
        property(&pattern, bytes, &compiled, &samples);
    }
}

#[test]
fn groups_are_those_of_the_regex_crate() {
    let (mut compared, mut absent) = (0, 0);
    for_patterns(400, |pattern, bytes, compiled, samples| {
        // The first walks the tables, and the second takes the steps that become code.
        let lexers = [Path::PLAIN, Path::best()].map(|path| compiled.tables.interpreter(path));
        let mut left_out = None;
        for (text, Range { start, end }, groups) in samples.iter().cloned() {
            let (matched, origin) = (
                Matched {
                    rule: 0,
                    start,
                    end,
                },
                0,
            );
            for (name, expected) in (0..).map(|number| format!("g{number}")).zip(groups) {
                let subject = Subject {
                    text: text.as_bytes(),
                    origin,
                    matched,
                };
                let found = lexers.each_ref().map(|lexer| lexer.group(subject, &name));
                assert_eq!(
                    found, [expected; 2],
                    "{name} of {pattern} at {start}..{end} in {text:?}"
                );
                left_out = left_out.or((expected[0] == Tagged::UNSET).then_some(name));
                compared += 1;
            }
        }
        if let Some(name) = left_out {
            assert!(
                build(pattern, bytes, &[&name]).is_err(),
                "{name} of {pattern} is optional"
            );
            absent += 1;
        }
    });
    assert!(
        compared > 4000 && absent > 40,
        "{compared} groups, {absent} left out"
    );
}

#[test]
#[ignore = "builds a package"]
fn compiled_groups_are_those_of_the_regex_crate() {
    let (mut program, mut calls) = (String::new(), String::new());
    program += "
use lexgen_runtime::__private as engine;

fn compare(tiers: impl engine::Tiers, pattern: &str, samples: &[(&str, std::ops::Range<usize>, &[[usize; 2]])]) -> usize {
    for (text, span, groups) in samples {
        let matched = engine::Matched { rule: 0, start: span.start, end: span.end };
        let subject = engine::Subject { text: text.as_bytes(), origin: 0, matched };
        let found: Vec<_> = (0..groups.len()).map(|it| tiers.group(subject, &format!(\"g{it}\"))).collect();
        assert_eq!(found, *groups, \"{pattern} at {span:?} in {text:?}\");
    }
    samples.len()
}";
    for_patterns(200, |pattern, _, compiled, samples| {
        let (mut tables, module) = (compiled.tables.clone(), format!("m{}", program.len()));
        tables.fast_paths.direct = None;
        let items = codegen::tiers(&tables, "engine", "_").items;
        writeln!(program, "mod {module} {{ use super::engine; {items} }}").unwrap();
        write!(
            calls,
            "count += compare({module}::{}, {pattern:?}, &[",
            codegen::TIERS
        )
        .unwrap();
        for (text, span, groups) in samples {
            write!(calls, "({text:?}, {span:?}, &{groups:?}),").unwrap();
        }
        calls += "]);\n";
    });
    write!(
        program,
        "fn main() {{ let mut count = 0; {calls} print!(\"{{count}}\") }}"
    )
    .unwrap();
    assert!(crate::compiled::run("groups", &program) > 1000);
}

#[test]
fn choices_within_a_count_do_not_multiply_states() {
    for pattern in ["(?:(?<x>a)|b)*[ab]{40}", "(?:(?<x>aa)|a|b)*[ab]{40}"] {
        assert!(build(pattern, false, &[]).is_ok(), "{pattern}");
    }
}

#[test]
fn an_automaton_that_is_too_large_meets_a_limit_by_name() {
    // That of the groups must keep apart each place where the first count can end.
    let pattern = "(?<x>a{0,400})a{0,400}b";
    assert!(build(&pattern.replace("?<x>", ""), false, &[]).is_ok());
    let errors = build(pattern, false, &[]).err().unwrap();
    assert!(
        errors[0].message.contains("`set_size` limit"),
        "{}",
        errors[0].message
    );
    assert!(errors[0].help.as_ref().unwrap().contains("named groups"));
}
