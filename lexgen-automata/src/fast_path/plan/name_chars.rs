//! Finds the non-ASCII name characters, which the engine may treat as it does the bytes of a word.
//!
//! Such a character leads from the start to the state where names settle, leads from any state of
//! a word to where that word settles, and never goes on from skipped space.

use super::candidates::Resolutions;
use super::resolution::Resolution;
use super::roles::Roles;
use crate::dfa::StateId;
use crate::fast_path::chars::{BLOCKS, Bitmap, SHORT_BLOCKS};
use crate::fast_path::view::DfaView;

/// Rows that differ above ASCII are few: the start, the name, and a caseless `k` or `s`.
/// With more than this, the search would cost more than it is worth.
const MAX_ROWS: usize = 64;

/// Their table in a `Plan`, and the resolution of a word that starts with one.
pub fn find(dfa: &DfaView<'_>, roles: &Roles, all: &Resolutions) -> Option<(Vec<u8>, Resolution)> {
    let name = dfa.looping_token(dfa.next(roles.start, b'z'), b'z')?;
    let spaces = &roles.space_states;
    let is_in_doubt = |&space: &StateId| dfa.doubt(space).bytes.high != 0;
    // Bytes that are not known to be UTF-8 would have to be checked as well.
    if !dfa.utf8
        || !dfa.edges(name).high
        || roles.word & !dfa.edges(name).loops != 0
        || spaces.iter().any(is_in_doubt)
    {
        return None;
    }
    // Each state, with where such a character must lead from it. One of each row is enough.
    let mut demands = [&[(roles.start, name), (name, name)], &all.word_states[..]].concat();
    demands.extend(spaces.iter().map(|&space| (space, StateId::DEAD)));
    let mut rows = Vec::new();
    demands.retain(|&(state, target)| {
        let row = (dfa.high_row(state), target);
        let is_new = rows.len() <= MAX_ROWS && !rows.contains(&row);
        rows.extend(is_new.then_some(row));
        is_new
    });
    if demands.len() > MAX_ROWS {
        return None;
    }

    let mut chars = Bitmap(vec![u64::MAX; BLOCKS]);
    for (state, target) in demands {
        let (mut reaching, must_die) = (Bitmap::empty(), target == StateId::DEAD);
        let edges = dfa.char_edges(state);
        for (to, ranges) in edges.iter().flat_map(|edges| &edges.targets) {
            if *to == target || must_die {
                reaching.add(ranges);
            }
        }
        for (word, &reaching) in chars.0.iter_mut().zip(&reaching.0) {
            *word &= if must_die { !reaching } else { reaching };
        }
    }
    if chars.0.iter().all(|&word| word == 0) {
        return None;
    }
    let mut table = Vec::new();
    for word in &chars.0[..SHORT_BLOCKS] {
        table.extend_from_slice(&word.to_le_bytes());
    }
    for words in chars.0.chunks(8) {
        table.push((words.iter()).rfold(0, |full, &word| full << 1 | u8::from(word == u64::MAX)));
    }
    // The first block is ASCII and so empty. A block that does not fit is left to the direct tier.
    table.extend(chars.two_levels().0);
    Some((table, dfa.resolution_before(&[name], roles.word)?))
}
