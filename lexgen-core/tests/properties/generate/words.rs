//! Sets of keywords and operators.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::Choose;
use super::shapes::{OPERATOR_BYTES, PUNCTUATION};

/// Keywords of 1 to 20 bytes, many of them one step from another.
pub fn keywords(rng: &mut Rng, count: usize) -> BTreeSet<String> {
    let letters: Vec<char> = match rng.u32(..10) {
        0 => "abks_019".chars().collect(),
        1 => "abcdefiksABKS_".chars().collect(),
        2 => "abcdefghiklmnoprstué-!".chars().collect(),
        3 => ('A'..='Z').collect(),
        _ => ('a'..='z').collect(),
    };
    let longest = rng.pick(&[7, 8, 9, 15, 16, 17, 20]);
    let mut words: Vec<Vec<char>> = Vec::new();
    for _ in 0..count {
        let mut word = Vec::new();
        let mut length = rng.usize(1..=longest).min(rng.usize(2..=longest + 4));
        if !words.is_empty() && rng.percent(45) {
            word = rng.pick(&words);
            if rng.bool() {
                length = word.len();
                word[rng.usize(..length)] = rng.pick(&letters);
            }
        }
        word.resize_with(length, || rng.pick(&letters));
        words.push(word);
    }
    words.into_iter().map(String::from_iter).collect()
}

/// Operators of up to 4 bytes. A long one's prefixes need not be operators.
pub fn operators(rng: &mut Rng) -> BTreeSet<String> {
    let share = rng.pick(&[20, 60, 90, 100]);
    let singles = PUNCTUATION.iter().filter(|_| rng.percent(share));
    let mut operators: Vec<Vec<u8>> = singles.map(|&byte| vec![byte]).collect();
    let longest = rng.usize(2..=4);
    let mut last = Vec::new();
    for _ in 0..rng.pick(&[0, 3, 10, 25]) {
        if last.is_empty() || last.len() >= longest || rng.percent(60) {
            last = vec![rng.pick(OPERATOR_BYTES)];
        }
        last.push(match rng.u32(..40) {
            0 => rng.pick(b"a0 \n\0\""),
            1..5 => rng.pick(PUNCTUATION),
            5..15 => last[0],
            _ => rng.pick(OPERATOR_BYTES),
        });
        if last.len() == longest || rng.percent(80) {
            operators.push(last.clone());
        }
    }
    let text = |bytes| String::from_utf8(bytes).unwrap();
    operators.into_iter().map(text).collect()
}
