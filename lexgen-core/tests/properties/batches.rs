//! A batch has the plain loop's items, on any number of threads and from any guesses.

use std::ops::Range;

use fastrand::Rng;
use lexgen_runtime::__private::{Columns, Rules, Split, Step, Tiers};

use crate::generate::{Choose, any_lexer};
use crate::harness::{Built, Case, Engine, Tally, check};

/// Keeps each step with its mode, but for the matches of one rule.
struct AllBut<'a>(&'a Engine<'a>, u32);

impl Rules for AllBut<'_> {
    type Item = (Step, u16);

    fn tiers(&self) -> &impl Tiers {
        &self.0.lexer
    }

    fn item(&self, step: Step, mode: u16) -> Option<Self::Item> {
        (step != Step::Match(self.1)).then_some((step, mode))
    }
}

fn plain(rules: &AllBut, input: &[u8]) -> (Vec<(Step, u16)>, Vec<Range<u32>>) {
    let (mut cursor, mut all) = (rules.0.scan(input).cursor, (Vec::new(), Vec::new()));
    loop {
        let step = cursor.advance(rules.tiers(), input);
        if step == Step::End {
            return all;
        }
        let span = cursor.span().start as u32..cursor.span().end as u32;
        all.extend(rules.item(step, cursor.mode()).map(|item| (item, span)));
    }
}

#[test]
fn every_way_to_fill_agrees() {
    let (tokens, drafted) = (Tally::default(), Tally::default());
    let generate = |rng: &mut Rng| {
        let lexer = any_lexer(rng, 30);
        Case::sampled(rng, lexer, 3, 1500)
    };
    check(120, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let (engines, mut rng) = (built.dense_engines(), Rng::with_seed(case.seed));
        let mut columns = Columns::default();
        for input in &case.inputs {
            let rules = AllBut(&engines[rng.usize(..engines.len())], rng.u32(..12));
            let (items, spans) = plain(&rules, input);
            let split = Split {
                threads: rng.usize(2..6),
                chunk: rng.pick(&[9, 30, 100, 300]) + rng.usize(..9),
            };
            for way in ["alone", "drafts", "threads"] {
                let cursor = &mut rules.0.scan(input).cursor;
                columns.clear();
                match way {
                    "alone" => assert!(!columns.scan(&rules, cursor, input, usize::MAX)),
                    "drafts" => drafted.add(columns.speculate(&rules, cursor, input, split.chunk)),
                    _ => drop(columns.scan_parallel(&rules, cursor, input, split)),
                }
                assert_eq!(columns.items(), items, "{way}, {split:?}");
                assert_eq!(columns.spans(), spans, "{way}, {split:?}");
            }
            tokens.add(items.len());
        }
    });
    drafted.assert_at_least(tokens.get() / 8, "tokens taken from drafts");
}

#[test]
fn small_input_gets_no_threads() {
    let threads = |len, asked| Split::of(len, asked).threads;
    assert_eq!(threads((1 << 20) - 1, 8), 1);
    assert_eq!(threads(1 << 20, 8), 2);
    assert_eq!(threads(100 << 20, 8), 8);
    assert_eq!(threads(100 << 20, usize::MAX), 200);
}
