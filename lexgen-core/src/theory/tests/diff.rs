use fastrand::Rng;

use super::random::Sketch;
use super::{seeds, words};
use crate::compile::compile;
use crate::spec::{ModeChange, ModeId, RuleId};
use crate::theory::Comparison;
use crate::theory::diff::tokens;

#[test]
fn a_difference_is_found_exactly_where_brute_force_finds_one() {
    let (mut same, mut different) = (0, 0);
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed);
        let mut old = Sketch::random(rng);
        if seed % 4 == 0 {
            old.empty_some_heads(rng);
        }
        let new = old.edited(rng);
        let specs = [old.spec(), new.spec()];
        let (Ok(a), Ok(b)) = (compile(&specs[0]), compile(&specs[1])) else {
            continue;
        };
        let differs = |input: &Vec<u8>| {
            tokens(&specs[0], &a.tables, ModeId(0), false, input)
                != tokens(&specs[1], &b.tables, ModeId(0), false, input)
        };
        let mut pieces: Vec<&[u8]> = ["a", "b", "c", "é", "è", "\u{FEFF}"]
            .map(str::as_bytes)
            .into();
        if old.bytes {
            pieces.splice(3.., [&b"\xC3"[..], b"\xA9"]);
        }
        let inputs = words(&pieces, 3).into_iter().chain(words(&pieces[..2], 6));
        let length = |input: &[u8]| {
            if new.bytes {
                input.len()
            } else {
                String::from_utf8_lossy(input).chars().count()
            }
        };
        let shortest = inputs
            .map(|input| input.concat())
            .filter(differs)
            .map(|input| length(&input))
            .min();

        // A cycle of empty matches that pushes has a frame for each depth, too many for a test.
        let pushes_on_empty = specs[0].rules.iter().zip(0..).any(|(rule, id)| {
            let pushes = |change: &ModeChange| matches!(change, ModeChange::Push(_));
            a.dfa.has_empty_head(&specs[0], RuleId(id)) && rule.changes.iter().any(pushes)
        });
        let may_give_up = shortest.is_none() || pushes_on_empty;
        let mut limited = specs[1].clone();
        if may_give_up {
            limited.limits.set_size = 200_000;
        }
        let comparison = match Comparison::of([(&specs[0], &a), (&limited, &b)]) {
            Err(error) if error.to_string().contains("`set_size`") && may_give_up => {
                continue;
            }
            comparison => comparison.unwrap_or_else(|error| panic!("{error}\n{old:#?}\n{new:#?}")),
        };
        let found = comparison.input().filter(|_| comparison.mode().is_none());
        assert!(found.is_none_or(|input| differs(&input.to_vec())));
        let as_short = |shortest| found.is_some_and(|input| length(input) <= shortest);
        assert!(
            shortest.is_none_or(as_short),
            "{shortest:?}\n{comparison}\n{old:#?}\n{new:#?}"
        );
        *if found.is_some() {
            &mut different
        } else {
            &mut same
        } += 1;
    }
    assert!(
        same > 20 && different > 20,
        "{same} pairs were the same and {different} different"
    );
}

#[cfg(feature = "lex")]
mod lex_files {
    use crate::theory::{Comparison, Rules};

    fn compare(old: &str, new: &str) -> Comparison {
        let [old, new] = [old, new].map(|text| {
            Rules::from_lex(text)
                .unwrap()
                .limit("set_size", 1_000_000)
                .unwrap()
        });
        old.diff(&new).unwrap()
    }

    const NESTED: &str = "%x C\n%%\n\\( { lex.push(Mode::C) }\nx X\n<C>\\( { lex.push(Mode::C) }\n<C>\\) { lex.pop() }\n<C>.|\\n ;\n";

    #[test]
    fn other_ways_to_the_same_tokens_raise_no_alarm() {
        for (old, new) in [
            ("%%\n[ ]+ ;\na A\n", "%%\na A\n[ ] ;\n"),
            (
                "%%\n#[^\\n]*\\n? ;\na A\n",
                "%x C\n%%\n# BEGIN(C);\n<C>. ;\n<C>\\n BEGIN(INITIAL);\na { return A; }\n",
            ),
            ("%%\na/b A\n. O\n", "%option extended\n%%\na(?=b) A\n. O\n"),
            ("%%\nab A\nac A\n", "%%\na[bc] A\n"),
            (
                NESTED,
                &NESTED.replace('C', "COMMENT").replace("%x", "%x UNUSED"),
            ),
            (NESTED, &format!("{NESTED}<C>[^()]+ ;\n")),
        ] {
            let comparison = compare(old, new);
            assert_eq!(comparison.input(), None, "{old}{new}{comparison}");
        }
    }

    #[test]
    fn each_kind_of_difference_has_its_shortest_input() {
        let flat = NESTED.replace("<C>\\( { lex.push(Mode::C) }\n", "");
        for (old, new, input) in [
            (
                "%%\nwhile W\n[a-z]+ N\n",
                "%%\n[a-z]+ N\nwhile W\n",
                "while",
            ),
            ("%%\na+ A\n", "%%\na{1,9} A\n", "aaaaaaaaaa"),
            ("%%\na A\n<<EOF>> E\n", "%%\na A\n", ""),
            ("%%\n^a A\n", "%%\na A\n", "aa"),
            ("%%\na/b A\nb B\n", "%%\nab A\nb B\n", "ab"),
            (
                "%%\n.|\\n A\n",
                "%option keep-bom\n%%\n.|\\n A\n",
                "\u{FEFF}",
            ),
            (NESTED, &flat, "(()a"),
            ("%%\n\u{FEFF} A\n", "%%\n\u{FEFF} B\n", "a\u{FEFF}"),
        ] {
            assert_eq!(
                compare(old, new).input(),
                Some(input.as_bytes()),
                "{old}{new}"
            );
        }
    }

    #[test]
    fn what_lies_behind_an_empty_head_is_decided() {
        let old = "%x S T\n%%\n\"\"/a BEGIN(S);\n<S>a A\n<S>[ ] ;\n<S>b BEGIN(INITIAL);\n";
        let edited = |from, to| compare(old, &old.replace(from, to));
        assert_eq!(edited("[ ]", "[ ]+").input(), None);
        assert_eq!(edited("<S>a A", "<S>a+ A").input(), Some(&b"aa"[..]));
        assert_eq!(
            edited("\"\"/a BEGIN(S);", "a { BEGIN(S); return A; }").input(),
            None
        );
        assert_eq!(
            edited("BEGIN(S);", "{ BEGIN(S); return E; }").input(),
            Some(&b"a"[..])
        );
        // The cycle ends in an error.
        assert_eq!(
            edited("BEGIN(S);", "BEGIN(INITIAL);").input(),
            Some(&b"a"[..])
        );

        // Two cycles of different lengths end in the same mode only if both divide the limit.
        let cycle = |len: usize| {
            let rule = |n| format!("<M{n}>\"\"/a BEGIN(M{});\n<M{n}>b B{n}\n", (n + 1) % len);
            format!(
                "%x M0 M1 M2 M3\n%%\nx BEGIN(M0);\n{}",
                String::from_iter((0..len).map(rule))
            )
        };
        assert_eq!(compare(&cycle(2), &cycle(4)).mode(), Some("M2"));
        assert_eq!(compare(&cycle(2), &cycle(3)).input(), Some(&b"xab"[..]));

        // The same empty token, before a skip on one side and after one on the other.
        let chain = |first: &str, second: &str| {
            format!(
                "%x S T\n%%\n\"\"/a {{ BEGIN(S); {first} }}\n<S>\"\"/a {{ BEGIN(T); {second} }}\n<T>a A\n"
            )
        };
        let (early, late) = (chain("return E;", ""), chain("", "return E;"));
        assert_eq!(compare(&early, &late).input(), None);
        assert_eq!(
            compare(&early, &chain("return E;", "return E;")).input(),
            Some(&b"a"[..])
        );
    }

    #[test]
    fn a_fallback_token_is_compared_by_its_span() {
        let old = "%%\nab A\n<<FALLBACK>> T\n";
        assert_eq!(
            compare(old, "%%\nab A\n[^a]+|a T\n").input(),
            Some(&b"aa"[..])
        );
        assert_eq!(compare(old, "%%\nab A\n").input(), Some(&b"a"[..]));
        assert_eq!(
            compare("%%\na A\n<<FALLBACK>> T\n", "%%\na A\n[^a]+ T\n").input(),
            None
        );
        assert_eq!(
            compare("%%\nab A\n<<FALLBACK>> ;\n", "%%\nab A\n.|\\n ;\n").input(),
            None
        );
    }

    #[test]
    fn a_mode_that_only_code_enters_is_compared_too() {
        let old = "%x S T\n%%\na A\n<S>b+ B\n<T>c C\n";
        let comparison = compare(old, &old.replace("b+", "b"));
        assert_eq!(
            (comparison.input(), comparison.mode()),
            (Some(&b"bb"[..]), Some("S"))
        );
        assert_eq!(
            compare(old, "%x V U\n%%\na A\n<U>b+ B\n<V>c C\n").input(),
            None
        );
        assert_eq!(
            compare(old, "%x U T\n%%\na A\n<U>b B\n<T>c C\n").mode(),
            Some("S")
        );
    }

    #[test]
    fn an_overflow_of_the_stack_is_found_or_said_to_be_left_out() {
        let pushing = "%%\na { lex.push(Mode::INITIAL) }\n";
        assert_eq!(
            compare(pushing, "%%\na ;\n").input().map(<[u8]>::len),
            Some(1025)
        );

        let two = format!(
            "{}<C,D>\\[ {{ lex.push(Mode::D) }}\n<D>\\] {{ lex.pop() }}\n<D>y ;\n",
            NESTED.replace("%x C", "%x C D").replace(".|\\n", "x")
        );
        let proved = compare(&two, &two.replace("<D>y", "<D>y+"));
        assert_eq!(proved.input(), None);
        assert!(!proved.to_string().contains("1024"), "{proved}");

        // An overflow would be an error over all that the rule matches, and here that differs.
        let two = format!("{two}<C,D>- ;\n");
        let comparison = compare(&two, &two.replace("<C,D>\\[", "<C,D>-?\\["));
        assert_eq!(comparison.input(), None);
        assert!(
            comparison.to_string().contains("more than 1024 modes"),
            "{comparison}"
        );
    }

    /// Modes that can each push any other. Each gives its own token for `x`.
    fn tangle(modes: u8) -> String {
        let names = Vec::from_iter((b'A'..b'A' + modes).map(char::from));
        let declared = String::from_iter(names.iter().flat_map(|&name| [' ', name]));
        let rules = names
            .iter()
            .map(|name| format!("<*>{name} {{ lex.push(Mode::{name}) }}\n<{name}>x Token{name}\n"));
        let rules = String::from_iter(rules);
        format!("%x{declared}\n%%\n{rules}<*>\\) {{ lex.pop() }}\n<*>[ ] ;\n")
    }

    #[test]
    fn stacks_that_grow_together_are_always_decided() {
        let old = tangle(16);
        let proved = compare(&old, &old.replace("[ ]", "[ ]+"));
        assert_eq!(proved.input(), None);
        assert!(!proved.to_string().contains("1024"), "{proved}");

        // Ten pushes deep, the new spec pops once too often, and so comes to a mode that has `(`.
        let mut old = String::from("%x M1 M2 M3 M4 M5 M6 M7 M8 M9\n%%\nx X\n<*>[ ] ;\n");
        for n in 1..=9 {
            let from = if n == 1 {
                "INITIAL".into()
            } else {
                format!("M{}", n - 1)
            };
            old += &format!("<{from}>\\( {{ lex.push(Mode::M{n}) }}\n");
            old += &format!("<M{n}>\\) {{ lex.pop() }}\n");
            old += &format!("<M{n}>[ab] {{ lex.push(Mode::M{n}) }}\n");
        }
        let new = old.replace("<M9>\\) { lex.pop() }", "<M9>\\) { lex.pop(); lex.pop() }");
        let input = compare(&old, &new).input().unwrap().to_vec();
        assert_eq!(input, b"(((((((((a)(");
    }
}
