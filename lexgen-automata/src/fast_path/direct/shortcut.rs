//! The commonest paths through a graph, taken at run time with no dispatch on each node.
//!
//! Most lexemes are some blanks and then either one byte, or one byte and a run, which may be
//! looked up as a keyword. This file finds those shapes among a program's steps, and has one piece
//! of straight code for them. Wherever a lexeme leaves that code, the program goes on from the same
//! node, so the answers are always the program's own.

use std::sync::Arc;

use lexgen_runtime::__private::{Ending, Found};

use super::graph::{Exit, Node, NodeId, Op, Side};
use super::interpret::{Jump, NO_BYTE, Program, Step, byte_at};
use super::run::RunSet;
use super::runner::{RunWidth, Runner};
use super::word_hash::WordHash;
use crate::fast_path::bytes::ByteSet;

/// A value for each byte, and for there being none.
type ByByte<T> = [T; NO_BYTE + 1];

/// In a table of endings, a byte before which the lexeme does not simply end.
const GOES_ON: u16 = u16::MAX;
/// In a table of places in a list, a byte that has nothing there.
const NOTHING: u8 = u8::MAX;
/// The most items in such a list. Each takes some kilobytes of tables, in each of a lexer's modes.
const MAX_PLACES: usize = 16;

/// A program, with shortcuts from the start of each mode.
#[derive(Clone)]
pub struct Shortcuts {
    pub program: Program,
    /// That of each mode, as far as any differs from `usual`.
    entries: Vec<Arc<Entry>>,
    usual: Arc<Entry>,
}

/// How the lexemes of some modes start.
struct Entry {
    node: NodeId,
    blanks: Blanks,
    start: Start,
    /// Where a rule looks behind, the place in `others` of each byte after which `start` does not
    /// serve.
    by_previous: ByByte<u8>,
    others: Vec<Start>,
}

/// The blanks that are skipped on the way to a token.
struct Blanks {
    run: Runner,
    /// The bytes before which a token starts there. Any other may lengthen the blanks' match.
    ends: ByByte<bool>,
}

/// The branch on a token's first byte.
struct Start {
    firsts: ByByte<First>,
    /// For each byte, the groups of one-byte tokens that it may lengthen, as in `Singles`.
    lengthens: ByByte<u8>,
    jumps: ByByte<Jump>,
    words: Vec<Word>,
}

/// What a byte starts.
#[derive(Clone, Copy)]
struct First {
    /// The token that it is by itself, if any, and that token's group.
    ending: u16,
    group: u8,
    /// Its place in `words`.
    word: u8,
}

/// A run after the first byte, as in a name or a number.
struct Word {
    run: Runner,
    keywords: Option<WordHash>,
    /// The node after the run.
    next: NodeId,
    /// The token's ending before each byte, unless it is to be looked up.
    endings: ByByte<u16>,
}

impl Shortcuts {
    pub fn new(program: Program) -> Self {
        let (arms, nodes) = match program.other(program.entry()) {
            Some((Op::Mode(arms), targets)) => (&arms[..], targets),
            _ => (&[][..], &[program.entry()][..]),
        };
        let usual = Arc::new(program.entry_at(nodes[arms.len()]));
        let mut entries = Vec::new();
        for (modes, &node) in arms.iter().zip(nodes) {
            let entry = Arc::new(program.entry_at(node));
            for mode in modes.iter().map(|&mode| usize::from(mode)) {
                entries.resize(entries.len().max(mode + 1), usual.clone());
                entries[mode] = entry.clone();
            }
        }
        Self {
            program,
            entries,
            usual,
        }
    }

    /// What `Program::run` gives.
    #[inline(always)]
    pub fn run(&self, text: &[u8], from: usize, mode: u16) -> (Found, usize) {
        let entry: &Entry = self.entries.get(usize::from(mode)).unwrap_or(&self.usual);
        let (Blanks { run, ends }, mut at) = (&entry.blanks, from);
        let (node, read) = 'left: {
            if run.has(text, at) {
                at += 1;
                if run.has(text, at) {
                    at = run.end_of_blanks(text, at + 1);
                }
                if !ends[byte_at(text, at)] {
                    break 'left (entry.node, from..from);
                }
            }
            let mut start = &entry.start;
            if !entry.others.is_empty() {
                let place = entry.by_previous[byte_at(text, at.wrapping_sub(1))];
                start = entry.others.get(usize::from(place)).unwrap_or(start);
            }
            let byte = byte_at(text, at);
            let first = start.firsts[byte];
            if first.ending != GOES_ON && first.group & start.lengthens[byte_at(text, at + 1)] == 0
            {
                return (Found::new(Ending(first.ending.into()), at, at + 1), at);
            }
            let Some(word) = start.words.get(usize::from(first.word)) else {
                let jump = start.jumps[byte];
                break 'left (jump.to, at..at + usize::from(jump.consumes));
            };
            let end = word.run.end_of_name(text, at + 1);
            let mut ending = Ending(word.endings[byte_at(text, end)].into());
            if ending.0 != u32::from(GOES_ON) {
                if let Some(keywords) = &word.keywords {
                    ending = keywords.find(text, at, end);
                }
                if ending.0 < Ending::FAR {
                    return (Found::new(ending, at, end), end);
                }
            }
            (word.next, at..end)
        };
        self.program.resume(node, text, read, mode)
    }
}

impl Program {
    fn other(&self, node: NodeId) -> Option<(&Op, &[NodeId])> {
        match &self.steps[node.index()] {
            Step::Other(node) => Some((&node.op, &node.targets)),
            _ => None,
        }
    }

    fn jumps(&self, node: NodeId, side: Side) -> Option<&ByByte<Jump>> {
        match &self.steps[node.index()] {
            Step::Byte(own, jumps) if *own == side => Some(jumps),
            _ => None,
        }
    }

    /// Where `node` leads with `byte` to one side, past each test of that which consumes nothing.
    fn past_tests(&self, mut node: NodeId, side: Side, byte: usize) -> NodeId {
        while let Some(jump) = (self.jumps(node, side).map(|jumps| jumps[byte]))
            && !jump.consumes
        {
            node = jump.to;
        }
        node
    }

    /// The step that `node` comes to before `byte`. If that takes no more, it needs no mark.
    fn stop(&self, node: NodeId, byte: usize) -> &Step {
        let node = match self.other(node) {
            Some((Op::Mark(_), &[next])) => next,
            _ => node,
        };
        &self.steps[self.past_tests(node, Side::Next, byte).index()]
    }

    fn entry_at(&self, node: NodeId) -> Entry {
        let (blanks, token) = self.blanks_at(node).unzip();
        let (token, mut nodes) = (token.unwrap_or(node), Vec::new());
        let after = |byte| self.past_tests(token, Side::Previous, byte);
        let mut usual = after(b' '.into());
        let by_previous = std::array::from_fn(|byte| match after(byte) {
            node if node == usual => NOTHING,
            node => place_in(&mut nodes, node),
        });
        if nodes.len() == MAX_PLACES {
            (usual, nodes) = (token, Vec::new());
        }
        let none = || Blanks {
            run: Runner::new(&RunSet::of(ByteSet::NONE, None), RunWidth::Byte, false),
            ends: [true; NO_BYTE + 1],
        };
        Entry {
            node,
            blanks: blanks.unwrap_or_else(none),
            start: self.start_at(usual),
            by_previous,
            others: nodes.into_iter().map(|node| self.start_at(node)).collect(),
        }
    }

    /// The blanks of an entry that tests for one, then a second, and then has a run over them.
    /// With them comes the node of the token.
    fn blanks_at(&self, entry: NodeId) -> Option<(Blanks, NodeId)> {
        let taken = |jumps: &ByByte<Jump>| Some(jumps.iter().find(|jump| jump.consumes)?.to);
        let first = self.jumps(entry, Side::Next)?;
        let second = self.jumps(taken(first)?, Side::Next)?;
        let Step::Run(run, after) = &self.steps[taken(second)?.index()] else {
            return None;
        };
        let token = first[NO_BYTE].to;
        let tests_blanks = |jumps: &ByByte<Jump>, other: NodeId| {
            (0..=NO_BYTE).all(|byte| {
                let consumes = byte < NO_BYTE && run.has(&[byte as u8], 0);
                let to = if consumes { taken(jumps) } else { Some(other) };
                (consumes, to) == (jumps[byte].consumes, Some(jumps[byte].to))
            })
        };
        let begins = |node: &Node| matches!(node.op, Op::Begin) && node.targets == [token];
        let ends = |byte| matches!(self.stop(*after, byte), Step::Other(node) if begins(node));
        let blanks = Blanks {
            run: Runner::clone(run),
            ends: std::array::from_fn(ends),
        };
        (tests_blanks(first, token) && tests_blanks(second, *after)).then_some((blanks, token))
    }

    fn start_at(&self, mut node: NodeId) -> Start {
        let (mut endings, mut groups) = (&[][..], &[][..]);
        if let Some((
            Op::Single {
                endings: own,
                groups: own_groups,
            },
            &[next],
        )) = self.other(node)
        {
            (endings, groups) = (own.as_chunks().0, own_groups.as_deref().unwrap_or_default());
            node = next;
        }
        let group = |place: usize| groups.get(place).copied().unwrap_or(0);
        let (to, consumes) = (node, false);
        let jumps = self.jumps(node, Side::Next).copied();
        let jumps = jumps.unwrap_or([Jump { to, consumes }; NO_BYTE + 1]);
        let mut nodes = Vec::new();
        let first = |byte: usize| First {
            ending: endings
                .get(byte)
                .map_or(GOES_ON, |&it| u16::from_le_bytes(it)),
            group: group(byte),
            word: match self.steps[jumps[byte].to.index()] {
                Step::Run(..) if jumps[byte].consumes => place_in(&mut nodes, jumps[byte].to),
                _ => NOTHING,
            },
        };
        Start {
            firsts: std::array::from_fn(first),
            lengthens: std::array::from_fn(|byte| group(NO_BYTE + byte)),
            jumps,
            words: nodes
                .into_iter()
                .filter_map(|node| self.word_at(node))
                .collect(),
        }
    }

    /// It is `None` only if the node is no run.
    fn word_at(&self, node: NodeId) -> Option<Word> {
        let Step::Run(run, next) = &self.steps[node.index()] else {
            return None;
        };
        let (keywords, after) = match self.other(*next) {
            Some((Op::Word(keywords), &[.., after])) => (Some(keywords), after),
            _ => (None, *next),
        };
        let ending = |byte| match (self.stop(after, byte), &keywords) {
            (Step::Here(ending), None) => ending.0 as u16,
            (Step::Other(node), Some(keywords)) if matches!(node.op, Op::Exit(Exit::Marked)) => {
                keywords.usual.0 as u16
            }
            _ => GOES_ON,
        };
        Some(Word {
            run: Runner::clone(run),
            next: *next,
            endings: std::array::from_fn(ending),
            keywords: keywords.map(WordHash::new),
        })
    }
}

/// The place of `node` in `nodes`, which gets it if need be. It is `NOTHING` if they are full.
fn place_in(nodes: &mut Vec<NodeId>, node: NodeId) -> u8 {
    if !nodes.contains(&node) && nodes.len() < MAX_PLACES {
        nodes.push(node);
    }
    let place = nodes.iter().position(|&known| known == node);
    place.map_or(NOTHING, |place| place as u8)
}
