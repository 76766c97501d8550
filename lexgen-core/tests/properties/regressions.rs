//! The shrunk cases that once failed, with their right answers.

use lexgen_core::diagnostic::Lint;
use lexgen_runtime::__private::{Relexer, Step, Tiers};

use crate::harness::Built;
use crate::model::{Action, Anchor, Change, Kind, Lexer, Pattern, Rule, Sign};

fn declared(rules: Vec<Rule>) -> Built {
    let lexer = Lexer {
        lex_style: rules.iter().any(|rule| rule.tail.is_some()),
        declared: true,
        rules,
        ..Lexer::default()
    };
    Built::reporting(&lexer, |_, error| panic!("{}", error.message)).unwrap()
}

fn rule(text: &str) -> Rule {
    Rule::new(Pattern::parse(text))
}

fn is_called_quadratic(rules: Vec<Rule>) -> bool {
    declared(rules)
        .warnings_of(Lint::QuadraticLookahead)
        .count()
        > 0
}

#[test]
fn a_lazy_star_inside_a_loop_stops_where_the_regex_crate_does() {
    for (pattern, input, end) in [("(?:[ab]*?)*b", "abb", 2), ("c(a|[bc]*?)*", "cacc", 3)] {
        for engine in declared(vec![rule(pattern)]).engines() {
            let first = engine.scan(input.as_bytes()).next().unwrap();
            assert_eq!(first.span, 0..end, "{pattern} on {}", engine.name);
        }
    }
}

#[test]
fn a_tail_that_its_head_swallows_is_not_quadratic() {
    let with_tail = |head| Rule {
        tail: Some(Pattern::parse("a*")),
        ..rule(head)
    };
    assert!(!is_called_quadratic(vec![with_tail("a+")]));
    assert!(is_called_quadratic(vec![with_tail("a")]));
}

#[test]
fn a_lookahead_that_only_chooses_between_two_tokens_is_quadratic() {
    let ahead = Pattern::Ahead(Pattern::parse("a*z").into(), Sign::Negative);
    let guarded = Rule::new(Pattern::Concat(vec![Pattern::set("a"), ahead]));
    assert!(is_called_quadratic(vec![guarded, rule("a")]));
}

#[test]
fn a_quadratic_input_that_needs_a_bom_has_one_more_to_skip() {
    let ahead = Pattern::Ahead(Pattern::parse("a*z").into(), Sign::Negative);
    let guarded = Pattern::Concat(vec![Pattern::parse("\u{FEFF}a*"), ahead]);
    let built = declared(vec![Rule::new(guarded)]);
    let warning = built.warnings_of(Lint::QuadraticLookahead).next().unwrap();
    let input = r#"on "\u{feff}\u{feff}", then "a" repeated"#;
    assert!(warning.message.ends_with(input), "{}", warning.message);
}

#[test]
fn a_token_that_starts_with_space_keeps_all_of_it() {
    let skip = Rule {
        action: Action::Skip,
        ..rule(" +")
    };
    let built = declared(vec![skip, rule(" *\n"), rule("[a-z]+")]);
    // The second word lies across the first window's end, so the next window is out of step.
    let words = format!("{} bbbbbbbb", "a".repeat(60));
    for spaces in 0..200 {
        let input = format!("{words}{}\n{}", " ".repeat(spaces), "c ".repeat(80));
        for engine in built.dense_engines() {
            let line_end = engine.scan(input.as_bytes()).nth(2).unwrap();
            assert_eq!(line_end.span, 69..70 + spaces, "{}", engine.name);
        }
    }
}

#[test]
fn a_comment_of_nul_is_not_its_opener() {
    for engine in declared(vec![rule("#"), rule(r"#[^\r\n]*")]).engines() {
        let first = engine.scan(b"#\0\r").next().unwrap();
        let found = (first.kind, first.span);
        assert_eq!(found, (Kind::Rule(1), 0..2), "{}", engine.name);
    }
}

#[test]
fn a_non_ascii_letter_is_no_part_of_a_word_that_a_sigil_loops_on() {
    let variable = rule(r"\$[0-9]*([a-z][a-z0-9é]*)?");
    for engine in declared(vec![variable, rule("[a-zé][a-z0-9é]*")]).engines() {
        let items = engine.scan("$1é".as_bytes());
        let spans: Vec<_> = items.map(|item| item.span).collect();
        assert_eq!(spans, [0..2, 2..4], "{}", engine.name);
    }
}

#[test]
fn a_lookahead_before_a_tail_is_not_blamed_on_an_input_that_never_asks_it() {
    let ahead = Pattern::Ahead(Pattern::parse("[^z]*z").into(), Sign::Negative);
    let guarded = Rule {
        tail: Some(Pattern::parse("a")),
        ..Rule::new(Pattern::Concat(vec![Pattern::parse("[ab]*"), ahead]))
    };
    let built = declared(vec![rule("a+"), guarded]);
    let warnings = built.warnings_of(Lint::QuadraticLookahead);
    let messages: Vec<_> = warnings.map(|warning| &warning.message).collect();
    let expected = "this rule's look-ahead may be read again and again, in quadratic time";
    assert_eq!(messages, [expected]);
}

#[test]
fn only_a_number_with_a_point_gets_the_rule_for_one() {
    let patterns = [
        "-?[0-9]+",
        r"-?[0-9]+\.[0-9]+",
        r"'[^\n]*",
        r#""[^"]*""#,
        r"[-,\n\x7F]",
    ];
    let built = declared(patterns.map(rule).into());
    let texts = [
        "'9.9", "\n", "-1.50", "\"2.5\"", "7", "\x7F", "-", ",", "-300", ",", "0.125", ",",
    ];
    let rules = [2, 4, 1, 3, 0, 4, 4, 4, 0, 4, 1, 4];
    // Repeats of an odd length put each token at every place in a window.
    let (input, repeats) = (texts.concat() + "\n", 64);
    let once = rules.into_iter().chain([4]);
    let expected: Vec<_> = once.cycle().take(13 * repeats).map(Kind::Rule).collect();
    assert_eq!(input.len() % 2, 1);
    for engine in built.engines() {
        let input = input.repeat(repeats);
        let kinds: Vec<_> = engine
            .scan(input.as_bytes())
            .map(|item| item.kind)
            .collect();
        assert_eq!(kinds, expected, "{}", engine.name);
    }
}

#[test]
fn a_word_boundary_does_not_send_a_keyword_to_a_walk() {
    let keyword = |word| {
        let boundary = Pattern::Anchor(Anchor(r"\b"));
        Rule::new(Pattern::Concat(vec![Pattern::parse(word), boundary]))
    };
    let built = declared(vec![
        keyword("in"),
        keyword("int"),
        rule("[a-z]+"),
        rule("[ (]"),
    ]);
    let input = "int inch(in i ".repeat(100);
    for engine in built.engines().iter().filter(|engine| !engine.is_plain()) {
        let kinds: Vec<_> = engine
            .scan(input.as_bytes())
            .map(|item| item.kind)
            .collect();
        assert_eq!(kinds, [1, 3, 2, 3, 0, 3, 2, 3].map(Kind::Rule).repeat(100));
        assert!(!engine.has_walked(), "{}", engine.name);
    }
}

#[test]
fn a_long_candidate_is_not_read_again_from_each_token_in_it() {
    let patterns = ["=", "-", "=-=", r#""([^"\\]|\\.)*""#, "\"", r"\\"];
    let built = declared(patterns.map(rule).into());
    let in_pieces = ("=-".repeat(4000) + " ").repeat(5);
    for input in ["=-".repeat(20_000), "\\\"".repeat(20_000), in_pieces] {
        for engine in built.engines() {
            engine.scan(input.as_bytes()).for_each(drop);
            let rate = engine.take_steps() / input.len();
            assert!(rate < 25, "{}: {rate} steps a byte", engine.name);
        }
    }
}

#[test]
fn a_look_ahead_in_doubt_leaves_characters_whole() {
    let ahead = Pattern::Ahead(Pattern::parse(r"[éz]|\.\.").into(), Sign::Positive);
    let pattern = Pattern::Concat(vec![Pattern::parse(r"[^\n]+"), ahead]);
    for engine in declared(vec![Rule::new(pattern)]).engines() {
        let first = engine.scan("@z\u{f0ac}é".as_bytes()).next().unwrap();
        assert_eq!(first.span, 0..5, "{}", engine.name);
    }
}

#[test]
fn a_token_among_blanks_leaves_the_next_one_its_rule() {
    let blanks = Rule {
        action: Action::Skip,
        ..rule(r"[ \n]*")
    };
    let indent = Rule {
        tail: Some(Pattern::parse(r"\(")),
        ..rule("    ")
    };
    let others = ["[1-9][0-9]*", r#""[^"\\]*""#, "(?s:.)"].map(rule);
    let input = "1*1*1*    (@".repeat(100);
    let expected = [2, 4, 2, 4, 2, 4, 1, 4, 4].map(Kind::Rule).repeat(100);
    for engine in declared([[blanks, indent].as_slice(), &others].concat()).engines() {
        let kinds = engine.scan(input.as_bytes()).map(|item| item.kind);
        assert_eq!(kinds.collect::<Vec<_>>(), expected, "{}", engine.name);
    }
}

#[test]
fn a_loop_over_characters_stops_where_a_part_of_the_text_ends_inside_one() {
    let text = "éé€🦀".as_bytes();
    for engine in declared(vec![rule("[^è]+")]).engines() {
        for len in 0..text.len() {
            let found = engine.lexer.direct(&text[..len], 0, 0);
            assert!(!found.is_certain(len), "{}", engine.name);
        }
    }
}

#[test]
fn a_candidate_that_opens_a_comment_takes_what_was_found_within_it() {
    let skip = |text| Rule {
        action: Action::Skip,
        ..rule(text)
    };
    let rules = [rule("[a-z.]+"), rule(r"\\"), skip(r"\\[^\r\n]*")];
    let lexer = Lexer {
        bytes: true,
        declared: true,
        rules: [&rules[..], &[rule(r";[^\n]*"), skip(r"\{[^}]*\}")]].concat(),
        ..Lexer::default()
    };
    let input = [&b"N\\{}z"[..], &[0x9B; 100]].concat();
    for engine in Built::new(&lexer).unwrap().engines() {
        let second = engine.scan(&input).nth(1).unwrap();
        assert_eq!(second.span, 5..6, "{}", engine.name);
    }
}

#[test]
fn a_look_ahead_can_end_a_token_of_bytes_inside_a_character() {
    let ahead = Pattern::Ahead(Pattern::parse(r"(?-u:\xA9)").into(), Sign::Positive);
    let pattern = Pattern::Concat(vec![Pattern::parse(r"(?-u:\xC3)"), ahead]);
    let lexer = Lexer {
        bytes: true,
        rules: vec![Rule::new(pattern)],
        ..Lexer::default()
    };
    for engine in Built::new(&lexer).unwrap().engines() {
        let first = engine.scan("é".as_bytes()).next().unwrap();
        assert_eq!(
            (first.kind, first.span),
            (Kind::Rule(0), 0..1),
            "{}",
            engine.name
        );
    }
}

#[test]
fn a_blank_is_not_skipped_before_a_letter_that_its_look_ahead_refuses() {
    let ahead = Pattern::Ahead(Pattern::parse("[éz]").into(), Sign::Negative);
    let blank = Rule {
        action: Action::Skip,
        ..Rule::new(Pattern::Concat(vec![Pattern::parse(r"[ \t]"), ahead]))
    };
    let input = "a  éC".repeat(40);
    for engine in declared(vec![blank, rule("[a-zA-Z_é-ÿ][a-zA-Z0-9_é-ÿ]*")]).engines() {
        let errors = engine
            .scan(input.as_bytes())
            .filter(|item| item.kind == Kind::Unmatched);
        assert_eq!(errors.count(), 40, "{}", engine.name);
    }
}

/// A lexer with two modes. Each rule comes with its mode and its change.
fn two_modes(rules: Vec<(Rule, usize, Option<Change>)>) -> Built {
    let rules = rules.into_iter().map(|(rule, mode, change)| Rule {
        modes: vec![mode],
        changes: Vec::from_iter(change),
        ..rule
    });
    let lexer = Lexer {
        lex_style: true,
        declared: true,
        extra_modes: 1,
        rules: rules.collect(),
        ..Lexer::default()
    };
    Built::reporting(&lexer, |_, error| panic!("{}", error.message)).unwrap()
}

#[test]
fn a_fallback_that_changes_the_mode_does_not_read_all_of_the_next_match() {
    let built = two_modes(vec![
        (Rule::fallback(), 0, Some(Change::Begin(1))),
        (rule("b[a-z]*"), 0, None),
        (rule("b"), 1, Some(Change::Begin(0))),
    ]);
    let input = "ab".repeat(5000);
    for engine in built.engines() {
        let kinds = engine.scan(input.as_bytes()).map(|item| item.kind);
        assert!(kinds.eq([0, 2].map(Kind::Rule).repeat(5000)));
        let rate = engine.take_steps() / input.len();
        assert!(rate < 300, "{}: {rate} steps a byte", engine.name);
    }
}

#[test]
fn a_pop_in_a_document_does_not_bring_back_a_count_of_empty_matches() {
    let before_c = |mode, change| {
        let tail = Some(Pattern::parse("c"));
        (Rule { tail, ..rule("a?") }, mode, Some(change))
    };
    let built = two_modes(vec![
        before_c(0, Change::Push(1)),
        before_c(1, Change::Push(1)),
        (rule("b"), 1, Some(Change::Pop)),
    ]);
    let (engine, text) = (&built.dense_engines()[0], "cbc      ");
    let relexer = Relexer::new(&engine.lexer, |_| true, text).unwrap();
    let tokens = Vec::from_iter(relexer.tokens_from(1024).take(5));
    let expected = [
        (Step::Cycle, 0..1),
        (Step::Match(2), 1..2),
        (Step::Match(1), 2..2),
        (Step::Overflow, 2..2),
        (Step::Cycle, 2..3),
    ];
    assert_eq!(tokens, expected);
}
