//! The match that a backtracking matcher finds first, for lazy repeats beside look-around and
//! boolean operators.

use std::collections::BTreeSet;

use super::Matcher;
use crate::model::{Count, Pattern};

/// The ends of all matches from `start`, in the order that backtracking first reaches them.
///
/// No repeat may have a nullable body: backtracking matchers disagree about those.
pub fn preferred_ends(matcher: &Matcher, pattern: &Pattern, start: usize) -> Vec<usize> {
    let from = |part, at| preferred_ends(matcher, part, at);
    match pattern {
        Pattern::Concat(parts) => parts.iter().fold(vec![start], |starts, part| {
            first_of_each(starts.into_iter().flat_map(|at| from(part, at)))
        }),
        Pattern::Alt(parts) => first_of_each(parts.iter().flat_map(|part| from(part, start))),
        Pattern::Defined(body) => from(body, start),
        Pattern::Repeat(body, count) => {
            let mut ends = Vec::new();
            let turn = |at| from(body, at);
            repeat(&turn, *count, start, &mut BTreeSet::new(), &mut ends);
            first_of_each(ends)
        }
        // A lazy first operand matches only where it has no shorter match that it prefers.
        Pattern::And(pair) | Pattern::Except(pair) if pair[0].any(Pattern::is_lazy) => {
            let (all, mut shortest) = (matcher.ends(pattern, start), usize::MAX);
            let mut ends = from(&pair[0], start);
            ends.retain(|&end| {
                shortest = shortest.min(end);
                end == shortest && all.contains(&end)
            });
            ends
        }
        // Any other boolean operator is greedy.
        _ => matcher.ends(pattern, start).into_iter().rev().collect(),
    }
}

fn repeat(
    turn: &dyn Fn(usize) -> Vec<usize>,
    left: Count,
    at: usize,
    tried: &mut BTreeSet<(usize, u32, Option<u32>)>,
    ends: &mut Vec<usize>,
) {
    if !tried.insert((at, left.min, left.max)) {
        return;
    }
    if left.min == 0 && left.lazy {
        ends.push(at);
    }
    if left.max != Some(0) {
        let fewer = Count {
            min: left.min.saturating_sub(1),
            max: left.max.map(|max| max - 1),
            lazy: left.lazy,
        };
        for next in turn(at) {
            repeat(turn, fewer, next, tried, ends);
        }
    }
    if left.min == 0 && !left.lazy {
        ends.push(at);
    }
}

fn first_of_each(ends: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut seen = BTreeSet::new();
    ends.into_iter().filter(|&end| seen.insert(end)).collect()
}
