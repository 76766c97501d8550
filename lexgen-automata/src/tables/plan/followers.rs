//! Packs the verdicts' sets of followers into 16 bits.

use std::collections::HashMap;

use lexgen_runtime::__private::Plan;

use super::super::bytes;
use super::mode::{Next, Verdict};
use super::verdicts::Verdicts;

/// One bit is for doubt.
const GROUPS: usize = 15;

/// Sets of followers, in groups. A byte that follows one set of a group overturns them all,
/// which only sends a few more guesses to a walk.
pub struct Followers {
    groups: Vec<Next>,
    group_of: HashMap<Next, usize>,
    fold: bool,
}

impl Followers {
    pub fn of(verdicts: &Verdicts) -> Self {
        let (mut groups, mut group_of): (Vec<Next>, HashMap<Next, usize>) = Default::default();
        for set in verdicts.all().map(|verdict| verdict.followers) {
            if set == Next::default() || group_of.contains_key(&set) {
                continue;
            }
            group_of.insert(set, groups.len());
            groups.push(set);
            if groups.len() > GROUPS {
                let (kept, dropped) = nearest_pair(&groups);
                groups[kept] = groups[kept].union(groups[dropped]);
                groups.swap_remove(dropped);
                for group in group_of.values_mut() {
                    if *group == dropped {
                        *group = kept;
                    } else if *group == GROUPS {
                        *group = dropped;
                    }
                }
            }
        }
        Self {
            groups,
            group_of,
            fold: verdicts.fold,
        }
    }

    /// The groups that `byte` follows.
    pub fn overturned_by(&self, byte: u8) -> u16 {
        let mut bits = Plan::DOUBT as u16;
        for (index, group) in self.groups.iter().enumerate() {
            let ascii = if self.fold {
                bytes::lowered(group.ascii)
            } else {
                group.ascii
            };
            let byte = if self.fold {
                byte.to_ascii_lowercase()
            } else {
                byte
            };
            if bytes::has(ascii, byte) || (group.high && byte > 127) {
                bits |= 2 << index;
            }
        }
        bits
    }

    pub fn encode(&self, verdict: Option<Verdict>) -> u32 {
        verdict.map_or(Plan::DOUBT, |verdict| {
            let group = self
                .group_of
                .get(&verdict.followers)
                .map_or(0, |group| 2 << group);
            u32::from(verdict.rule) << 16 | group
        })
    }
}

/// The two groups that differ in the fewest bytes, the earlier first.
fn nearest_pair(groups: &[Next]) -> (usize, usize) {
    // Blanks and these marks follow tokens so often that gaining one would cost a group dearly.
    let common = b" \t\n\r(),;."
        .iter()
        .fold(0, |set, &byte| set | bytes::only(byte));
    let pairs = (0..groups.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
    let distance = |&(one, other): &(usize, usize)| {
        let differing = groups[one].ascii ^ groups[other].ascii;
        differing.count_ones() + 16 * (differing & common).count_ones()
    };
    pairs.min_by_key(distance).unwrap_or((0, 1))
}
