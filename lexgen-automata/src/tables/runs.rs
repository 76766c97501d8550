//! States that loop on nearly every byte, which a vector can run through.

use std::ops::RangeInclusive;

use lexgen_runtime::__private::Run;

use super::bytes::{self, Ascii, EdgeCache};
use crate::dfa::{Dfa, StateId, StateKind};
use crate::sets::IdSet;

/// The run of `state`, if the bytes that leave it are few enough for the engine's test.
/// A run may stop at more bytes than it must: the walk then just goes on.
pub fn run_of(
    dfa: &Dfa,
    edges: &EdgeCache<'_>,
    state: StateId,
    utf8: bool,
) -> Option<[u8; Run::SIZE]> {
    let leaving = !edges.of(state).to(state);
    if leaving.count_ones() > 40 {
        return None;
    }
    // The lowest bytes that leave go to the range test, until three at most are left.
    let mut stops: Vec<u8> = bytes::members(leaving).collect();
    let ranged = stops.len().saturating_sub(3);
    let last_low = stops.drain(..ranged).next_back();
    if last_low.is_some_and(|byte| byte > b' ') {
        return None;
    }
    let (shift, limit) = match (high_bytes_return(dfa, state, state, utf8), last_low) {
        (true, last_low) => (0, last_low.unwrap_or(0)),
        (false, None) => (0x80, 0x7F),
        (false, Some(last_low)) => (0x80, 0x80 + last_low),
    };

    let mut run = [0; Run::SIZE];
    (run[Run::SHIFT], run[Run::LIMIT]) = (shift, limit);
    let paired = (0..stops.len()).find_map(|at| Some((at, closer(dfa, state, stops[at])?)));
    if let Some((at, next)) = paired {
        stops.swap(0, at);
        (run[Run::PAIR], run[Run::PAIR_MASK]) = (next, 0xFF);
    }
    // The spare places hold NUL.
    run[Run::STOPS..][..stops.len()].copy_from_slice(&stops);
    Some(run)
}

/// The one byte after which it matters that `state` has read `byte`, as `/` after `*`.
fn closer(dfa: &Dfa, state: StateId, byte: u8) -> Option<u8> {
    let after = dfa.next(state, byte);
    let plain = |state: StateId| dfa.kinds[state.index()] == StateKind::Plain;
    if after == StateId::DEAD || !plain(state) || !plain(after) {
        return None;
    }
    let mut differing = (0..=255).filter(|&next| dfa.next(state, next) != dfa.next(after, next));
    differing.next().filter(|_| differing.next().is_none())
}

/// Whether everything above ASCII leads from `from` to `to`: every such character if the
/// source is known to be UTF-8, and else every such byte.
pub fn high_bytes_return(dfa: &Dfa, from: StateId, to: StateId, utf8: bool) -> bool {
    const MORE: RangeInclusive<u8> = 0x80..=0xBF;
    // The well-formed sequences, from table 3-7 of the Unicode Standard.
    const SEQUENCES: [&[RangeInclusive<u8>]; 8] = [
        &[0xC2..=0xDF, MORE],
        &[0xE0..=0xE0, 0xA0..=0xBF, MORE],
        &[0xE1..=0xEC, MORE, MORE],
        &[0xED..=0xED, 0x80..=0x9F, MORE],
        &[0xEE..=0xEF, MORE, MORE],
        &[0xF0..=0xF0, 0x90..=0xBF, MORE, MORE],
        &[0xF1..=0xF3, MORE, MORE, MORE],
        &[0xF4..=0xF4, 0x80..=0x8F, MORE, MORE],
    ];
    let sequences: &[&[RangeInclusive<u8>]] = if utf8 { &SEQUENCES } else { &[&[0x80..=0xFF]] };
    sequences.iter().all(|sequence| {
        let mut states = IdSet::of(from);
        for range in *sequence {
            let mut next = IdSet::default();
            for state in states.iter() {
                let mut last = None;
                for target in range.clone().map(|byte| dfa.next(state, byte)) {
                    if last.replace(target) != Some(target) {
                        next.insert(target);
                    }
                }
            }
            if next.contains(StateId::DEAD) {
                return false;
            }
            states = next;
        }
        states.len() == 1 && states.contains(to)
    })
}

/// Whether `state` loops on all of `set`.
pub fn loops_on(edges: &EdgeCache<'_>, state: StateId, set: Ascii) -> bool {
    edges.of(state).to(state) & set == set
}
