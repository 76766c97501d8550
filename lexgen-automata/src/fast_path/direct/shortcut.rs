//! The commonest paths through a graph, taken at run time with no dispatch on each node.
//!
//! Most lexemes are some blanks and then either one byte, or one byte and a run, which may be
//! looked up as a keyword. This file finds those shapes among a program's steps, and has one piece
//! of straight code for them. Wherever a lexeme leaves that code, the program goes on from the same
//! node, so the answers are always the program's own.

use lexgen_runtime::__private::{Ending, Found, Singles};

use super::graph::{Exit, NodeId, Op, Side, WordTable};
use super::interpret::{Jump, NO_BYTE, Program, Step, byte_at};
use super::runner::Runner;

/// A value for each byte, and for there being none.
type ByByte<T> = [T; NO_BYTE + 1];

/// In a table of endings, a byte before which the lexeme does not simply end.
const GOES_ON: u16 = u16::MAX;
/// In a table of places in a list, a byte that has nothing there.
const NOTHING: u8 = u8::MAX;

/// A program, with shortcuts from the start of each mode.
#[derive(Clone)]
pub struct Shortcuts {
    pub program: Program,
    /// The place in `entries` of each mode. Modes past its end have the last.
    by_mode: Vec<u8>,
    entries: Vec<Entry>,
}

/// How the lexemes of some modes start.
#[derive(Clone)]
struct Entry {
    node: NodeId,
    blanks: Option<Blanks>,
    /// Where a rule looks behind, the place in `starts` for each byte before the token.
    by_previous: Option<Box<ByByte<u8>>>,
    starts: Vec<Start>,
}

/// The blanks that are skipped on the way to a token.
#[derive(Clone)]
struct Blanks {
    run: Runner,
    /// The bytes before which a token starts there. Any other may lengthen the blanks' match.
    ends: ByByte<bool>,
}

/// The branch on a token's first byte.
#[derive(Clone)]
struct Start {
    /// The tables of `Singles`.
    endings: [u8; 512],
    groups: [u8; 512],
    jumps: ByByte<Jump>,
    /// The place in `words` of each byte that starts one.
    word_of: ByByte<u8>,
    words: Vec<Word>,
}

/// A run after the first byte, as in a name or a number.
#[derive(Clone)]
struct Word {
    run: Runner,
    keywords: Option<WordTable>,
    /// The node after the run.
    next: NodeId,
    /// The token's ending before each byte, unless it is to be looked up.
    endings: ByByte<u16>,
}

impl Shortcuts {
    pub fn new(program: Program) -> Self {
        let (mut by_mode, mut nodes) = (Vec::new(), vec![program.entry()]);
        if let Some((Op::Mode(arms), targets)) = program.other(program.entry()) {
            // A graph has code for far fewer than 256 starts.
            for (arm, modes) in (0..).zip(arms) {
                for mode in modes.iter().map(|&mode| usize::from(mode)) {
                    by_mode.resize(by_mode.len().max(mode + 1), arms.len() as u8);
                    by_mode[mode] = arm;
                }
            }
            nodes = targets.to_vec();
        }
        Self {
            by_mode,
            entries: nodes
                .into_iter()
                .map(|node| program.entry_at(node))
                .collect(),
            program,
        }
    }

    /// What `Program::run` gives.
    #[inline(always)]
    pub fn run(&self, text: &[u8], from: usize, mode: u16) -> (Found, usize) {
        let place = self.by_mode.get(usize::from(mode));
        let entry = &self.entries[place.map_or(self.entries.len() - 1, |&place| place.into())];
        let mut at = from;
        let (node, read) = 'left: {
            if let Some(Blanks { run, ends }) = &entry.blanks
                && run.has(text, at)
            {
                at += 1;
                if run.has(text, at) {
                    at = run.end_of_blanks(text, at + 1);
                }
                if !ends[byte_at(text, at)] {
                    break 'left (entry.node, from..from);
                }
            }
            let start = match &entry.by_previous {
                None => &entry.starts[0],
                Some(places) => {
                    &entry.starts[usize::from(places[byte_at(text, at.wrapping_sub(1))])]
                }
            };
            let singles = Singles {
                endings: &start.endings,
                groups: Some(&start.groups),
            };
            if let Some(ending) = singles.find(text, at) {
                return (Found::new(ending, at, at + 1), at);
            }
            let first = byte_at(text, at);
            let Some(word) = start.words.get(usize::from(start.word_of[first])) else {
                let jump = start.jumps[first];
                break 'left (jump.to, at..at + usize::from(jump.consumes));
            };
            let end = word.run.end_of_name(text, at + 1);
            let mut ending = Ending(word.endings[byte_at(text, end)].into());
            if ending.0 != u32::from(GOES_ON) {
                if let Some(keywords) = &word.keywords {
                    ending = keywords.view().find(text, at, end, keywords.usual);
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

    /// What is done at `node` before `byte`, if the lexeme takes no more. It then needs no mark.
    fn stop(&self, node: NodeId, byte: usize) -> Option<(&Op, &[NodeId])> {
        let node = match self.other(node) {
            Some((Op::Mark(_), &[next])) => next,
            _ => node,
        };
        self.other(self.past_tests(node, Side::Next, byte))
    }

    fn entry_at(&self, node: NodeId) -> Entry {
        let (blanks, token) = self.blanks_at(node).unzip();
        let (token, mut nodes) = (token.unwrap_or(node), Vec::new());
        let place = |byte| place_in(&mut nodes, self.past_tests(token, Side::Previous, byte));
        let by_previous: ByByte<u8> = std::array::from_fn(place);
        let is_listed = !by_previous.contains(&NOTHING);
        if !is_listed {
            nodes = vec![token];
        }
        Entry {
            node,
            blanks,
            by_previous: (nodes.len() > 1).then(|| by_previous.into()),
            starts: nodes.into_iter().map(|node| self.start_at(node)).collect(),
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
        let ends =
            |byte| matches!(self.stop(*after, byte), Some((Op::Begin, &[to])) if to == token);
        let blanks = Blanks {
            run: Runner::clone(run),
            ends: std::array::from_fn(ends),
        };
        (tests_blanks(first, token) && tests_blanks(second, *after)).then_some((blanks, token))
    }

    fn start_at(&self, mut node: NodeId) -> Start {
        let (mut endings, mut groups) = ([u8::MAX; 512], [0; 512]);
        if let Some((
            Op::Single {
                endings: own,
                groups: own_groups,
            },
            &[next],
        )) = self.other(node)
        {
            endings = *own.first_chunk().unwrap_or(&endings);
            let own_groups = own_groups.as_ref().and_then(|own| own.first_chunk());
            groups = *own_groups.unwrap_or(&groups);
            node = next;
        }
        let (to, consumes) = (node, false);
        let jumps = self.jumps(node, Side::Next).copied();
        let jumps = jumps.unwrap_or([Jump { to, consumes }; NO_BYTE + 1]);
        let mut nodes = Vec::new();
        let word_of = jumps.map(|jump| match self.steps[jump.to.index()] {
            Step::Run(..) if jump.consumes => place_in(&mut nodes, jump.to),
            _ => NOTHING,
        });
        Start {
            endings,
            groups,
            jumps,
            word_of,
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
            Some((Op::Word(keywords), &[.., after])) => (Some(keywords.clone()), after),
            _ => (None, *next),
        };
        let ending = |byte| match (self.stop(after, byte), &keywords) {
            (Some((Op::Exit(Exit::Here(ending)), _)), None) => ending.0 as u16,
            (Some((Op::Exit(Exit::Marked), _)), Some(keywords)) => keywords.usual.0 as u16,
            _ => GOES_ON,
        };
        Some(Word {
            run: Runner::clone(run),
            next: *next,
            endings: std::array::from_fn(ending),
            keywords,
        })
    }
}

/// The place of `node` in `nodes`, which gets it if need be. It is `NOTHING` if they are full.
fn place_in(nodes: &mut Vec<NodeId>, node: NodeId) -> u8 {
    /// Each takes some kilobytes of tables, in each of a lexer's modes.
    const MAX_PLACES: usize = 16;
    if !nodes.contains(&node) && nodes.len() < MAX_PLACES {
        nodes.push(node);
    }
    let place = nodes.iter().position(|&known| known == node);
    place.map_or(NOTHING, |place| place as u8)
}
