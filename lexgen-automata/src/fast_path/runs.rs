//! Questions about states that loop on many bytes.

use std::ops::RangeInclusive;

use super::bytes::{Ascii, EdgeCache};
use crate::dfa::{ByteDfa, StateId, StateKind};
use crate::util::sets::IdSet;

/// The one byte after which it matters that `state` has read `byte`, as `/` after `*`.
pub fn closer(dfa: &ByteDfa, state: StateId, byte: u8) -> Option<u8> {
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
pub fn high_bytes_return(dfa: &ByteDfa, from: StateId, to: StateId, utf8: bool) -> bool {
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
