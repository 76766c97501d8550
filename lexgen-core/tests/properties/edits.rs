//! After each edit a document has the plain loop's items, and names those that changed.

use std::ops::Range;

use fastrand::Rng;
use lexgen_runtime::__private::{Relexer, Step};
use lexgen_runtime::{Change, Text};

use crate::generate::{Choose, Sampler, any_lexer};
use crate::harness::{Built, Case, Engine, Tally, check};
use crate::linear::tempting_lexer;
use crate::model::BOM;

type Tokens = Vec<(Step, Range<usize>)>;

/// A text in chunks of one length.
struct Rope<'a>(&'a [u8], usize);

impl Text for Rope<'_> {
    fn byte_len(&self) -> usize {
        self.0.len()
    }

    fn bytes_at(&self, offset: usize) -> &[u8] {
        &self.0[offset..self.0.len().min((offset + 1).next_multiple_of(self.1))]
    }
}

fn plain(engine: &Engine, keeps: impl Fn(u32) -> bool, text: &[u8]) -> Tokens {
    let mut cursor = engine.scan(text).cursor;
    let steps = std::iter::repeat_with(|| (cursor.advance(&engine.lexer, text), cursor.span()));
    let steps = steps.take_while(|token| token.0 != Step::End);
    let steps = steps.filter(|token| !matches!(token.0, Step::Match(rule) if !keeps(rule)));
    steps.collect()
}

/// Asserts that the tokens outside the change hold none of the edit, and only moved with it.
fn assert_covers(change: &Change, old: &Tokens, new: &Tokens, range: &Range<usize>, len: usize) {
    assert_eq!(change.old.start, change.new.start);
    let before = &old[..change.old.start];
    assert_eq!(before, &new[..change.new.start]);
    assert!(before.iter().all(|token| token.1.end <= range.start));
    let moved = |at: usize| at.checked_sub(range.end).unwrap() + range.start + len;
    let after = old[change.old.end..].iter();
    let after = after.map(|(step, span)| (*step, moved(span.start)..moved(span.end)));
    assert_eq!(after.collect::<Tokens>(), new[change.new.end..]);
}

#[test]
fn edits_keep_the_tokens_exact() {
    let (kept, changed) = (Tally::default(), Tally::default());
    let generate = |rng: &mut Rng| {
        let lexer = match rng.percent(30) {
            true => tempting_lexer(rng),
            false => any_lexer(rng, 20),
        };
        let length = rng.pick(&[20, 200, 700]);
        Case::sampled(rng, lexer, 2, length)
    };
    check(120, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let (lexer, engine) = (&built.lexer, &built.dense_engines()[0]);
        let (sampler, mut rng) = (Sampler::new(lexer), Rng::with_seed(case.seed));
        for mut text in case.inputs.iter().cloned() {
            let (dropped, chunk) = (rng.u32(..12), rng.pick(&[1, 7, 100, 9999]));
            let keeps = |rule| rule != dropped;
            let mut relexer = Relexer::new(&engine.lexer, keeps, &Rope(&text, chunk)).unwrap();
            let mut old = plain(engine, keeps, &text);
            for _ in 0..12 {
                let boundary = |at| (0..=at).rfind(|&at| lexer.is_boundary(&text, at)).unwrap();
                let anywhere = rng.usize(..=text.len());
                let start = rng.pick(&[0, text.len(), anywhere, anywhere, anywhere, anywhere]);
                let end = text.len().min(start + rng.pick(&[0, 0, 1, 1, 4, 100]));
                let range = boundary(start)..boundary(end);
                let new = match rng.u32(..12) {
                    0 => BOM.to_vec(),
                    1..4 => Vec::new(),
                    4..8 => sampler.letter(&mut rng).to_string().into_bytes(),
                    most => sampler.input(&mut rng, [3, 8, 20, 150][most as usize - 8]),
                };
                text.splice(range.clone(), new.iter().copied());
                let rope = Rope(&text, chunk);
                let change = relexer.edit(&engine.lexer, keeps, range.clone(), &new, &rope);

                let (change, expected) = (change.unwrap(), plain(engine, keeps, &text));
                assert_eq!(relexer.tokens_from(0).collect::<Tokens>(), expected);
                assert_eq!(relexer.count(), expected.len());
                assert_covers(&change, &old, &expected, &range, new.len());
                let index = expected.partition_point(|token| token.1.end <= anywhere);
                let at_end = expected.last().is_some_and(|token| token.1.is_empty());
                if !at_end || anywhere < text.len() {
                    assert_eq!(relexer.index_at(anywhere), index);
                }
                assert_eq!(
                    relexer.tokens_from(index).next().as_ref(),
                    expected.get(index)
                );
                changed.add(change.old.len());
                kept.add(old.len() - change.old.len());
                old = expected;
            }
        }
    });
    kept.assert_at_least(3 * changed.get(), "tokens kept");
}
