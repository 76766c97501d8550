//! Packs the resolutions' sets of followers into a few bits.

use super::super::bytes;
use super::mode::{Next, Resolution};

/// Sets of followers, in groups. A byte that follows one set of a group overturns them all,
/// which only sends a few more candidates the slower way.
pub struct Followers {
    groups: Vec<Next>,
    fold: bool,
}

impl Followers {
    /// At most `room` groups, of which one holds each of `sets`.
    pub fn of(sets: &[Next], room: usize, fold: bool) -> Self {
        let (mut groups, mut seen) = (Vec::new(), vec![Next::default()]);
        for set in sets {
            if seen.contains(set) {
                continue;
            }
            if seen.len() < REMEMBERED {
                seen.push(*set);
            } else if groups.iter().any(|group: &Next| group.holds(*set)) {
                continue;
            }
            groups.push(*set);
            if groups.len() > room {
                let (kept, dropped) = nearest_pair(&groups);
                groups[kept] = groups[kept].union(groups[dropped]);
                groups.swap_remove(dropped);
            }
        }
        Self { groups, fold }
    }

    /// A bit for each group that `byte` follows.
    pub fn after(&self, byte: u8) -> u16 {
        let mut bits = 0;
        for (index, group) in self.groups.iter().enumerate() {
            let (ascii, byte) = match self.fold {
                true => (bytes::lowered(group.ascii), byte.to_ascii_lowercase()),
                false => (group.ascii, byte),
            };
            if bytes::has(ascii, byte) || (group.high && byte > 127) {
                bits |= 1 << index;
            }
        }
        bits
    }

    /// The bit of the least group that holds the resolution's followers, if it has any.
    pub fn group(&self, resolution: Resolution) -> u16 {
        if resolution.followers == Next::default() {
            return 0;
        }
        let mut least = None;
        for (index, group) in self.groups.iter().enumerate() {
            let size = cost(group.ascii);
            if group.holds(resolution.followers) && least.is_none_or(|(_, least)| size < least) {
                least = Some((index, size));
            }
        }
        1 << least.expect("every set is in some group").0
    }
}

/// Past this many distinct sets, one that a group holds is not weighed for a group of its own.
const REMEMBERED: usize = 256;

/// The harm in taking these bytes for followers.
fn cost(set: bytes::Ascii) -> u32 {
    // Blanks and these marks follow tokens so often that gaining one would cost a group dearly.
    const COMMON: bytes::Ascii = bytes::set_of(b" \t\n\r(),;.");
    set.count_ones() + 16 * (set & COMMON).count_ones()
}

/// The two groups that differ least, the earlier first.
fn nearest_pair(groups: &[Next]) -> (usize, usize) {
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
