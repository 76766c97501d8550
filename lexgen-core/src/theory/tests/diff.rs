use fastrand::Rng;

use super::random::Sketch;
use super::{seeds, words};
use crate::compile::compile;
use crate::spec::ModeId;
use crate::theory::Comparison;
use crate::theory::diff::tokens;

#[test]
fn a_difference_is_found_exactly_where_brute_force_finds_one() {
    let (mut same, mut different) = (0, 0);
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed);
        let old = Sketch::random(rng);
        let new = old.edited(rng);
        let mut specs = [old.spec(), new.spec()];
        specs[1].limits.set_size = 200_000;
        let (Ok(a), Ok(b)) = (compile(&specs[0]), compile(&specs[1])) else {
            continue;
        };
        let differs = |input: &Vec<u8>| {
            tokens(&specs[0], &a.image, ModeId(0), false, input)
                != tokens(&specs[1], &b.image, ModeId(0), false, input)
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

        let comparison = match Comparison::of([(&specs[0], &a), (&specs[1], &b)]) {
            Err(error) if error.to_string().starts_with("undecided") && shortest.is_none() => {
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
        ] {
            assert_eq!(
                compare(old, new).input(),
                Some(input.as_bytes()),
                "{old}{new}"
            );
        }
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
        let comparison = compare(&two, &two.replace("<D>y", "<D>y+"));
        assert_eq!(comparison.input(), None);
        assert!(
            comparison.to_string().contains("more than 1024 modes"),
            "{comparison}"
        );
    }
}
