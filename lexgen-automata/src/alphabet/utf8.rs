//! A map from characters to values, spelt out in UTF-8.
//!
//! A character above ASCII is a leading byte and up to three continuation bytes. Either kind has
//! 64 values, so the map is a trie with 64 entries in each node.

use crate::util::intern::Interner;

/// No character is spelt this way, or it has no value.
pub const NONE: u32 = u32::MAX;
/// The least continuation byte, which is also the number of ASCII characters.
pub const FIRST_CONTINUATION: usize = 0x80;
pub const FIRST_LEAD: usize = 0xC0;
/// The number of continuation bytes, and of leading bytes. Each carries six bits at most.
pub const FANOUT: usize = 64;

/// The non-ASCII characters as a trie in which equal subtrees are one node.
/// A node's children have lower numbers than it.
pub struct Trie {
    /// The node after each leading byte.
    pub leads: [u32; FANOUT],
    /// An entry per continuation byte, and then the number of bytes left to read.
    nodes: Interner,
}

struct Builder<'a> {
    starts: &'a [u32],
    values: &'a [u32],
    /// The interval that holds the character last looked at. It only moves forward.
    at: usize,
    nodes: Interner,
}

impl Trie {
    /// Characters from `starts[i]` up to the next start have the value `values[i]`.
    pub fn new(starts: &[u32], values: &[u32]) -> Self {
        let mut builder = Builder {
            starts,
            values,
            at: 0,
            nodes: Interner::default(),
        };
        let leads = std::array::from_fn(|index| {
            let lead = (FIRST_LEAD + index) as u32;
            // The ranges leave out overlong forms, surrogates and what lies past U+10FFFF.
            match lead {
                ..0xC2 | 0xF5.. => NONE,
                0xC2..0xE0 => builder.node((lead & 0x1F) << 6, 1, 0, 64),
                0xE0 => builder.node(0, 2, 32, 64),
                0xED => builder.node(0xD000, 2, 0, 32),
                0xE1..0xF0 => builder.node((lead & 0xF) << 12, 2, 0, 64),
                0xF0 => builder.node(0, 3, 16, 64),
                0xF4 => builder.node(0x10_0000, 3, 0, 16),
                _ => builder.node((lead & 7) << 18, 3, 0, 64),
            }
        });
        Self {
            leads,
            nodes: builder.nodes,
        }
    }

    /// Drops the characters whose leading byte is not in `text`.
    pub fn keep_leads_of(&mut self, text: &[u8]) {
        let all = std::mem::replace(&mut self.leads, [NONE; FANOUT]);
        for &byte in text {
            if let Some(index) = usize::from(byte).checked_sub(FIRST_LEAD) {
                self.leads[index] = all[index];
            }
        }
    }

    pub fn node_count(&self) -> usize {
        self.nodes.count()
    }

    /// A number that nodes share if they spell the same bytes, whatever their values.
    /// Where every character has a value, the depth and the two end entries decide that.
    pub fn shape(&self, node: usize) -> u32 {
        let entries = self.nodes.get(node);
        let from_first = u32::from(entries[0] != NONE);
        let to_last = u32::from(entries[FANOUT - 1] != NONE);
        4 * entries[FANOUT] + 2 * from_first + to_last
    }

    /// What follows each continuation byte, and whether those are values and not nodes.
    pub fn node(&self, node: usize) -> (&[u32], bool) {
        let (entries, depth) = self.nodes.get(node).split_at(FANOUT);
        (entries, depth[0] == 1)
    }
}

impl Builder<'_> {
    /// The node for the characters from `base` that have `depth` bytes left, of which the
    /// next is among the continuation bytes `from..to`.
    fn node(&mut self, base: u32, depth: u32, from: usize, to: usize) -> u32 {
        let shift = 6 * (depth - 1);
        let mut entries = [NONE; FANOUT + 1];
        let mut index = from;
        while index < to {
            let first = base + ((index as u32) << shift);
            while self.at + 1 < self.starts.len() && self.starts[self.at + 1] <= first {
                self.at += 1;
            }
            let end = self.starts.get(self.at + 1).map_or(NONE, |&end| end);
            let entry = match depth {
                1 => self.values[self.at],
                _ => self.node(first, depth - 1, 0, FANOUT),
            };
            // Entries that lie wholly within this interval are alike.
            let alike = ((end - first) >> shift) as usize;
            let stop = to.min(index + alike.max(1));
            while index < stop {
                entries[index] = entry;
                index += 1;
            }
        }
        if entries[..FANOUT] == [NONE; FANOUT] {
            return NONE;
        }
        entries[FANOUT] = depth;
        self.nodes.intern(&entries).0 as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn look_up(trie: &Trie, bytes: &[u8]) -> u32 {
        let mut entry = trie.leads[bytes[0] as usize - FIRST_LEAD];
        for &byte in &bytes[1..] {
            if entry != NONE {
                entry = trie.node(entry as usize).0[byte as usize - FIRST_CONTINUATION];
            }
        }
        entry
    }

    #[test]
    fn characters_on_both_sides_of_every_bound_have_their_values() {
        let starts = [0, 0xE9, 0x7FF, 0x801, 0xD800, 0xFFFF, 0x1_0040, 0x10_FFFF];
        let values = [0, 1, NONE, 2, 3, 1, 4, 5];
        let trie = Trie::new(&starts, &values);
        let near = |&bound: &u32| bound.saturating_sub(70).max(0x80)..bound + 70;
        let codes = starts.iter().chain(&[0xE000]).flat_map(near);
        for c in codes.filter_map(char::from_u32) {
            let value = values[starts.partition_point(|&start| start <= c as u32) - 1];
            assert_eq!(look_up(&trie, c.to_string().as_bytes()), value, "{c:?}");
        }
    }

    #[test]
    fn what_is_not_utf8_has_no_value() {
        let trie = Trie::new(&[0], &[7]);
        assert_eq!(trie.node_count(), 7);
        let overlong: [&[u8]; 2] = [b"\xE0\x9F\xBF", b"\xF0\x8F\xBF\xBF"];
        let not_scalars: [&[u8]; 2] = [b"\xED\xA0\x80", b"\xF4\x90\x80\x80"];
        for bytes in overlong.into_iter().chain(not_scalars) {
            assert_eq!(look_up(&trie, bytes), NONE);
        }
    }
}
