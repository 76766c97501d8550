//! Lexers like those of real languages, which are what the fast paths are for.

use fastrand::Rng;

use super::near_miss::near_miss;
use super::shapes::*;
use super::{Choose, words};
use crate::model::{Action, Anchor, Change, Lexer, Pattern, Rule, Set, Sign};

pub fn realistic_lexer(rng: &mut Rng) -> Lexer {
    let mut lexer = language(rng);
    vary(rng, &mut lexer, 10);
    lexer
}

/// A few rules of a realistic lexer, more of them changed. It is quick to compile, and its
/// inputs are dense in what was changed.
pub fn small_realistic_lexer(rng: &mut Rng) -> Lexer {
    let mut lexer = language(rng);
    let literal_count = lexer.rules.iter().filter(|rule| rule.literal).count();
    let kept = rng.pick(&[0, 3, 8]);
    lexer.rules.retain(|rule| match rule.literal {
        true => rng.usize(..literal_count) < kept,
        false => rng.percent(65),
    });
    vary(rng, &mut lexer, 35);
    lexer
}

/// A small realistic lexer in which many rules end in a test of the bytes beside their end.
pub fn glancing_lexer(rng: &mut Rng) -> Lexer {
    const ANCHORS: &[&str] = &[r"(?-u:\b)", r"\b", r"\B", "(?m:$)", "$"];
    const SETS: &[&str] = &[r"\(", "[a-z]", "[.0-9]", r"[ \n]", "[^a]", "[éz]", r"\x00"];
    let mut lexer = small_realistic_lexer(rng);
    for rule in &mut lexer.rules {
        let mut parts: Vec<_> = rule.pattern.take().into_iter().collect();
        for _ in 0..rng.pick(&[0, 0, 1, 1, 2]) {
            let (set, sign) = (rng.pick(SETS), rng.pick(&[Sign::Positive, Sign::Negative]));
            parts.push(match rng.u32(..8) {
                0..4 => Pattern::Anchor(Anchor(rng.pick(ANCHORS))),
                4 => Pattern::Ahead(Pattern::parse(&format!(r"{set}|\.\.")).into(), sign),
                5 => Pattern::Behind(Set::new(set, false), sign),
                _ => Pattern::Ahead(Pattern::parse(set).into(), sign),
            });
        }
        rule.literal &= parts.len() == 1;
        rule.pattern = Some(Pattern::Concat(parts));
    }
    lexer
}

/// Numbers, strings with escapes and a few marks, with no names: a format like JSON.
pub fn data_lexer(rng: &mut Rng) -> Lexer {
    let mut lexer = Lexer {
        bytes: rng.percent(15),
        ..Lexer::default()
    };
    let rules = &mut lexer.rules;
    add(rng, rules, &[r"[ \n]+"], &[1], 85);
    for text in [",", ":", "true", "e+", "E", "--"] {
        rules.extend(rng.percent(60).then(|| literal(text, false)));
    }
    add_numbers(rng, rules);
    let string = rng.pick(&STRINGS[..4]);
    add(rng, rules, &[string], &[1], 0);
    let other = rng
        .pick(&[string, STRINGS[0], STRINGS[3]])
        .replace('"', "'");
    add(rng, rules, &[&other], &[0, 1], 0);
    add(rng, rules, &["#[^\n]*", "//[^\n]*"], &[0, 0, 1], 70);
    vary(rng, &mut lexer, 15);
    lexer
}

/// Small realistic lexers as the modes of one: more plans and states than the fast tables hold.
pub fn crowded_lexer(rng: &mut Rng) -> Lexer {
    let mode_count = rng.pick(&[2, 5, 20, 70]);
    let mut lexer = Lexer {
        extra_modes: mode_count - 1,
        declared: true,
        bytes: true,
        ..Lexer::default()
    };
    for mode in 0..mode_count {
        let mut rules = small_realistic_lexer(rng).rules;
        rules.truncate(200 / mode_count);
        let leftover = Rule::new(Pattern::set("(?s:.)"));
        rules.push(leftover);
        for (index, rule) in rules.into_iter().rev().enumerate().rev() {
            let leaves = index == 0 || rng.percent(5);
            let change = leaves.then(|| Change::Begin(rng.usize(..mode_count)));
            lexer.rules.push(Rule {
                modes: vec![mode],
                changes: change.into_iter().collect(),
                ..rule
            });
        }
    }
    lexer
}

/// Turns so many rules in a hundred into near misses, some of them beside the rule as it was.
fn vary(rng: &mut Rng, lexer: &mut Lexer, chance: u32) {
    for index in 0..lexer.rules.len() {
        let mut rule = lexer.rules[index].clone();
        let pattern = rule.pattern.as_mut().unwrap();
        if pattern.any(Pattern::is_lazy) || !rng.percent(chance) {
            continue;
        }
        near_miss(rng, pattern);
        if rng.percent(35) {
            rule.action = rng.pick(&[rule.action, Action::Token]);
            // The earlier of the two wins where both match.
            let at = rng.pick(&[index, lexer.rules.len()]);
            lexer.rules.insert(at, rule);
        } else {
            lexer.rules[index] = rule;
        }
    }
    if !lexer.declared {
        break_ties(&mut lexer.rules);
    }
    for _ in 0..rng.pick(&[0, 0, 0, 0, 1, 3]) {
        add_twist(rng, lexer);
    }
}

fn language(rng: &mut Rng) -> Lexer {
    let mut lexer = Lexer {
        bytes: rng.percent(15),
        lex_style: rng.percent(15),
        ..Lexer::default()
    };
    lexer.declared = lexer.lex_style || rng.percent(25);
    let rules = &mut lexer.rules;
    if rng.percent(15) {
        add(rng, rules, BLANKS, &[0, 1, 1, 1, 1], 80);
        add(rng, rules, INDENTS, &[1], 5);
    } else {
        let counts = [0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2];
        add(rng, rules, SPACES, &counts, 85);
    }
    add(rng, rules, LINES, &[0, 0, 0, 1], 30);
    add_keywords(rng, rules);
    for operator in words::operators(rng) {
        rules.push(literal(&operator, false));
    }
    add(rng, rules, OPERATOR_RUNS, &[0, 0, 0, 0, 0, 0, 1], 3);
    add(rng, rules, OTHER_WORDS, &[0, 0, 0, 1, 2], 0);
    let names = if rng.percent(3) { UNICODE_NAMES } else { NAMES };
    let first_name = rules.len();
    add(rng, rules, names, &[0, 1, 1, 1, 1, 1, 1, 1, 1, 1], 2);
    add_marked_names(rng, rules, first_name);
    add_numbers(rng, rules);
    add(rng, rules, STRINGS, &[0, 1, 1, 1, 2, 3], 2);
    add_line_comments(rng, rules);
    add(rng, rules, COMMENTS, &[0, 0, 1, 2], 70);
    if lexer.bytes {
        add(rng, rules, BINARY, &[0, 1, 2], 20);
    }
    add(rng, rules, LEFTOVERS, &[0, 0, 0, 1], 20);
    lexer
}

fn add(rng: &mut Rng, rules: &mut Vec<Rule>, shapes: &[&str], counts: &[u32], skip_chance: u32) {
    for _ in 0..rng.pick(counts) {
        let mut rule = Rule::new(Pattern::parse(rng.pick(shapes)));
        if rng.percent(skip_chance) {
            rule.action = Action::Skip;
        } else if rng.percent(15) {
            rule.action = Action::Code;
        }
        rules.push(rule);
    }
}

fn literal(text: &str, caseless: bool) -> Rule {
    Rule {
        literal: true,
        ..Rule::new(Pattern::literal(text, caseless))
    }
}

fn add_keywords(rng: &mut Rng, rules: &mut Vec<Rule>) {
    let count = match rng.u32(..100) {
        0..2 => rng.usize(150..400),
        2..15 => 0,
        15..60 => rng.usize(1..8),
        _ => rng.usize(8..40),
    };
    let caseless_chance = rng.pick(&[0, 0, 0, 0, 100, 100, 50]);
    let words = words::keywords(rng, count).into_iter();
    let keywords = words.map(|word| literal(&word, rng.percent(caseless_chance)));
    let mut keywords: Vec<_> = keywords.collect();
    if count > 2 && rng.percent(15) {
        let some = keywords
            .drain(keywords.len() / 2..)
            .flat_map(|rule| rule.pattern);
        let one_kind = Rule::new(Pattern::Alt(some.collect()));
        keywords.push(one_kind);
    }
    rules.extend(keywords);
}

/// The lexer's own name with something before it, so that the two share their sets of letters.
fn add_marked_names(rng: &mut Rng, rules: &mut Vec<Rule>, name: usize) {
    let name = rules.get(name).and_then(|rule| rule.pattern.clone());
    if let Some(name) = name.filter(|_| rng.percent(25)) {
        let mark = Pattern::parse(rng.pick(MARKS));
        let name = name.repeat(rng.u32(..2), Some(1));
        rules.push(Rule::new(Pattern::Concat(vec![mark, name])));
    }
}

fn add_numbers(rng: &mut Rng, rules: &mut Vec<Rule>) {
    let parts = [SIGNS, INTEGERS, FRACTIONS, EXPONENTS, SUFFIXES];
    let [sign, integer, fraction, exponent, suffix] = parts.map(|shapes| rng.pick(shapes));
    let whole = format!("{sign}{integer}{suffix}");
    let kinds = match rng.u32(..10) {
        0 => vec![],
        1..3 => vec![whole],
        3..6 => vec![format!("{sign}{integer}({fraction})?{exponent}{suffix}")],
        _ => vec![
            whole,
            format!("{sign}{integer}{fraction}{exponent}{suffix}"),
        ],
    };
    rules.extend(kinds.iter().map(|text| Rule::new(Pattern::parse(text))));
    add(rng, rules, OTHER_NUMBERS, &[0, 0, 1, 2], 0);
}

fn add_line_comments(rng: &mut Rng, rules: &mut Vec<Rule>) {
    for _ in 0..rng.pick(&[0, 1, 1, 1, 2]) {
        let [opener, body, end] = [OPENERS, BODIES, LINE_ENDS].map(|shapes| rng.pick(shapes));
        add(
            rng,
            rules,
            &[&format!("{opener}[/!]{body}")],
            &[0, 0, 0, 1],
            10,
        );
        let comment = format!("{opener}{body}{end}");
        let in_space = format!(r"([ \t\r\n]|{comment})+");
        let after_space = format!(" *{comment}");
        let shapes = [
            &comment,
            &comment,
            &comment,
            &comment,
            &in_space,
            &after_space,
        ];
        add(rng, rules, &shapes.map(String::as_str), &[1], 75);
    }
}

/// Puts literals first, and then the other rules in order.
fn break_ties(rules: &mut [Rule]) {
    for (index, rule) in rules.iter_mut().rev().enumerate() {
        rule.priority = Some(index + if rule.literal { 1000 } else { 0 });
    }
}

/// Gives one rule something that a fast path must not overlook.
fn add_twist(rng: &mut Rng, lexer: &mut Lexer) {
    let literal = rng.percent(40);
    let indices = (0..lexer.rules.len()).filter(|&i| lexer.rules[i].literal == literal);
    let Some(index) = rng.choice(indices.collect::<Vec<_>>()) else {
        return;
    };
    let rule = &mut lexer.rules[index];
    let pattern = rule.pattern.take().unwrap();
    let sign = rng.pick(&[Sign::Positive, Sign::Negative]);
    let context = rng.pick(&[r"\(", "[a-z]", r" *[(=]", r"\.[0-9]", r"\n", r"[.a-z]"]);
    let context = Pattern::parse(context);
    let anchor = Pattern::Anchor(Anchor(rng.pick(&[
        r"(?-u:\b)",
        r"\b",
        "(?m:$)",
        "(?m:^)",
        "^",
    ])));
    let mut parts = vec![pattern];
    match rng.u32(..9) {
        0 => parts.push(Pattern::Ahead(context.into(), sign)),
        1 => parts.push(anchor),
        2 => parts.insert(0, anchor),
        3 => parts.insert(0, Pattern::Behind(Set::new("[ .]", false), sign)),
        4 if lexer.lex_style && !parts[0].any(Pattern::is_lazy) => rule.tail = Some(context),
        4 | 5 => rule.action = Action::Skip,
        6 => rule.priority = rule.priority.map(|_| 2000 + index),
        _ => {
            rule.changes = vec![rng.pick(&[Change::Begin(1), Change::Push(1)])];
            lexer.extra_modes = 1;
        }
    }
    rule.pattern = Some(Pattern::Concat(parts));
    if !lexer.rules[index].changes.is_empty() {
        fill_second_mode(rng, &mut lexer.rules);
    }
}

fn fill_second_mode(rng: &mut Rng, rules: &mut [Rule]) {
    for rule in rules {
        rule.modes = if rng.percent(70) { vec![0, 1] } else { vec![0] };
        if rule.changes.is_empty() && rng.percent(10) {
            rule.changes
                .push(rng.pick(&[Change::Begin(0), Change::Pop]));
        }
    }
}
