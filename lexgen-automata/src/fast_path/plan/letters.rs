//! Name characters above ASCII: those that can stand anywhere in a word.

use super::super::runs::loops_on;
use super::mode::{Mode, Resolution};
use super::resolutions::Resolutions;
use super::roles::Roles;
use crate::dfa::{ByteDfa, StateId};
use crate::util::map::Map;

/// A bit for each character below U+10000, in leaves of 64.
type Bitmap = [u64; 1024];

/// Rows that differ above ASCII are few: the start, the name, and a caseless `k` or `s`.
/// With more than this, the search would cost more than it is worth.
const MAX_ROWS: usize = 64;

pub struct Letters {
    /// In the engine's format.
    pub table: Vec<u8>,
    /// The resolution of a word that starts with one.
    pub resolution: Resolution,
}

impl Letters {
    /// A non-ASCII name character leads from the start to the state where names settle, leads from
    /// any state of a word to where that word settles, and never goes on from skipped space.
    pub fn of(mode: &Mode<'_>, roles: &Roles, resolutions: &Resolutions) -> Option<Self> {
        let dfa = mode.dfa;
        let name = mode.fixed_point(mode.first.on(b'z'), b'z')?;
        let is_in_doubt = |space: StateId| mode.answered.doubt(space).1.high != 0;
        // Bytes that are not known to be UTF-8 would have to be checked as well.
        if mode.spec.options.bytes
            || roles.space_states.iter().any(is_in_doubt)
            || !mode.edges.of(name).high
            || !loops_on(mode.edges, name, roles.word)
        {
            return None;
        }
        let mut resolution = mode.resolution(name)?;
        resolution.followers.ascii &= !roles.word;

        let leads = |row: &[StateId]| -> Vec<StateId> {
            (0xC0..0xF0)
                .map(|byte| row[dfa.classes[byte] as usize])
                .collect()
        };
        let mut demands = vec![(leads(mode.first_row), name), (leads(dfa.row(name)), name)];
        let words = resolutions.word_states.iter().copied();
        for (state, target) in words.chain(
            roles
                .space_states
                .iter()
                .map(|state| (state, StateId::DEAD)),
        ) {
            let demand = (leads(dfa.row(state)), target);
            if !demands.contains(&demand) {
                demands.push(demand);
            }
            if demands.len() > MAX_ROWS {
                return None;
            }
        }

        let mut letters: Bitmap = [u64::MAX; 1024];
        let mut leaves = Map::default();
        let mut done = Map::default();
        for (row, target) in demands {
            for (lead, &state) in row.iter().enumerate() {
                if done.insert(&(lead, state, target), ()) {
                    let mut leaf = |state: StateId| {
                        *leaves.get_or_insert_with(&(state, target), || leaf(dfa, state, target))
                    };
                    match lead.checked_sub(32) {
                        None => letters[lead] &= leaf(state),
                        // Characters below U+0800 take two bytes.
                        Some(top) => {
                            for second in if top == 0 { 32 } else { 0 }..64 {
                                letters[top << 6 | second] &=
                                    leaf(dfa.next(state, 0x80 + second as u8));
                            }
                        }
                    }
                }
            }
        }
        Some(Self {
            table: table(&letters)?,
            resolution,
        })
    }
}

/// The last bytes of a character that lead from `state` to `target`.
fn leaf(dfa: &ByteDfa, state: StateId, target: StateId) -> u64 {
    let (row, mut bits, mut last) = (dfa.row(state), 0, 0);
    while last < 64 {
        bits |= ((row[dfa.classes[0x80 + last] as usize].0 == target.0) as u64) << last;
        last += 1;
    }
    bits
}

/// Each distinct leaf once. Past 256 of them, the rest are left empty.
fn table(letters: &Bitmap) -> Option<Vec<u8>> {
    let mut leaves = vec![0_u64];
    let mut numbers = Map::default();
    numbers.insert(&0, 0);
    let mut table = Vec::new();
    for leaf in &letters[..32] {
        table.extend_from_slice(&leaf.to_le_bytes());
    }
    table.resize(384, 0);
    for block in 0..1024 {
        table[256 + block / 8] |= u8::from(letters[block] == u64::MAX) << (block % 8);
    }
    for &leaf in letters {
        table.push(*numbers.get_or_insert_with(&leaf, || {
            let number = u8::try_from(leaves.len());
            leaves.extend(number.is_ok().then_some(leaf));
            number.unwrap_or(0)
        }));
    }
    for leaf in &leaves {
        table.extend_from_slice(&leaf.to_le_bytes());
    }
    (leaves.len() > 1).then_some(table)
}
