//! Runs a graph as it is, for lexers that are made at run time.
//!
//! It takes the same steps as the Rust that is written for the graph, by the same functions.

use std::ops::Range;

use lexgen_runtime::__private::{
    Ending, Found, Singles, back_up, can_rewind, char_at, char_before, common_prefix, error,
    has_char, short_error,
};

use super::graph::{Back, CharSet, Exit, Graph, Node, NodeId, Op, Side};
use super::runner::{RunWidth, Runner};

/// The place in a table of bytes for when there is no byte: before the text, or after it.
pub(super) const NO_BYTE: usize = 256;

/// The byte at `at`, or `NO_BYTE`.
#[inline(always)]
pub(super) fn byte_at(text: &[u8], at: usize) -> usize {
    text.get(at).map_or(NO_BYTE, |&byte| byte.into())
}

/// Where a branch goes on one byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Jump {
    pub to: NodeId,
    pub consumes: bool,
}

/// A node, with the tables that make it quick.
#[derive(Clone)]
pub(super) enum Step {
    Byte(Side, Box<[Jump; NO_BYTE + 1]>),
    Run(Box<Runner>, NodeId),
    /// The commonest exit.
    Here(Ending),
    Other(Node),
}

/// A graph, ready to run.
#[derive(Clone)]
pub struct Program {
    /// One for each node.
    pub(super) steps: Vec<Step>,
    searches: Vec<(Vec<u16>, Runner)>,
    bitmaps: Vec<Vec<u8>>,
    utf8: bool,
}

impl Program {
    /// The whole graph, or its hot part if it has one.
    pub fn new(graph: &Graph, width: RunWidth, hot: bool) -> Option<Self> {
        let nodes = match hot {
            true => graph.hot.as_ref()?,
            false => &graph.nodes,
        };
        let searches = graph.searches.iter();
        let searches = searches.map(|it| (it.modes.clone(), Runner::new(&it.run, width, false)));
        Some(Self {
            steps: nodes.iter().map(|node| step(node, width, hot)).collect(),
            searches: searches.collect(),
            bitmaps: graph.bitmaps.clone(),
            utf8: graph.utf8,
        })
    }

    /// The node at which every lexeme starts.
    #[inline]
    pub(super) fn entry(&self) -> NodeId {
        NodeId::new(self.steps.len() - 1)
    }

    /// The runtime's `Tiers::search`.
    #[inline]
    pub fn search(&self, text: &[u8], at: usize, mode: u16) -> usize {
        let search = self.searches.iter().find(|it| it.0.contains(&mode));
        search.map_or(at, |(_, run)| run.end(text, at))
    }

    /// The lexeme at `at`, and the furthest offset reached. `Exit::Rest` gives an empty skip.
    pub fn run(&self, text: &[u8], at: usize, mode: u16) -> (Found, usize) {
        self.resume(self.entry(), text, at..at, mode)
    }

    /// The same, from a node that was reached over the bytes `read` with no mark on the way.
    pub(super) fn resume(
        &self,
        mut number: NodeId,
        text: &[u8],
        read: Range<usize>,
        mode: u16,
    ) -> (Found, usize) {
        let (mut start, mut at) = (read.start, read.end);
        let (mut mark, mut saved, mut furthest) = (start, start, at);
        let (mut marked, utf8) = (Ending::BAIL_OUT, self.utf8);
        let found = loop {
            let node = match &self.steps[number.index()] {
                Step::Byte(side, jumps) => {
                    let place = at.wrapping_sub(usize::from(*side == Side::Previous));
                    let jump = jumps[byte_at(text, place)];
                    (number, at) = (jump.to, at + usize::from(jump.consumes));
                    continue;
                }
                Step::Run(run, next) => {
                    (number, at) = (*next, run.end(text, at));
                    continue;
                }
                Step::Here(ending) => break Found::new(*ending, start, at),
                Step::Other(node) => node,
            };
            let mut arm = node.targets.len().wrapping_sub(1);
            match &node.op {
                Op::Mode(arms) => arm = arms.iter().take_while(|arm| !arm.contains(&mode)).count(),
                Op::Begin => start = at,
                Op::Mark(ending) => (mark, marked) = (at, ending.unwrap_or(marked)),
                Op::Save => saved = at,
                Op::Rewind(back) => {
                    let to = match *back {
                        Back::ToSaved => saved,
                        Back::ToStartPlus(len) => start + len as usize,
                        Back::By(len) => at - len as usize,
                    };
                    if !can_rewind(text, to, at) {
                        break Found::bail_out(start);
                    }
                    (furthest, at) = (furthest.max(at), to);
                }
                Op::Run(_) | Op::Byte(..) | Op::Exit(Exit::Here(_)) => {
                    unreachable!("these have steps of their own")
                }
                Op::Char(side, arms) => {
                    let (found, len) = match side {
                        Side::Next => char_at(text, at, utf8),
                        Side::Previous => (char_before(text, at, utf8), 0),
                    };
                    let holds = |set: &CharSet| match set {
                        CharSet::Ranges(set) => set.iter().any(|r| (r[0]..=r[1]).contains(&found)),
                        CharSet::Bitmap(id) => has_char(&self.bitmaps[id.index()], found),
                    };
                    arm = arms.iter().take_while(|arm| !holds(&arm.set)).count();
                    at += len * usize::from(arms.get(arm).is_some_and(|arm| arm.consumes));
                }
                Op::Literal { text: bytes, exact } => {
                    let len = common_prefix(text, at, bytes);
                    arm = usize::from(len < bytes.len());
                    at += len * usize::from(arm == 0 || *exact);
                }
                Op::Single { endings, groups } => {
                    let groups = groups.as_ref().and_then(|groups| groups.first_chunk());
                    let find = |endings| Singles { endings, groups }.find(text, at);
                    if let Some(ending) = endings.first_chunk().and_then(find) {
                        break Found::new(ending, start, at + 1);
                    }
                }
                Op::Word(words) => {
                    marked = words.view().find(text, start, at, words.usual);
                    if marked.0 >= Ending::FAR {
                        arm = (marked.0 - Ending::FAR) as usize;
                    }
                }
                Op::Exit(Exit::Marked) => break Found::new(marked, start, at),
                Op::Exit(Exit::BackUp) => break back_up(text, marked, start, mark, at),
                Op::Exit(Exit::Error) => break error(text, start, at, utf8),
                Op::Exit(Exit::ShortError) => break short_error(text, start, at, utf8),
                Op::Exit(Exit::BailOut) => break Found::bail_out(start),
                Op::Exit(Exit::Rest) => break Found::new(Ending::SKIP, start, start),
            }
            number = node.targets[arm];
        };
        (found, furthest.max(at))
    }
}

fn step(node: &Node, width: RunWidth, hot: bool) -> Step {
    match &node.op {
        Op::Run(set) => Step::Run(Runner::new(set, width, hot).into(), node.targets[0]),
        Op::Byte(side, arms) => {
            let (to, consumes) = (node.targets[arms.len()], false);
            let mut jumps = Box::new([Jump { to, consumes }; NO_BYTE + 1]);
            for (arm, &to) in arms.iter().zip(&node.targets) {
                let consumes = arm.consumes;
                (arm.set.members()).for_each(|it| jumps[usize::from(it)] = Jump { to, consumes });
            }
            Step::Byte(*side, jumps)
        }
        Op::Exit(Exit::Here(ending)) => Step::Here(*ending),
        _ => Step::Other(node.clone()),
    }
}
