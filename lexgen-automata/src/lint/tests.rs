use crate::dfa::testing::{build, spec};
use crate::diagnostic::{Lint, Place};
use crate::spec::{Action, Mode, ModeChange, ModeId, Order, Spec, Trigger, Unmatched};

/// Each diagnostic as `rule: message`, then `; rule: remark` for each related place.
fn report(spec: &Spec) -> Vec<String> {
    let found = build(spec).map_or_else(|errors| errors, |(_, warnings)| warnings);
    let lines = found.iter().map(|found| {
        let mut line = format!("{}: {}", found.place.origin.0, found.message);
        for (place, remark) in &found.related {
            line += &format!("; {}: {remark}", place.origin.0);
        }
        line
    });
    lines.collect()
}

fn by_priority(patterns: &[&str]) -> Spec {
    let mut spec = spec(patterns);
    spec.options.order = Order::Priority;
    spec
}

const NONE: [&str; 0] = [];

#[test]
fn rules_that_give_no_token_are_errors_all_at_once() {
    let patterns = ["a*", r"\b", "b & c", r"d\be", "f(?=gh)(?=gi)", "j / [k&&l]"];
    let expected = [
        "0: this rule can match the empty string",
        "1: this rule matches only the empty string",
        "2: this rule matches nothing",
        "5: this rule matches nothing",
        "3: this rule matches nothing",
        "4: this rule matches nothing",
    ];
    assert_eq!(report(&spec(&patterns)), expected);

    let mut lex = spec(&["a*", "b*?"]);
    lex.options.nullable_rules = true;
    assert_eq!(report(&lex), ["1: this rule matches only the empty string"]);
}

#[test]
fn a_tie_shows_a_shortest_input_and_every_rule_in_it() {
    assert_eq!(
        report(&by_priority(&["[a-c]+z", "[c-e]+z"])),
        [r#"1: `R0` and `R1` tie: both match "cz" with priority 4; 0: this rule matches it too"#]
    );
    let three = report(&by_priority(&["[^a]", "[^b]", "[c-z]"]));
    assert!(three[0].starts_with(r#"2: `R0`, `R1` and `R2` tie: all match "c""#));
}

#[test]
fn only_ties_that_decide_a_token_count() {
    let apart: [&[&str]; 6] = [
        &["[^𝄞](?<=[^è])", r"(?-u:\xC3)?è"],
        &["a(?=b)", "a(?=c)"],
        &["a(?= *b)", "a(?! *b)"],
        &["(?<=é)a", "(?<=ü)a", r"(?-u:\xFF)"],
        &["a(?=[bc])", "a(?=[bd])", "ab"],
        &["aa", "a+"],
    ];
    for patterns in apart {
        assert_eq!(report(&by_priority(patterns)), NONE, "{patterns:?}");
    }
    let mut literal = by_priority(&["[ab]", "[ac]", "a"]);
    literal.rules[2].literal = true;
    assert_eq!(report(&literal), NONE);

    let tie = report(&by_priority(&["(?<=x)a(?=b.d)", "a(?=.c)"]));
    assert!(
        tie[0].contains(r#"match "a" in the input "abcd" after "x""#),
        "{tie:?}"
    );
}

#[test]
fn thirty_look_aheads_of_one_priority_are_told_apart() {
    // Only the word boundary parts `x1` from `x10`.
    let rules: Vec<_> = (1..=30).map(|n| format!(r"[a-z]+(?= +x{n}\b)")).collect();
    let rules: Vec<_> = rules.iter().map(String::as_str).collect();
    assert_eq!(report(&by_priority(&rules)), NONE);
}

#[test]
fn a_rule_that_never_wins_names_the_one_that_does() {
    let taken = |patterns: &[&str]| report(&spec(patterns)).concat();
    assert_eq!(
        taken(&["[a-z]+", "while"]),
        r#"1: this rule can never match; 0: this earlier rule takes its input, such as "while""#
    );
    assert_eq!(
        taken(&["a(?=bc)", "ab"]),
        r#"0: this rule can never match; 1: this rule matches further and takes its input, such as "abc""#
    );
    // Neither a priority nor a move helps a rule that loses on length.
    for longer in [by_priority(&["ab", "a(?=bcd)"]), spec(&["ab", "a(?=bcd)"])] {
        let found = report(&longer).concat();
        assert!(found.contains("0: this rule matches further"), "{found}");
    }
    let tie = taken(&["a", "a(?=bc)"]);
    assert!(tie.contains("0: this earlier rule"), "{tie}");
    let bytes = taken(&["a", r"(?<=\u{212A})a", r"(?-u:[\x80-\xBF])"]);
    assert!(bytes.ends_with("\"a\" after \"\u{212A}\""), "{bytes}");
    assert_eq!(taken(&["^a", "a(?=bc)", "a(?=b)", "a"]), "");
    // The way to "cab" passes an accept of each other rule.
    assert_eq!(taken(&["(?=ca)[ca]", r"[bc]*a(?!\z)", "cab"]), "");

    let mut allowed = spec(&["[a-z]+", "while"]);
    allowed.options.allowed.push(Lint::UnreachableRule);
    assert_eq!(report(&allowed), NONE);

    let mut ends = spec(&["a", "b"]);
    ends.rules.iter_mut().for_each(|r| r.trigger = Trigger::End);
    assert!(report(&ends).concat().starts_with("1: this rule can never"));
}

#[test]
fn unmatched_input_is_shown() {
    let unmatched = |patterns: &[String]| {
        let mut spec = spec(patterns);
        spec.options.exhaustive = true;
        report(&spec)
            .concat()
            .replace("0: no rule matches the input ", "")
    };
    let one = |pattern: &str| unmatched(&[pattern.to_owned()]);
    assert_eq!(one("."), r#""\n""#);
    assert_eq!(one(r".|\n"), "");
    assert_eq!(one(r"[^a]|a(?!bc)"), r#""abc""#);
    assert_eq!(one(r"[^a]|(?<!b)a"), r#""a" after "b""#);
    assert_eq!(one(r"(?s:.)|(?-u:a)"), r#""\xFF""#);

    // These are built over bytes, but a `&str` still holds only characters.
    let mut many: Vec<String> = ('一'..).take(300).map(String::from).collect();
    many.push("(?s:.)".to_owned());
    assert_eq!(unmatched(&many), "");
}

fn with_modes(patterns: &[&str], modes: &[u32]) -> Spec {
    let mut spec = spec(patterns);
    spec.modes.extend(["A", "B"].map(|name| Mode {
        name: name.to_owned(),
        place: Place::default(),
    }));
    for (rule, &mode) in spec.rules.iter_mut().zip(modes) {
        rule.modes = vec![ModeId(mode)];
    }
    spec
}

#[test]
fn a_mode_must_be_entered_from_one_that_is() {
    let mut spec = with_modes(&["a", "b"], &[0, 1]);
    spec.rules[1].changes.push(ModeChange::Push(ModeId(2)));
    assert_eq!(report(&spec).len(), 2);
    spec.rules[0].action = Action::Code { yields: true };
    assert_eq!(report(&spec), NONE);
    spec.options.modes_entered_by_code = Some(vec![ModeId(2)]);
    assert_eq!(
        report(&spec),
        ["0: no rule that can match enters the mode `A`"]
    );
}

/// The rule and input of each quadratic look-ahead.
fn pumps(mut spec: Spec) -> String {
    spec.options.allowed = vec![Lint::UnreachableRule, Lint::UnreachableMode];
    let lines = report(&spec).into_iter();
    let pump = |line: String| format!("{}{}", &line[..3], line.split_once(" on ").expect(&line).1);
    lines.map(pump).collect()
}

#[test]
fn look_ahead_that_piles_up_comes_with_an_input() {
    let cases: [(&[&str], &str); 9] = [
        (&["aa / a", "aa / aaa*"], r#"1: "aa" repeated"#),
        (&["a(?!a*z)", "a"], r#"0: "a" repeated"#),
        (&["a(?=a*b)"], r#"0: "a" repeated"#),
        (&["[a-z]+(?![a-z ]*;)", " "], r#"0: "a" repeated"#),
        (&["b", "#(?=.*;)"], r##"1: "#" repeated"##),
        (&["a / a*b"], r#"0: "a" repeated, then "b""#),
        (&["a / a*"], r#"0: "a" repeated"#),
        (&["<(a(?=a*b))*>"], r#"0: "<", then "a" repeated"#),
        (&["<(?=(a(?!a*b))*>)"], r#"0: "<", then "a" repeated"#),
    ];
    for (patterns, expected) in cases {
        let found = pumps(spec(patterns));
        assert!(found.starts_with(expected), "{patterns:?}: {found}");
    }
    let mut modal = with_modes(&["x", "a(?=a*b)"], &[0, 1]);
    assert_eq!(pumps(modal.clone()), "");
    modal.rules[0].changes.push(ModeChange::Begin(ModeId(1)));
    assert!(pumps(modal.clone()).starts_with(r#"1: "x", then "a" repeated"#));
    modal.rules[0].changes.insert(0, ModeChange::Pop);
    assert!(pumps(modal).starts_with(r#"1: "a" repeated in mode `A`"#));
}

#[test]
fn look_ahead_that_is_read_a_few_times_is_sound() {
    let sound: [&[&str]; 10] = [
        &["a+ / a*b"],
        &["[a-z]+ / [a-z0-9]*;", "[0-9]+.*"],
        &[r"[a-z]+(?=\s*\()", "[a-z]+", r"\s+", "."],
        &[r"[a-z]+ / \s*\(", "[a-z]+", r"\s"],
        &["a(?=a{0,9}b)"],
        &[r#""(?=[^"]*")"#],
        &[r"\n(?=\s*x)", r"\s+"],
        &["x(?=[a-z]*;)", "[a-z]+"],
        &[r"(?m)^ (?= *#)", " "],
        &["<", "<[^>]*>"],
    ];
    for patterns in sound {
        let mut spec = spec(patterns);
        for unmatched in [Unmatched::AllRead, Unmatched::OneCharacter] {
            spec.options.unmatched = unmatched;
            assert_eq!(pumps(spec.clone()), "", "{patterns:?}");
        }
    }
}

#[test]
fn a_pump_may_pass_through_empty_matches() {
    let begin = |mode| vec![ModeChange::Begin(ModeId(mode))];
    let mut spec = with_modes(&["() / a*b", "[ab]"], &[0, 1]);
    spec.options.nullable_rules = true;
    spec.rules[0].changes = begin(1);
    assert_eq!(pumps(spec.clone()), "");
    spec.rules[1].changes = begin(0);
    assert_eq!(pumps(spec.clone()), r#"0: "a" repeated, then "b""#);
    // Here a cycle's error takes each character.
    spec.rules[0].changes = begin(0);
    assert_eq!(pumps(spec), r#"0: "a" repeated, then "b""#);

    let mut behind = with_modes(&["() / .", "a(?=a*b)"], &[0, 1]);
    behind.options.nullable_rules = true;
    behind.rules[0].changes = begin(1);
    assert_eq!(pumps(behind), r#"1: "a" repeated"#);
}

#[test]
fn a_fallback_rule_is_reached_only_by_unmatched_input() {
    let mut spec = with_modes(&["a", "b", "c", "d"], &[0, 0, 0, 1]);
    spec.modes.pop();
    (spec.rules[1].trigger, spec.rules[2].trigger) = (Trigger::Fallback, Trigger::End);
    spec.rules[1].changes.push(ModeChange::Begin(ModeId(1)));
    assert_eq!(report(&spec), NONE);

    let mut whole = with_modes(&["(?s:.)", "b"], &[0, 0]);
    whole.modes.pop();
    whole.rules[1] = spec.rules[1].clone();
    let expected = [
        "1: this rule can never match",
        "0: no rule that can match enters the mode `A`",
    ];
    assert_eq!(report(&whole), expected);
}

#[test]
fn a_fallback_rule_that_leaves_its_mode_has_looked_ahead_in_vain() {
    let mut spec = with_modes(&["<[^>]*>", "b", "<"], &[0, 0, 1]);
    spec.rules[1].trigger = Trigger::Fallback;
    spec.rules[2].changes.push(ModeChange::Begin(ModeId(0)));
    assert_eq!(pumps(spec.clone()), "");
    spec.rules[1].changes.push(ModeChange::Begin(ModeId(1)));
    assert_eq!(pumps(spec), r#"1: "a<" repeated, then ">""#);
}

#[test]
fn back_up_that_needs_an_allocator_comes_with_an_input() {
    let inputs = |patterns: &[&str]| {
        let warnings = super::without_allocator(&spec(patterns));
        let input = |message: &str| message.split_once(" time ").unwrap().1.to_owned();
        Vec::from_iter(warnings.iter().map(|warning| input(&warning.message)))
    };
    let morph = r#"if a `morph` drops the memo at each repeat, as on "a" repeated"#;
    assert_eq!(inputs(&["a", "a+b"]), [morph]);
    assert_eq!(inputs(&["a", "(a{14})+b"]).len(), 1);
    let crowd = format!(r#"too small, as on "{}" repeated"#, "a".repeat(20));
    let found = inputs(&["a", "(a{20})+b"]);
    assert!(found[1].contains(&crowd), "{found:?}");
    for sound in [
        &["a+b"][..],
        &["a+", "a+b"],
        &["<", "<[^<>]*>"],
        &["a", "a{40}"],
    ] {
        assert_eq!(inputs(sound), NONE, "{sound:?}");
    }
}

#[test]
fn a_large_dfa_is_no_reason_to_warn() {
    let mut patterns = vec!["@ / [ ]+", "[ab]*a[ab]{9}", "x[ab]*a[ab]{9} / c+"];
    patterns.extend(["#0 / c+", "#1 / d+", "#2(?=e+;)"]);
    let mut spec = spec(&patterns);
    spec.limits.set_size = 400_000;
    assert_eq!(pumps(spec), "");
}

#[test]
fn a_long_pump_is_found_among_many_tokens() {
    let mut patterns = vec![r"operator / [ ]*\([^)]*\)", "[a-z]+", "(?s:.)"];
    let strings = ["'[^']*'", r#""[^"]*""#, "<[^>]*>", r"\[[^]]*]", "![^!]*!"];
    patterns.extend(strings);
    assert_eq!(
        pumps(spec(&patterns)),
        r#"0: "operator(" repeated, then ")""#
    );
}

#[test]
fn a_pump_says_what_it_takes_for_granted_of_the_modes() {
    let mut spec = with_modes(&["x", "a / [ac]*b", "c"], &[0, 1, 2]);
    let mut by_caller = spec.clone();
    by_caller.options.modes_entered_by_caller = vec![ModeId(1)];
    assert!(pumps(by_caller).ends_with("in mode `A`"));

    spec.rules[0].action = Action::Code { yields: true };
    spec.options.modes_entered_by_code = Some(vec![ModeId(1)]);
    assert_eq!(
        pumps(spec.clone()),
        r#"1: "a" repeated, then "b" in mode `A`"#
    );

    spec.rules[1].changes.push(ModeChange::Push(ModeId(2)));
    assert_eq!(pumps(spec.clone()), "");
    spec.rules[2].changes.push(ModeChange::Pop);
    assert_eq!(
        pumps(spec),
        r#"1: "ac" repeated, then "ab" in mode `A`, if pops and callbacks lead to the modes for it"#
    );
}

#[test]
fn an_input_that_starts_with_a_bom_has_one_more_to_skip() {
    // So many characters make the symbols bytes, of which U+FEFF takes three.
    let many: String = ('一'..).take(300).collect();
    for extra in ["z", &many] {
        let shown = |mut spec: Spec| {
            let skipping = report(&spec).concat();
            spec.options.keep_bom = true;
            (skipping, report(&spec).concat())
        };
        let mut exhaustive = spec(&[r"[^\u{feff}]", &format!("z{extra}")]);
        exhaustive.options.exhaustive = true;
        let specs = [
            exhaustive,
            spec(&[r"[a\u{feff}]", r"\u{feff}", extra]),
            by_priority(&[r"[a\u{feff}]", r"[b\u{feff}]", extra]),
        ];
        for (skipping, keeping) in specs.map(shown) {
            assert!(
                skipping.contains(r#""\u{feff}" after "\u{feff}""#),
                "{skipping}"
            );
            assert!(
                keeping.contains(r#""\u{feff}""#) && !keeping.contains("after"),
                "{keeping}"
            );
        }
        let (behind, _) = shown(spec(&["a", r"(?<=\u{feff})a", extra]));
        assert!(
            behind.ends_with(r#""a" after "\u{feff}\u{feff}""#),
            "{behind}"
        );
        let (skipping, keeping) = shown(spec(&[r"\u{feff}(?!\u{feff}*b)", extra]));
        assert!(
            skipping.ends_with(r#"on "\u{feff}", then "\u{feff}" repeated"#),
            "{skipping}"
        );
        assert!(keeping.ends_with(r#"on "\u{feff}" repeated"#), "{keeping}");
    }
}
