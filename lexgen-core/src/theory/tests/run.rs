use fastrand::Rng;

use super::random::Sketch;
use super::{METHODS, seeds, strings};
use crate::compile::compile;
use crate::spec::{Action, ModeId};
use crate::theory::construct::{Prepared, Work};
use crate::theory::diff::tokens;
use crate::theory::explain::Runner;
use crate::theory::{Format, Rules};

#[test]
fn the_run_of_each_construction_gives_the_engines_tokens() {
    let mut compared = 0;
    for seed in seeds(90) {
        let sketch = Sketch::random(&mut Rng::with_seed(seed));
        let rules = Rules::from_spec(sketch.spec());
        let Ok(compiled) = compile(&rules.spec) else {
            continue;
        };
        let prepared = Prepared::new(&rules).unwrap();
        let method = METHODS[seed as usize % 3];
        let runner = Runner::new(&prepared, &Work::new(&prepared, method, false).unwrap()).unwrap();
        let reads_bytes = prepared.patterns.alphabet.unit == crate::alphabet::Unit::Byte;
        let alphabet = if sketch.bytes && !reads_bytes {
            "abc"
        } else {
            "abcéè"
        };
        for text in strings(alphabet, 3).into_iter().chain(strings("ab", 5)) {
            let (mut offsets, units): (Vec<_>, Vec<_>) = match reads_bytes {
                true => text.bytes().map(char::from).enumerate().unzip(),
                false => text.char_indices().unzip(),
            };
            offsets.push(text.len());
            let ours = runner.run(&units).filter_map(|lexeme| {
                let rule = lexeme
                    .rule
                    .filter(|_| lexeme.failed.is_none())
                    .map(|rule| &rules.spec.rules[rule.index()]);
                let name = rule.map_or("error", |rule| &rule.name);
                rule.is_none_or(|rule| rule.action != Action::Skip)
                    .then(|| (name, offsets[lexeme.start]..offsets[lexeme.end]))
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
