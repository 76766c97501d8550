//! The length of a pattern's shortest match, which gives a rule its default priority.

use std::collections::BTreeMap;

use super::Matcher;
use crate::model::{Pattern, Unit};

/// The most strings that the search tries.
const BUDGET: usize = 200;

/// The number of characters in the shortest match, if the contract and a short search settle it.
pub fn shortest_match(pattern: &Pattern) -> Option<usize> {
    if !pattern.any(Pattern::is_boolean) {
        return Some(least_length(pattern));
    }
    let has_bytes = |part: &Pattern| match part {
        Pattern::Set(set) => set.bytes,
        _ => matches!(part, Pattern::Not(_, Unit::Byte)),
    };
    if pattern.any(|part| part.is_assertion() || part.is_lazy()) || pattern.any(has_bytes) {
        return None;
    }
    let letters = representatives(pattern);
    let mut strings = vec![String::new()];
    for length in 0..8 {
        let matches = |text: &String| {
            let ends = Matcher::new(text.as_bytes()).ends(pattern, 0);
            ends.contains(&text.len())
        };
        if strings.iter().any(matches) {
            return Some(length);
        }
        if strings.len() * letters.len() > BUDGET {
            break;
        }
        let longer = |text: String| letters.iter().map(move |c| format!("{text}{c}"));
        strings = strings.into_iter().flat_map(longer).collect();
    }
    None
}

/// No match has fewer characters. Exact without assertions and boolean operators.
pub fn least_length(pattern: &Pattern) -> usize {
    match pattern {
        Pattern::Set(_) => 1,
        Pattern::Concat(parts) => parts.iter().map(least_length).sum(),
        Pattern::Alt(parts) => parts.iter().map(least_length).min().unwrap(),
        Pattern::Repeat(body, count) => least_length(body) * count.min as usize,
        Pattern::Defined(body) => least_length(body),
        Pattern::And(pair) | Pattern::Except(pair) => least_length(&pair[0]),
        Pattern::Anchor(_) | Pattern::Ahead(..) | Pattern::Behind(..) | Pattern::Not(..) => 0,
    }
}

/// One character of each kind that the pattern's sets tell apart.
fn representatives(pattern: &Pattern) -> Vec<char> {
    let sets = pattern.sets();
    let ranges = sets.iter().flat_map(|set| &set.ranges);
    let edges = ranges.flat_map(|&(low, high)| [low, high + 1]);
    let kind = |c: char| -> Vec<bool> { sets.iter().map(|set| set.contains(c as u32)).collect() };
    let letters = edges.chain([0, 0xE000]).filter_map(char::from_u32);
    let by_kind: BTreeMap<_, _> = letters.map(|c| (kind(c), c)).collect();
    by_kind.into_values().collect()
}
