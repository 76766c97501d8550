//! The constructions against each other, the `regex` crate, brute force and the engine.

mod conversions;
mod diff;
mod files;
mod languages;
mod random;
mod run;

use super::{Language, Method, Settings};

const METHODS: [Method; 3] = [Method::Followpos, Method::Thompson, Method::Derivatives];

fn language(pattern: &str) -> Language {
    Language::from_pattern(pattern, &Settings::new())
        .unwrap_or_else(|error| panic!("{pattern}: {error}"))
}

fn file(text: &str) -> Language {
    Language::from_file(text, &Settings::new()).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// Every sequence of up to `length` pieces, the shortest first.
fn words<T: Clone>(pieces: &[T], length: usize) -> Vec<Vec<T>> {
    let mut words = vec![Vec::new()];
    let mut at = 0;
    while words[at].len() < length {
        let longer = pieces
            .iter()
            .map(|piece| [&words[at][..], std::slice::from_ref(piece)].concat());
        words.extend(longer.collect::<Vec<_>>());
        at += 1;
    }
    words
}

fn strings(alphabet: &str, length: usize) -> Vec<String> {
    let alphabet: Vec<_> = alphabet.chars().collect();
    words(&alphabet, length)
        .into_iter()
        .map(String::from_iter)
        .collect()
}

/// The seeds of a property test. `LEXGEN_THEORY_SCALE` multiplies their number.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    let scale = std::env::var("LEXGEN_THEORY_SCALE").map_or(1, |scale| scale.parse().unwrap());
    0..usual * scale
}
