//! No path reads outside its input: the bytes before it or after it cannot be read.

use fastrand::Rng;

use crate::fenced::Fenced;
use crate::generate::realistic_lexer;
use crate::harness::{Built, Case, Tally, assert_same, check};

#[test]
fn input_may_touch_an_unmapped_page() {
    let items = Tally::default();
    let generate = |rng: &mut Rng| {
        let lexer = realistic_lexer(rng);
        Case::sampled(rng, lexer, 20, 150)
    };
    let cases = check(20, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let (engines, mut fenced) = (built.dense_engines(), Fenced::new());
        for input in &case.inputs {
            let expected: Vec<_> = built.by_dfa(input).collect();
            for at_end in [false, true] {
                let copy = fenced.hold(input, at_end);
                for engine in &engines {
                    assert_same(engine.scan(copy), &expected, &engine.name);
                }
            }
            items.add(expected.len());
        }
    });
    items.assert_at_least(100 * cases, "items");
}
