//! A stream gives the plain loop's items wherever it is cut, and each as soon as it can.

use fastrand::Rng;
use lexgen_core::tables::Heap;
use lexgen_runtime::__private::{Cursor, Extent, Feed, Locator, Step};
use lexgen_runtime::{Location, StreamError};

use crate::generate::{Choose, any_lexer};
use crate::harness::{Built, Case, Engine, Tally, check};
use crate::linear::{pumps, tempting_lexer};
use crate::model::{Lexer, Pattern, Rule, Sign};

/// A step with its start, its end and its location.
type Found = (Step, u64, u64, Location);

struct Stream<'a> {
    engine: &'a Engine<'a>,
    feed: Feed,
    cursor: Cursor<Heap>,
    locator: Locator,
}

impl<'a> Stream<'a> {
    fn new(engine: &'a Engine<'a>) -> Self {
        let (feed, cursor) = Feed::new(&engine.lexer.tables);
        Self {
            engine,
            feed,
            cursor,
            locator: Locator::new(0),
        }
    }

    fn feed(&mut self, chunk: &[u8]) {
        let tables = &self.engine.lexer.tables;
        (self.feed).append(tables, &mut self.cursor, &mut self.locator, chunk);
    }

    fn next(&mut self) -> Option<Found> {
        let step = self.feed.advance(&self.engine.lexer, &mut self.cursor);
        let step = Some(step.unwrap()).filter(|&step| step != Step::End)?;
        let (span, buffer) = (self.cursor.span(), &self.feed.buffer);
        // A copy, so that the stream has to count the lines of what it drops.
        let location = self.locator.clone().locate(buffer.bytes(), span.start);
        let (start, end) = (span.start as u64, span.end as u64);
        Some((step, buffer.base + start, buffer.base + end, location))
    }
}

/// What a callback might do, decided by the seed and the items so far.
fn steer(rng: &mut Rng, lexer: &Lexer, cursor: &mut Cursor<Heap>, source: &[u8]) {
    let (span, mode) = (cursor.span(), rng.usize(..=lexer.extra_modes) as u16);
    let end = span.start + rng.usize(..=span.len());
    match rng.u32(..16) {
        0 if lexer.is_boundary(source, end) => cursor.set_end(end),
        1 => cursor.more(),
        2 => cursor.begin(mode),
        3 => cursor.push(mode),
        4 => cursor.pop(),
        5 if lexer.is_boundary(source, end) => cursor.seek(end),
        _ => {}
    }
}

/// Giving text back can go on for ever.
const MOST_ITEMS: usize = 600;

fn plain(engine: &Engine, lexer: &Lexer, input: &[u8], mut steering: Option<Rng>) -> Vec<Found> {
    let mut cursor = engine.scan(input).cursor;
    let mut locator = Locator::new(cursor.span().start);
    let next = || {
        let step = Some(cursor.advance(&engine.lexer, input)).filter(|&step| step != Step::End)?;
        let span = cursor.span();
        if let Some(rng) = &mut steering {
            steer(rng, lexer, &mut cursor, input);
        }
        let location = locator.locate(input, span.start);
        Some((step, span.start as u64, span.end as u64, location))
    };
    std::iter::from_fn(next).take(MOST_ITEMS).collect()
}

#[test]
fn cuts_change_nothing() {
    let items = Tally::default();
    let generate = |rng: &mut Rng| {
        let lexer = any_lexer(rng, 25);
        Case::sampled(rng, lexer, 4, 500)
    };
    let cases = check(150, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let (lexer, engines) = (&built.lexer, built.engines());
        let mut rng = Rng::with_seed(case.seed);
        for input in case.inputs.iter().flat_map(|input| [input; 3]) {
            let engine = &engines[rng.usize(..engines.len())];
            let mut steering = rng.bool().then(|| rng.fork());
            let expected = plain(engine, lexer, input, steering.clone());
            let (mut stream, mut found, mut rest) = (Stream::new(engine), Vec::new(), &input[..]);
            stream.feed.window.margin = rng.pick(&[0, 0, 1, 70]);
            let longest = rng.pick(&[1, 5, 100, 300]);
            while !stream.feed.window.is_over() && found.len() < MOST_ITEMS {
                if rest.is_empty() {
                    stream.feed.finish();
                }
                let chunk;
                (chunk, rest) = rest.split_at(rng.usize(..=longest).min(rest.len()));
                stream.feed(chunk);
                // Some tokens are left for after the next chunk.
                for _ in 0..rng.pick(&[0, 1, 999, 999]).min(MOST_ITEMS - found.len()) {
                    let Some(item) = stream.next() else { break };
                    found.push(item);
                    if let Some(rng) = &mut steering {
                        steer(rng, lexer, &mut stream.cursor, stream.feed.buffer.bytes());
                    }
                }
            }
            assert_eq!(found, expected, "{}", engine.name);
            items.add(found.len());
        }
    });
    items.assert_at_least(200 * cases, "items");
}

/// A fresh general walk on each prefix has no probe to wait for, so it shows what is certain.
/// A fast path may be sooner, since it passes over a test that cannot matter.
#[test]
fn no_item_waits_once_it_is_certain() {
    let early = Tally::default();
    let generate = |rng: &mut Rng| {
        let lexer = tempting_lexer(rng);
        Case::sampled(rng, lexer, 3, 40)
    };
    let cases = check(100, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let engines = built.dense_engines();
        let plain = engines.iter().find(|engine| engine.is_plain()).unwrap();
        for input in &case.inputs {
            let whole = self::plain(plain, &built.lexer, input, None);
            let mut streams = [plain, &engines[0]].map(|engine| (Stream::new(engine), 0));
            for end in 1..=input.len() {
                let [walked, guessed] = streams.each_mut().map(|(stream, taken)| {
                    stream.feed(&input[end - 1..end]);
                    while let Some(item) = stream.next() {
                        assert!(
                            *taken >= MOST_ITEMS || item == whole[*taken],
                            "after {end} bytes"
                        );
                        *taken += 1;
                    }
                    *taken
                });
                if built.lexer.is_boundary(input, end) {
                    let mut fresh = plain.scan(&input[..end]);
                    fresh.cursor.set_extent(Extent::Prefix);
                    assert_eq!(walked, fresh.count(), "after {end} bytes");
                    assert!(guessed >= walked, "after {end} bytes");
                }
            }
            early.add(streams[1].1);
        }
    });
    early.assert_at_least(5 * cases, "items before the end");
}

#[test]
fn an_open_look_ahead_holds_back_only_a_token_that_it_could_change() {
    let unless = |ahead, then| {
        let ahead = Pattern::Ahead(Pattern::parse(ahead).into(), Sign::Negative);
        Rule::new(Pattern::Concat(vec![ahead, Pattern::parse(then)]))
    };
    for (ahead, then, input, items) in [
        ("[^b]cc", "c", "ac", 1),
        ("[^z]*z", "ab", "ac", 2),
        ("[^z]*z", "aaaab", "aaaaccc", 7),
        ("[^z]*z", "ab", "abccc", 0),
    ] {
        let lexer = Lexer {
            declared: true,
            rules: vec![Rule::new(Pattern::parse("a")), unless(ahead, then)],
            ..Lexer::default()
        };
        for engine in Built::new(&lexer).unwrap().engines() {
            for size in [1, input.len()] {
                let (mut stream, mut taken) = (Stream::new(&engine), 0);
                for chunk in input.as_bytes().chunks(size) {
                    stream.feed(chunk);
                    taken += std::iter::from_fn(|| stream.next()).count();
                }
                assert_eq!(taken, items, "(?!{ahead}){then} on {input}");
            }
        }
    }
}

/// The steps that a stream takes when fed byte by byte, less those of the plain loop.
fn extra_steps(engine: &Engine, input: &[u8]) -> usize {
    engine.take_steps();
    let mut stream = Stream::new(engine);
    for byte in input.chunks(1) {
        stream.feed(byte);
        while stream.next().is_some() {}
    }
    let streamed = engine.take_steps() + stream.feed.window.steps;
    engine.scan(input).for_each(drop);
    // Look-ahead that the plain loop reads again and again may be read thrice as often.
    streamed.saturating_sub(3 * engine.take_steps())
}

#[test]
fn feeding_bytes_takes_linear_time() {
    const LENGTH: usize = 600;
    let generate = |rng: &mut Rng| {
        let lexer = tempting_lexer(rng);
        let inputs = pumps(rng, &lexer).into_iter().take(3).collect();
        Case {
            inputs,
            ..Case::sampled(rng, lexer, 0, 0)
        }
    };
    check(60, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let engine = &built.dense_engines()[0];
        for pump in case.inputs.iter().filter(|pump| !pump.is_empty()) {
            let input = pump.repeat(LENGTH / pump.len() + 1);
            let extra = extra_steps(engine, &input);
            assert!(extra <= 40 * input.len(), "{extra} more steps");
        }
    });
}

#[test]
fn the_limit_bounds_the_buffer_and_loses_no_token() {
    let (refused, passed) = (Tally::default(), Tally::default());
    let generate = |rng: &mut Rng| {
        let lexer = any_lexer(rng, 25);
        Case::sampled(rng, lexer, 4, 300)
    };
    let cases = check(80, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let (engine, mut rng) = (&built.dense_engines()[0], Rng::with_seed(case.seed));
        for input in &case.inputs {
            let (limit, chunk) = (rng.usize(4..40), rng.usize(1..30));
            let (mut stream, mut found, mut fault) = (Stream::new(engine), Vec::new(), None);
            stream.feed.window.limit = limit;
            for chunk in input.chunks(chunk).map(Some).chain([None]) {
                match chunk {
                    Some(chunk) => stream.feed(chunk),
                    None => stream.feed.finish(),
                }
                loop {
                    match stream.feed.advance(&engine.lexer, &mut stream.cursor) {
                        Ok(Step::End) => break,
                        Ok(step) => found.push(step),
                        Err(error) => fault = Some(error),
                    }
                }
                assert!(stream.feed.buffer.bytes().len() <= 2 * (limit + 8) + 30);
            }
            let mut expected = plain(engine, &built.lexer, input, None);
            if let Some(StreamError::TooLong { offset, .. }) = fault {
                // Empty tokens may have come where the long match starts.
                let empties = expected
                    .iter()
                    .take(found.len())
                    .filter(|item| item.2 == offset && item.1 == offset);
                let before = expected.iter().filter(|item| item.1 < offset);
                expected.truncate(before.count() + empties.count());
            }
            found.truncate(MOST_ITEMS);
            assert!(found.iter().eq(expected.iter().map(|item| &item.0)));
            if fault.is_some() { &refused } else { &passed }.add(1);
        }
    });
    refused.assert_at_least(cases / 4, "inputs past the limit");
    passed.assert_at_least(cases / 4, "inputs within it");
}
