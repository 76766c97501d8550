use fastrand::Rng;

use super::random::{ANCHORED, EXTENDED, PLAIN, pattern};
use super::{METHODS, language, seeds, strings};
use crate::minimize::equivalence;
use crate::theory::automaton::Pairs;
use crate::theory::construct::{Prepared, Work};
use crate::theory::{Language, Rules, Settings};

#[test]
fn the_three_constructions_give_the_same_minimal_dfa() {
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let pattern = pattern(rng, [PLAIN, ANCHORED, EXTENDED][seed as usize % 3], 3);
        let [first, others @ ..] =
            METHODS.map(|m| Language::from_pattern(&pattern, &Settings::new().method(m)).unwrap());
        assert_eq!(others, [first.clone(), first], "{pattern}");
    }
}

#[test]
fn membership_is_that_of_the_regex_crate() {
    let strings = strings("abc ", 3);
    for seed in seeds(60) {
        let pattern = pattern(
            &mut Rng::with_seed(seed),
            [PLAIN, ANCHORED][seed as usize % 2],
            3,
        );
        let (ours, theirs) = (
            language(&pattern),
            regex::Regex::new(&format!("^(?:{pattern})$")).unwrap(),
        );
        for text in &strings {
            assert_eq!(
                ours.contains(text),
                theirs.is_match(text),
                "{pattern} on {text:?}"
            );
        }
    }
}

#[test]
fn look_around_laziness_and_complement_have_plain_equivalents() {
    for (special, plain) in [
        ("(?=.*a)(?!.*bb)[ab]{2}", "aa|ab|ba"),
        ("[ab]+(?<!a)", "[ab]*b"),
        (r"\bé\b \B ", "é  "),
        (r"/\*[a*/]*?\*/", r"/\*([a/]|\*+a)*\*+/"),
        ("(*not:[^a]*)", r"[\s\S]*a[\s\S]*"),
    ] {
        assert_eq!(language(special), language(plain), "{special}");
    }
}

#[test]
fn the_table_of_pairs_agrees_with_hopcroft_and_its_strings_distinguish() {
    for seed in seeds(60) {
        let pattern = pattern(&mut Rng::with_seed(seed), PLAIN, 3);
        let rules = Rules::from_pattern(&pattern, &Settings::new()).unwrap();
        let prepared = Prepared::new(&rules).unwrap();
        let work = Work::new(&prepared, METHODS[seed as usize % 3], false).unwrap();
        let dfa = work.automaton();
        let (pairs, hopcroft) = (Pairs::of(dfa, prepared.limits()).unwrap(), equivalence(dfa));
        for (p, q) in dfa
            .states()
            .flat_map(|p| dfa.states().take(p.index()).map(move |q| (p, q)))
        {
            assert_eq!(
                pairs.differ(p, q),
                hopcroft[p.index()] != hopcroft[q.index()],
                "{pattern}"
            );
            if let Some(shown) = pairs.witness(p, q, &Default::default()) {
                let text = shown.trim_matches(['"', 'ε']);
                let accepts =
                    |state| dfa.accepts(text.chars().fold(state, |state, c| dfa.read(state, c)));
                assert_ne!(accepts(p), accepts(q), "{pattern} on {shown}");
            }
        }
    }
}

#[test]
fn operations_and_witnesses_agree_with_brute_force() {
    let strings = strings("abcdé", 3);
    for seed in seeds(40) {
        let rng = &mut Rng::with_seed(seed);
        let (left, right) = (pattern(rng, PLAIN, 2), pattern(rng, PLAIN, 2));
        let (a, b) = (language(&left), language(&right));
        assert_eq!(a.union(&b).unwrap(), language(&format!("{left}|{right}")));
        assert_eq!(a.concat(&b).unwrap(), language(&format!("{left}{right}")));
        assert_eq!(a.star().unwrap(), language(&format!("({left})*")));
        assert_eq!(
            a.complement(None).unwrap(),
            language(&format!("(*not:{left})"))
        );
        let [both, minus, mirror, rest] = [
            a.intersect(&b),
            a.minus(&b),
            a.reverse(),
            a.complement(Some("ab")),
        ]
        .map(Result::unwrap);
        for text in &strings {
            let (in_a, in_b) = (a.contains(text), b.contains(text));
            assert_eq!(both.contains(text), in_a && in_b);
            assert_eq!(minus.contains(text), in_a && !in_b);
            assert_eq!(
                mirror.contains(&String::from_iter(text.chars().rev())),
                in_a
            );
            assert_eq!(
                rest.contains(text),
                !in_a && text.chars().all(|c| "ab".contains(c))
            );
        }

        let check = |witness: Option<String>, wanted: &dyn Fn(&str) -> bool| {
            let length = |text: &String| text.chars().count();
            assert!(witness.as_deref().is_none_or(wanted), "{left} and {right}");
            let shortest = strings.iter().find(|text| wanted(text)).map(length);
            assert_eq!(
                witness.as_ref().map(length).filter(|&n| n <= 3),
                shortest,
                "{left} and {right}"
            );
        };
        check(a.shortest(), &|text| a.contains(text));
        check(a.shortest_outside(&b).unwrap(), &|text| {
            a.contains(text) && !b.contains(text)
        });
        check(a.shortest_difference(&b).unwrap(), &|text| {
            a.contains(text) != b.contains(text)
        });
        check(a.shortest_pumping().map(|split| split.pumped(1)), &|text| {
            a.pump(text).is_ok()
        });
        assert_eq!(a.shortest_pumping().is_some(), a.count().unwrap().is_none());
        if let Some(split) = a.shortest_pumping() {
            assert!(
                !split.y.is_empty() && (split.x.clone() + &split.y).chars().count() <= a.states()
            );
            assert!(
                (0..4).all(|times| a.contains(&split.pumped(times))),
                "{left}"
            );
        }
    }
}

#[test]
fn the_textbook_answers_hold() {
    for method in METHODS {
        let states = |pattern| {
            Language::from_pattern(pattern, &Settings::new().method(method))
                .unwrap()
                .states()
        };
        assert_eq!(states("(a|b)*abb"), 4);
        assert_eq!(states(r"[+-]?[0-9]+(\.[0-9]+)?(E[+-]?[0-9]+)?"), 8);
        assert_eq!(states("[ab]*a[ab]{5}"), 64);
        assert_eq!((states(""), states(r"[^\s\S]")), (1, 0));
    }
    assert_eq!(language("(a*b)*a*"), language("(a|b)*"));
    let (ends, starts) = (language("(a|c|ba|bc)*b?"), language("b?(a|c|ba|bc)*"));
    assert_eq!(
        ends.shortest_difference(&starts).unwrap().as_deref(),
        Some("ab")
    );
    assert_eq!(
        starts.shortest_outside(&ends).unwrap().as_deref(),
        Some("bba")
    );
}

#[test]
fn strings_are_counted_exactly() {
    for (pattern, count) in [
        (r"[^\s\S]", "0"),
        ("", "1"),
        ("a|a|ab?", "2"),
        (r"[\s\S]", "1112064"),
        (
            "[0-9]{50}",
            "100000000000000000000000000000000000000000000000000",
        ),
    ] {
        assert_eq!(
            language(pattern).count().unwrap().as_deref(),
            Some(count),
            "{pattern}"
        );
    }
}

#[test]
fn each_construction_names_the_limit_that_it_meets() {
    let settings = Settings::new()
        .limit("states", 300)
        .unwrap()
        .limit("set_size", 100_000)
        .unwrap();
    let deep = format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000));
    for method in METHODS {
        for (pattern, limit) in [
            ("[ab]*a[ab]{40}", "`states` limit"),
            ("((a{1000}){1000}){1000}", "`positions` limit"),
            ("(a?){30000}b", " limit of "),
            (&deep, "nest"),
        ] {
            let error =
                Language::from_pattern(pattern, &settings.clone().method(method)).unwrap_err();
            assert!(error.to_string().contains(limit), "{method:?}: {error}");
        }
    }
}

#[test]
fn the_deepest_pattern_that_parses_overflows_no_stack() {
    let nested = |depth| format!("{}c{}", "(a|b".repeat(depth), ")*".repeat(depth));
    let depth = (1..300)
        .rev()
        .find(|&depth| Rules::from_pattern(&nested(depth), &Settings::new()).is_ok());
    let settings = Settings::new().limit("set_size", 300_000).unwrap();
    for method in METHODS {
        let language =
            Language::from_pattern(&nested(depth.unwrap()), &settings.clone().method(method));
        if let Err(error) =
            language.and_then(|language| language.convert(crate::theory::Notation::Regex))
        {
            assert!(error.to_string().contains("limit"), "{error}");
        }
    }
}
