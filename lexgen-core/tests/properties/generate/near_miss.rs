//! Small changes to a pattern, which leave it looking like a shape that it no longer has.

use fastrand::Rng;

use super::Choose;
use crate::model::{Pattern, Set, escape};

/// Bytes that fast paths give a part to, and their neighbours.
const SPECIAL: &[char] = &[
    ' ', ' ', '\n', '\r', '\t', '\0', '\x1f', '\x7f', '"', '"', '\'', '\\', '.', '.', '-', '-',
    '+', '*', '/', '_', '$', '=', '<', '!', '(', '0', '0', '5', '9', 'a', 'e', 'k', 'z', 'A', 'E',
    'Z', 'é', '\u{2028}', '🦀',
];

/// Changes one node of a greedy pattern.
pub fn near_miss(rng: &mut Rng, pattern: &mut Pattern) {
    let count = pattern.parts().len();
    if count > 0 && rng.percent(80) {
        let part = &mut pattern.parts_mut()[rng.usize(..count)];
        return near_miss(rng, part);
    }
    let old = pattern.clone();
    let changed = match &old {
        Pattern::Set(set) if !set.bytes && set.text.starts_with('[') && rng.percent(75) => {
            similar_set(rng, set)
        }
        Pattern::Repeat(body, count) if rng.percent(60) => {
            let (body, min) = ((**body).clone(), count.min);
            match rng.u32(..4) {
                0 => body.repeat(min + 1, count.max.map(|max| max + 1)),
                1 => body.repeat(min, Some(min + rng.pick(&[1, 2, 7, 8, 9]))),
                2 => Pattern::Concat(vec![body.clone(), body]).repeat(min, count.max),
                // The first turn differs from the rest.
                _ => {
                    let mut first = body.clone();
                    near_miss(rng, &mut first);
                    let rest = Pattern::Concat(vec![first, body.repeat(0, count.max)]);
                    rest.repeat(min.min(1), Some(1))
                }
            }
        }
        _ => {
            let letter = Pattern::set(&escape(rng.pick(SPECIAL)));
            match rng.u32(..6) {
                0 => Pattern::Alt(vec![old, letter]),
                1 => Pattern::Concat(vec![old, letter]),
                2 => Pattern::Concat(vec![old, letter.repeat(0, Some(1))]),
                3 => Pattern::Concat(vec![letter.repeat(0, Some(1)), old]),
                4 => Pattern::Concat(vec![
                    old.clone(),
                    Pattern::Concat(vec![letter, old]).repeat(0, Some(1)),
                ]),
                _ => letter,
            }
        }
    };
    *pattern = changed;
}

/// The set with one member more or one fewer.
fn similar_set(rng: &mut Rng, set: &Set) -> Pattern {
    let letter = if rng.percent(80) {
        rng.pick(SPECIAL)
    } else {
        rng.char('\0'..='\x7f')
    };
    let only = set.ranges == [(letter as u32, letter as u32)];
    let operator = if set.contains(letter as u32) && !only {
        "--"
    } else {
        ""
    };
    Pattern::set(&format!("[{}{operator}{}]", set.text, escape(letter)))
}
