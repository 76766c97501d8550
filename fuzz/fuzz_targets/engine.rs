//! Every engine against a plain reading of the DFA. Two bytes pick a lexer, and the rest is input.
#![no_main]

use std::cell::OnceCell;

use fastrand::Rng;
use lexgen_fuzz::generate::{Sampler, any_lexer, small_realistic_lexer};
use lexgen_fuzz::harness::{Built, assert_same};
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};

/// Few enough to keep them all compiled.
const LEXERS: usize = 1024;

fn with_lexer<T>(choice: [u8; 2], body: impl FnOnce(&Built) -> T) -> Option<T> {
    thread_local! {
        static BUILT: Vec<OnceCell<Option<Built>>> = (0..LEXERS).map(|_| OnceCell::new()).collect();
    }
    let number = usize::from(u16::from_le_bytes(choice)) % LEXERS;
    let build = || {
        let rng = &mut Rng::with_seed(number as u64);
        Built::new(&match rng.bool() {
            true => small_realistic_lexer(rng),
            false => any_lexer(rng, 30),
        })
    };
    BUILT.with(|all| all[number].get_or_init(build).as_ref().map(body))
}

fuzz_target!(|data: &[u8]| {
    let Some((&choice, text)) = data.split_first_chunk() else {
        return;
    };
    with_lexer(choice, |built| {
        // An allocation of the exact size lets the sanitiser see a read past either end.
        let input: Box<[u8]> = match built.lexer.bytes {
            true => text.into(),
            false => String::from_utf8_lossy(text).as_bytes().into(),
        };
        let expected: Vec<_> = built.by_dfa(&input).collect();
        for engine in built.engines() {
            assert_same(engine.scan(&input), &expected, &engine.name);
        }
    });
});

// Now and then the input's end becomes tokens of the chosen lexer, which chance would not find.
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let rng = &mut Rng::with_seed(seed.into());
    if size < 2 || size > max_size || rng.u32(..8) != 0 {
        return fuzzer_mutate(data, size, max_size);
    }
    let start = rng.usize(2..=size);
    let sample = |built: &Built| Sampler::new(&built.lexer).input(rng, 200);
    let tokens = with_lexer([data[0], data[1]], sample).unwrap_or_default();
    let end = max_size.min(start + tokens.len());
    data[start..end].copy_from_slice(&tokens[..end - start]);
    end
});
