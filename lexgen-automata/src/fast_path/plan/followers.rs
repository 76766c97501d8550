//! Packs the resolutions' sets of followers into a few bits.
//!
//! A resolution has the bit of one *group* that holds its followers, and each byte has the bits of
//! the groups that it is in. So one AND tells whether the next byte overturns a resolution. A group
//! that is larger than a set only sends a few more candidates the slower way.

use super::resolution::Resolution;
use crate::fast_path::bytes::{self, Ascii, ByteSet};

/// Past this many distinct sets, one that a group holds is not weighed for a group of its own.
const REMEMBERED: usize = 256;
/// Blanks and these marks follow tokens so often that a group pays dearly for gaining one.
const COMMON: Ascii = bytes::set_of(b" \t\n\r(),;.");
const COMMON_COST: u32 = 16;

pub struct Followers {
    groups: Vec<ByteSet>,
    fold: bool,
}

impl Followers {
    /// At most `room` groups, of which one holds the followers of each resolution.
    pub fn of(resolutions: &[Option<Resolution>], room: u32, fold: bool) -> Self {
        let (mut groups, mut seen) = (Vec::new(), vec![ByteSet::NONE]);
        for &Resolution { followers, .. } in resolutions.iter().flatten() {
            if seen.contains(&followers) {
                continue;
            } else if seen.len() < REMEMBERED {
                seen.push(followers);
            } else if groups.iter().any(|&group| group | followers == group) {
                continue;
            }
            groups.push(followers);
            if groups.len() > room as usize {
                let (kept, dropped) = nearest_pair(&groups);
                groups[kept] = groups[kept] | groups[dropped];
                groups.swap_remove(dropped);
            }
        }
        Self { groups, fold }
    }

    /// For each byte, a bit for each group that it is in.
    pub fn by_byte(&self) -> [u16; 256] {
        let mut bits = [0; 256];
        for (index, &(mut group)) in self.groups.iter().enumerate() {
            if self.fold {
                let small = bytes::lowered(group.ascii);
                group.ascii = small | small >> bytes::CASE & bytes::UPPER;
            }
            (group.members()).for_each(|byte| bits[usize::from(byte)] |= 1 << index);
        }
        bits
    }

    /// The bit of the least group that holds the resolution's followers, if it has any.
    pub fn group(&self, Resolution { followers, .. }: Resolution) -> u16 {
        if followers.is_empty() {
            return 0;
        }
        let groups = self.groups.iter().enumerate();
        let holding = groups.filter(|&(_, &group)| group | followers == group);
        let least = holding.min_by_key(|(_, group)| cost(group.ascii));
        1 << least.expect("every set is in some group").0
    }
}

/// The harm in taking these bytes for followers.
fn cost(set: Ascii) -> u32 {
    set.count_ones() + COMMON_COST * (set & COMMON).count_ones()
}

/// The two groups that differ least, the earlier first.
fn nearest_pair(groups: &[ByteSet]) -> (usize, usize) {
    let (mut least, mut pair) = (u32::MAX, (0, 1));
    for later in 0..groups.len() {
        for earlier in 0..later {
            let distance = cost(groups[earlier].ascii ^ groups[later].ascii);
            if distance < least {
                (least, pair) = (distance, (earlier, later));
            }
        }
    }
    pair
}
