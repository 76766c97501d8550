use fastrand::Rng;
use lexgen_runtime::__private::Step;

use super::random::Sketch;
use super::{METHODS, seeds, strings};
use crate::compile::compile;
use crate::spec::{Action, ModeId};
use crate::theory::construct::{Prepared, Work};
use crate::theory::diff::tokens;
use crate::theory::explain::Runner;
use crate::theory::{Format, Rules, Settings};

#[test]
fn the_run_of_each_construction_gives_the_engines_tokens() {
    let mut compared = 0;
    for seed in seeds(90) {
        let rng = &mut Rng::with_seed(seed);
        let mut sketch = Sketch::random(rng);
        if seed % 8 == 0 {
            sketch.empty_some_heads(rng);
        }
        let rules = Rules::from_spec(sketch.spec());
        let Ok(compiled) = compile(&rules.spec) else {
            continue;
        };
        let prepared = Prepared::new(&rules).unwrap();
        let method = METHODS[seed as usize % 3];
        let work = Work::new(&prepared, method, false).unwrap();
        let reads_bytes = prepared.patterns.alphabet.unit == crate::alphabet::Unit::Byte;
        let alphabet = if sketch.bytes && !reads_bytes {
            "abc"
        } else {
            "abcéè"
        };
        for text in strings(alphabet, 3).into_iter().chain(strings("ab", 5)) {
            let offsets = (0..=text.len()).filter(|&at| reads_bytes || text.is_char_boundary(at));
            let offsets = Vec::from_iter(offsets);
            let runner = Runner::new(&prepared, &work, &text).unwrap();
            let ours = runner
                .run(&text, &offsets)
                .filter_map(|lexeme| match lexeme.step {
                    Step::Match(rule) => {
                        let rule = &rules.spec.rules[rule as usize];
                        (rule.action != Action::Skip).then_some((&*rule.name, lexeme.span))
                    }
                    _ => Some(("error", lexeme.span)),
                });
            let engine = tokens(
                &rules.spec,
                &compiled.tables,
                ModeId(0),
                false,
                text.as_bytes(),
            );
            let engine = engine
                .iter()
                .map(|token| (token.name.split(':').next().unwrap(), token.span.clone()));
            assert_eq!(
                Vec::from_iter(ours),
                Vec::from_iter(engine),
                "{method:?} on {text:?}: {sketch:#?}"
            );
        }
        let page = rules
            .explain()
            .method(method)
            .input("abéc")
            .render(Format::Html)
            .unwrap();
        assert_eq!(
            page.matches("<svg").count(),
            2 + usize::from(method == METHODS[1])
        );
        compared += 1;
    }
    assert!(compared > 30, "only {compared} specs compiled");
}

#[test]
fn a_pattern_that_is_too_large_in_bytes_can_be_run() {
    let rules = Rules::from_pattern(r"\w{1000}", &Settings::new()).unwrap();
    let input = "aé語b".repeat(250);
    let text = rules.explain().input(&input).render(Format::Text).unwrap();
    assert!(text.contains("The pattern matches the whole input"));
    assert!(text.contains("0..1750"));
}
