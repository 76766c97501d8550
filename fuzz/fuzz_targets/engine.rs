//! Every engine against a plain reading of the DFA. One byte picks a lexer, one an engine, and the
//! rest is input. `LEXGEN_SEED` picks another set of lexers.
#![no_main]

use std::cell::OnceCell;

use fastrand::Rng;
use lexgen_fuzz::generate::{Sampler, any_lexer, small_realistic_lexer};
use lexgen_fuzz::harness::{Built, Engine, assert_same};
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};

/// Few enough that compiling them takes a small part of a run.
const LEXERS: usize = 64;

/// A lexer and its engines, which take far longer to make than to run.
type Subject = (&'static Built, Vec<Engine<'static>>);

fn with_lexer<T>(choice: u8, body: impl FnOnce(&Subject) -> T) -> Option<T> {
    thread_local! {
        static ALL: &'static [OnceCell<Option<Subject>>] = 
            Box::leak(Box::new([const { OnceCell::new() }; LEXERS]));
    }
    let number = usize::from(choice) % LEXERS;
    let build = || {
        let seed: usize = std::env::var("LEXGEN_SEED").map_or(0, |seed| seed.parse().unwrap());
        let rng = &mut Rng::with_seed((seed * LEXERS + number) as u64);
        let built = Built::new(&match rng.bool() {
            true => small_realistic_lexer(rng),
            false => any_lexer(rng, 30),
        });
        let built: &Built = Box::leak(Box::new(built?));
        Some((built, built.engines()))
    };
    ALL.with(|all| all[number].get_or_init(build).as_ref().map(body))
}

fuzz_target!(|data: &[u8]| {
    let Some((&[lexer, engine], text)) = data.split_first_chunk() else {
        return;
    };
    with_lexer(lexer, |(built, engines)| {
        // An allocation of the exact size lets the sanitiser see a read past either end.
        let input: Box<[u8]> = match built.lexer.bytes {
            true => text.into(),
            false => String::from_utf8_lossy(text).as_bytes().into(),
        };
        let expected: Vec<_> = built.by_dfa(&input).collect();
        let engine = &engines[usize::from(engine) % engines.len()];
        assert_same(engine.scan(&input), &expected, &engine.name);
    });
});

// Now and then the input's end becomes tokens of the chosen lexer, which chance would not find.
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let rng = &mut Rng::with_seed(seed.into());
    if size < 2 || size > max_size || rng.u32(..8) != 0 {
        return fuzzer_mutate(data, size, max_size);
    }
    let start = rng.usize(2..=size);
    let sample = |(built, _): &Subject| Sampler::new(&built.lexer).input(rng, 200);
    let tokens = with_lexer(data[0], sample).unwrap_or_default();
    let end = max_size.min(start + tokens.len());
    data[start..end].copy_from_slice(&tokens[..end - start]);
    end
});
