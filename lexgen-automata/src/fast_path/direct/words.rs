//! Takes keywords out of the graph and into a perfect hash.
//!
//! A first byte whose keywords can all be listed gets one run over the bytes of names, and then a
//! look-up. A word whose state has edges of its own, as `r` has before a raw string, is looked up
//! as an arm that leads to that state's nodes.

use lexgen_runtime::__private::{Ending, Keywords};

use super::builder::{BAIL_OUT, Builder, Edge, Entry, Fallback, Scope};
use super::graph::{Exit, NodeId, Op, WordTable};
use super::states::Mark;
use crate::dfa::StateId;
use crate::fast_path::bytes::{self, Ascii, ByteSet, CASE, LETTERS, only};
use crate::fast_path::hash::PerfectHash;
use crate::fast_path::keywords::{Names, Prefix};
use crate::util::map::Map;

/// A loop on fewer bytes than the alphabet has is no name.
const LEAST_NAME_BYTES: u32 = 26;
/// An edge on more bytes than the digits is a class, and not a step of a keyword.
const MAX_STEP_BYTES: u32 = 10;
/// Bounds the search for keywords after each first byte.
const MAX_VISITS: usize = 8192;
/// The most words in a hash. An ending has room to number an arm for each.
const MAX_WORDS: usize = 30_000;

/// The first bytes whose words share a hash.
struct Group {
    names: Names,
    firsts: Ascii,
    /// The words that are not like any name, each of which leads to one state.
    words: Vec<Prefix>,
}

impl Builder<'_> {
    /// The arms from `start` that lead to a look-up.
    pub fn words(&mut self, start: StateId) -> Vec<Edge> {
        let (dfa, mut name_of) = (self.dfa, [None; 128]);
        for &(state, on) in &dfa.edges(start).targets {
            let name = self.name_after(state);
            bytes::members(on).for_each(|first| name_of[usize::from(first)] = name);
        }
        let (mut groups, mut plain) = (Vec::<Group>::new(), Vec::new());
        for (first, name) in (0..).zip(name_of) {
            let Some(name) = name else { continue };
            // Whether folding case would confuse this first byte with another.
            let has_twin = match u8::is_ascii_alphabetic(&first) {
                true => dfa.next(start, first ^ CASE) != dfa.next(start, first),
                false => name_of[usize::from(first ^ CASE)] == Some(name),
            };
            if dfa.next(start, first) == name {
                plain.push((first, name, has_twin));
                continue;
            }
            let list = |fold| self.group(start, first, name, fold);
            let folded = (!has_twin && can_fold(dfa.edges(name).loops)).then(|| list(true));
            let Some(new) = folded.flatten().or_else(|| list(false)) else {
                continue;
            };
            if let Some(group) = groups.iter_mut().find(|group| group.names == new.names) {
                group.firsts |= new.firsts;
                group.words.extend(new.words);
            } else {
                groups.push(new);
            }
        }
        // Bytes that start no keyword join any group that has their name.
        for (first, name, has_twin) in plain {
            let takes = |names: Names| names.state == name && !(names.fold && has_twin);
            if let Some(group) = groups.iter_mut().find(|group| takes(group.names)) {
                group.firsts |= only(first);
            }
        }
        let arm = |group: &Group| Some((ByteSet::ascii(group.firsts), true, self.look_up(group)?));
        groups.iter().filter_map(arm).collect()
    }

    /// The state in which names loop, if `state` leads to one by a letter that few keywords have.
    fn name_after(&self, state: StateId) -> Option<StateId> {
        let mut settled = (b"zqZQ".iter()).filter_map(|&byte| self.dfa.settle(state, byte));
        settled.find(|&name| {
            self.dfa.edges(name).loops.count_ones() >= LEAST_NAME_BYTES
                && self.ending(name).is_some()
        })
    }

    /// The group of `first` alone, if its keywords can be listed.
    fn group(&self, start: StateId, first: u8, state: StateId, fold: bool) -> Option<Group> {
        let (dfa, bytes) = (self.dfa, self.dfa.edges(state).loops);
        let (names, firsts) = (Names { state, bytes, fold }, only(first));
        let admits = |from: StateId| {
            let is_step =
                |to: StateId, on: Ascii| on == 0 || to != from && on.count_ones() <= MAX_STEP_BYTES;
            let mut edges = dfa.edges(from).targets.iter();
            edges.all(|&(to, on)| to.0 == state.0 || is_step(to, on & bytes))
        };
        let mut words = names.prefixes(dfa, (start, first), &mut (1 + MAX_VISITS), &admits)?;
        if words.iter().any(|word| word.states.len() > 1) {
            return None;
        }
        // A capital has the same words as its small letter.
        if fold && first.is_ascii_uppercase() {
            words.clear();
        }
        Some(Group {
            names,
            firsts,
            words,
        })
    }

    /// The nodes after a first byte of `group`, unless it has no keyword.
    fn look_up(&mut self, Group { names, words, .. }: &Group) -> Option<NodeId> {
        let (name, bytes) = (names.state, ByteSet::ascii(names.bytes));
        let usual = self.ending(name)?;
        // The bytes above ASCII before which some word is unlike a name, as a caseless `k` is.
        let mut unlike = ByteSet::NONE;
        let (mut entries, mut arms, mut endings) = (Vec::new(), Vec::new(), Map::default());
        for Prefix { text, states } in words {
            let ending = *endings.get_or_insert_with(&states[0], || {
                let differing = self.differences(states[0], name) & !bytes;
                if let Some(ending) = self.ending(states[0]).filter(|_| differing.ascii == 0) {
                    unlike = unlike | differing;
                    return ending;
                }
                arms.push(states[0]);
                Ending(Ending::FAR + arms.len().min(MAX_WORDS) as u32)
            });
            if ending != usual {
                // The first arm bails out, for all that a key is too short to tell apart.
                let is_long = text.len() > Keywords::MAX_LEN;
                let ending = if is_long { Ending(Ending::FAR) } else { ending };
                entries.push((&text[..], ending));
            }
        }
        // Words that only lead on, as the digit before a unit does, are found sooner by a branch.
        let has_keyword = entries.iter().any(|entry| entry.1.0 <= Ending::FAR);
        if !has_keyword || entries.len() >= MAX_WORDS {
            return None;
        }
        for word in words {
            self.is_hashed[word.states[0].index()] = true;
        }
        let (table, run) = (table(&entries, names.fold, usual)?, self.run(bytes, None)?);
        let context = Scope::Token.with(Fallback::BailOut);
        let stop = (self.exit(Exit::Marked), Mark::AsLookedUp);
        let mut edges = self.arms((name, context), bytes | unlike, stop);
        edges.push((unlike, false, BAIL_OUT));
        let mut targets = Vec::new();
        if entries.iter().any(|entry| entry.1.0 >= Ending::FAR) {
            targets.push(BAIL_OUT);
            for state in arms {
                targets.push(self.request(state, Entry::After(bytes), context));
            }
        }
        targets.push(self.marked_branch(name, &edges, stop));
        let word = self.add(Op::Word(table), &targets);
        Some(self.add(run, &[word]))
    }
}

/// Whether setting `CASE` makes no two of `bytes` alike but a letter's two cases.
fn can_fold(bytes: Ascii) -> bool {
    let has_twin = |byte: u8| bytes::has(bytes, byte ^ CASE);
    bytes & LETTERS == LETTERS && !bytes::members(bytes & !LETTERS).any(has_twin)
}

/// The words and their endings, in the form that `Keywords` describes.
fn table(entries: &[(&[u8], Ending)], fold: bool, usual: Ending) -> Option<WordTable> {
    let (mut known, mut keys) = (Map::default(), Vec::new());
    for &(text, ending) in entries {
        let mut bytes = [0; Keywords::MAX_LEN];
        for (slot, byte) in bytes.iter_mut().zip(text) {
            *slot = if fold { byte | CASE } else { *byte };
        }
        let (key, len) = (u128::from_le_bytes(bytes), text.len().min(bytes.len() + 1));
        if known.insert(&(key, len), ()) {
            keys.push((key, len, ending));
        }
    }
    let hash = |index: usize, multiplier, bits| {
        let (key, len, _) = keys[index];
        Keywords::hash([key as u64, (key >> 64) as u64], len, multiplier, bits)
    };
    let hash =
        PerfectHash::flat(keys.len(), &hash).or_else(|| PerfectHash::of(keys.len(), &hash))?;
    let wide = keys.iter().any(|&(_, len, _)| len > size_of::<u64>());
    let (mut key_bytes, mut values) = (Vec::new(), Vec::new());
    for slot in &hash.slots {
        let (key, len, ending) = slot.map_or((0, 0, usual), |index| keys[index]);
        key_bytes.extend_from_slice(&key.to_le_bytes()[..size_of::<u64>() << u8::from(wide)]);
        values.extend_from_slice(&(ending.0 | (len as u32) << 16).to_le_bytes());
    }
    Some(WordTable {
        multiplier: hash.multiplier,
        displacements: hash.displacements,
        keys: key_bytes,
        values,
        wide,
        fold,
        usual,
    })
}
