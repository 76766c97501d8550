//! Takes keywords out of the DFA.
//!
//! Keywords make a tree of states that hangs over the state in which names loop. Where all ways
//! through that tree can be listed, its first bytes get one run over the bytes of names, and then a
//! look-up in a perfect hash. A word whose state has edges of its own, as `r` has before a raw
//! string, is looked up as an arm that leads to that state's nodes.

use lexgen_runtime::__private::{Ending, Keywords};

use super::super::bytes::{self, Ascii, ByteSet, LETTERS, UPPER};
use super::super::hash::PerfectHash;
use super::build::{Edge, Mark};
use super::graph::{Exit, NodeId, Op, WordTable};
use super::nodes::{Builder, Context, Entry, Fallback, Key, Scope};
use crate::dfa::StateId;
use crate::util::map::Map;

/// A loop on fewer bytes than this is no name.
const LEAST_NAME_BYTES: u32 = 26;
/// An edge on more bytes than this is a class, and not a step of a keyword.
const MAX_STEP_BYTES: u32 = 10;
/// The longest keyword, the most states in the tree under one first byte, and the most keywords.
const MAX_LEN: usize = 48;
const MAX_VISITS: usize = 8192;
const MAX_WORDS: usize = 30_000;
/// The bit that a small letter has and its capital lacks.
const CASE: u8 = 0x20;

const CONTEXT: Context = Context {
    scope: Scope::Token,
    fallback: Fallback::BailOut,
};

/// The first bytes whose words share a hash.
struct Group {
    /// Where names loop, and on which bytes.
    name: StateId,
    bytes: Ascii,
    fold: bool,
    firsts: Ascii,
    /// The words that do not lead to `name`, with the states that they do lead to.
    words: Vec<(Vec<u8>, StateId)>,
}

impl Builder<'_> {
    /// The arms from `start` that lead to a look-up.
    pub fn words(&mut self, start: StateId) -> Vec<Edge> {
        let mut groups: Vec<Group> = Vec::new();
        let mut names = [None; 128];
        for &(state, on) in &self.edges.of(start).targets {
            let name = self.name_after(state);
            bytes::members(on).for_each(|first| names[usize::from(first)] = name);
        }
        // Bytes that start no keyword come last, and join any group that has their name.
        let mut plain = Vec::new();
        for first in 0..128 {
            let Some(name) = names[usize::from(first)] else {
                continue;
            };
            let (state, bytes) = (self.dfa.next(start, first), self.edges.of(name).to(name));
            let has_twin = match first.is_ascii_alphabetic() {
                true => self.dfa.next(start, first ^ CASE) != state,
                false => names[usize::from(first ^ CASE)] == Some(name),
            };
            if state == name {
                plain.push((first, name, has_twin));
                continue;
            }
            let folds = [true, false]
                .into_iter()
                .filter(|&fold| !fold || !has_twin && can_fold(bytes));
            let Some((fold, words)) = folds
                .into_iter()
                .find_map(|fold| Some((fold, self.list(first, state, name, fold)?)))
            else {
                continue;
            };
            let index = groups
                .iter()
                .position(|group| (group.name, group.fold) == (name, fold));
            let index = index.unwrap_or_else(|| {
                groups.push(Group {
                    name,
                    bytes,
                    fold,
                    firsts: 0,
                    words: Vec::new(),
                });
                groups.len() - 1
            });
            groups[index].firsts |= bytes::only(first);
            // A capital has the same words as its small letter.
            if !(fold && first.is_ascii_uppercase()) {
                groups[index].words.extend(words);
            }
        }
        for (first, name, has_twin) in plain {
            if let Some(group) = groups
                .iter_mut()
                .find(|group| group.name == name && !(group.fold && has_twin))
            {
                group.firsts |= bytes::only(first);
            }
        }
        let arms = groups
            .iter()
            .filter_map(|group| Some((ByteSet::ascii(group.firsts), true, self.look_up(group)?)));
        arms.collect()
    }

    /// The state in which names loop, if `state` leads to one.
    fn name_after(&self, state: StateId) -> Option<StateId> {
        b"zqZQ".iter().find_map(|&byte| {
            let settled = (0..MAX_LEN).fold(state, |state, _| self.dfa.next(state, byte));
            let bytes = self.edges.of(settled).to(settled);
            let is_sure = self.answered.doubt(settled).1.ascii & bytes == 0;
            (bytes.count_ones() >= LEAST_NAME_BYTES && is_sure && self.ending(settled).is_some())
                .then_some(settled)
        })
    }

    /// All the words from `first`, which leads to `state`, that do not lead to `name`.
    fn list(
        &self,
        first: u8,
        state: StateId,
        name: StateId,
        fold: bool,
    ) -> Option<Vec<(Vec<u8>, StateId)>> {
        let bytes = self.edges.of(name).to(name);
        let (mut open, mut words) = (vec![(vec![first], state)], Vec::new());
        while let Some((text, state)) = open.pop() {
            let edges = self.edges.of(state);
            if edges.live & !self.answered.doubt(state).1.ascii & bytes != bytes
                || text.len() > MAX_LEN
                || words.len() > MAX_VISITS
            {
                return None;
            }
            for &(next, on) in edges.targets.iter().filter(|edge| edge.0 != name) {
                let on = on & bytes;
                if on.count_ones() > MAX_STEP_BYTES
                    || fold && (on & UPPER) << CASE != on & LETTERS & !UPPER
                {
                    return None;
                }
                for byte in bytes::members(if fold { on & !UPPER } else { on }) {
                    open.push(([&text[..], &[byte]].concat(), next));
                }
            }
            words.push((text, state));
        }
        Some(words)
    }

    /// The nodes after a first byte of `group`, unless it has no keyword.
    fn look_up(&mut self, group: &Group) -> Option<NodeId> {
        let (name, bytes, usual) = (
            group.name,
            ByteSet::ascii(group.bytes),
            self.ending(group.name)?,
        );
        // The bytes above ASCII before which some word is not like a name, as a caseless `k` is not.
        let mut unlike = ByteSet::NONE;
        let (mut entries, mut arms) = (Vec::new(), Vec::new());
        let mut endings: Map<StateId, Ending> = Map::default();
        for (text, state) in &group.words {
            let ending = *endings.get_or_insert_with(state, || {
                let differing = self.differences(*state, name) & !bytes;
                match self.ending(*state).filter(|_| differing.ascii == 0) {
                    Some(ending) => {
                        unlike = unlike | differing;
                        ending
                    }
                    None => {
                        arms.push(*state);
                        Ending(Ending::FAR + arms.len().min(MAX_WORDS) as u32)
                    }
                }
            });
            if ending != usual {
                // The first arm bails out, for all that a key is too short to tell apart.
                let is_long = text.len() > Keywords::MAX_LEN;
                entries.push((
                    &text[..],
                    if is_long { Ending(Ending::FAR) } else { ending },
                ));
            }
        }
        if entries.is_empty() || entries.len() >= MAX_WORDS {
            return None;
        }
        for (_, state) in &group.words {
            self.is_hashed[state.index()] = true;
        }
        let table = table(&entries, group.fold, usual)?;
        let run = self.run(bytes, None)?;
        let (stop, bail_out) = (self.exit(Exit::Marked), self.exit(Exit::BailOut));
        let key = Key {
            state: name,
            entry: Entry::After(bytes),
            context: CONTEXT,
        };
        let mut edges = self.arms(key, bytes | unlike, stop, Some(Mark::AsLookedUp));
        edges.push((unlike, false, bail_out));
        let mut targets = Vec::new();
        if entries.iter().any(|entry| entry.1.0 >= Ending::FAR) {
            targets.push(bail_out);
            targets.extend(
                arms.iter()
                    .map(|&state| self.request(Key { state, ..key }, false)),
            );
        }
        targets.push(self.marked_branch(name, &edges, stop, Some(Mark::AsLookedUp)));
        let word = self.add(Op::Word(table), targets);
        Some(self.add(run, vec![word]))
    }

    /// The bytes that do not lead from both states to the same one.
    fn differences(&self, one: StateId, other: StateId) -> ByteSet {
        let mut differing = self.answered.doubt(one).1 | self.answered.doubt(other).1;
        let (one, other, mut class) = (self.dfa.row(one), self.dfa.row(other), 0);
        // Plain indexing, since the derive runs this unoptimised on every state of every keyword.
        while class < one.len() {
            if one[class].0 != other[class].0 {
                differing = differing | self.edges.classes[class];
            }
            class += 1;
        }
        differing
    }
}

/// Whether setting `CASE` makes no two of `bytes` alike but a letter's two cases.
fn can_fold(bytes: Ascii) -> bool {
    let has_twin = |byte: u8| bytes::has(bytes, byte ^ CASE);
    bytes & LETTERS == LETTERS && !bytes::members(bytes & !LETTERS).any(has_twin)
}

fn table(entries: &[(&[u8], Ending)], fold: bool, usual: Ending) -> Option<WordTable> {
    let (mut known, mut keys) = (Map::default(), Vec::new());
    for &(text, ending) in entries {
        let mut bytes = [0; Keywords::MAX_LEN];
        for (slot, byte) in bytes.iter_mut().zip(text) {
            *slot = if fold { byte | CASE } else { *byte };
        }
        let key = u128::from_le_bytes(bytes);
        let key = (
            [key as u64, (key >> 64) as u64],
            text.len().min(Keywords::MAX_LEN + 1),
        );
        if known.insert(&key, ()) {
            keys.push((key, ending));
        }
    }
    let wide = keys.iter().any(|((_, len), _)| *len > 8);
    let hash = |index: usize, multiplier, bits| {
        let (words, len) = keys[index].0;
        Keywords::hash(words, len, multiplier, bits)
    };
    let hash =
        PerfectHash::flat(keys.len(), &hash).or_else(|| PerfectHash::of(keys.len(), &hash))?;
    let mut table = WordTable {
        multiplier: hash.multiplier,
        displacements: hash.displacement_bytes(),
        keys: Vec::new(),
        values: Vec::new(),
        wide,
        fold,
        usual,
    };
    for slot in &hash.slots {
        let ((words, len), ending) = slot.map_or((([0; 2], 0), usual), |index| keys[index]);
        for word in &words[..=usize::from(wide)] {
            table.keys.extend_from_slice(&word.to_le_bytes());
        }
        table
            .values
            .extend_from_slice(&(ending.0 | (len as u32) << 16).to_le_bytes());
    }
    Some(table)
}
