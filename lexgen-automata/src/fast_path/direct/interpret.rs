//! Runs a graph as it is, for lexers that are made at run time.
//!
//! It takes the same steps as the Rust that is written for the graph, by the same functions.

use lexgen_runtime::__private::{
    Baseline, Ending, Found, Run, Singles, Word, back_up, can_rewind, char_at, char_before,
    common_prefix, error, has_char, short_error,
};

use super::graph::{Back, CharSet, Exit, Graph, Node, Op, Side};
use super::run::RunSet;
use crate::fast_path::bytes::ByteSet;

/// How many bytes a run tests at once. All give the same answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunWidth {
    Byte,
    Word,
    /// As many as the target guarantees.
    Vector,
}

/// A graph, ready to run.
pub struct Program<'a> {
    graph: &'a Graph,
    nodes: &'a [Node],
    /// For each node that tests bytes, the arm of each. For a run, whether each is a member.
    tables: Vec<[u8; 256]>,
    width: RunWidth,
    /// Whether this is the hot part, whose runs are taken as in inlined code.
    hot: bool,
}

impl<'a> Program<'a> {
    /// The whole graph, or its hot part if it has one.
    pub fn new(graph: &'a Graph, width: RunWidth, hot: bool) -> Option<Self> {
        let nodes = match hot {
            true => graph.hot.as_ref()?,
            false => &graph.nodes,
        };
        let tables = nodes.iter().map(byte_table).collect();
        Some(Self {
            graph,
            nodes,
            tables,
            width,
            hot,
        })
    }

    /// The lexeme at `at`, and the furthest offset reached. `Exit::Rest` gives an empty skip.
    pub fn run(&self, text: &[u8], mut at: usize, mode: u16) -> (Found, usize) {
        let (mut start, mut mark, mut saved, mut furthest) = (at, at, at, at);
        let (mut marked, utf8) = (Ending::BAIL_OUT, self.graph.utf8);
        let mut number = self.nodes.len() - 1;
        let found = loop {
            let (node, table) = (&self.nodes[number], &self.tables[number]);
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
                Op::Run(set) => at = self.end_of_run(set, table, text, at),
                Op::Byte(side, arms) => {
                    let place = at.wrapping_sub(usize::from(*side == Side::Previous));
                    if let Some(&byte) = text.get(place) {
                        arm = table[usize::from(byte)].into();
                        at += usize::from(arms.get(arm).is_some_and(|arm| arm.consumes));
                    }
                }
                Op::Char(side, arms) => {
                    let (found, len) = match side {
                        Side::Next => char_at(text, at, utf8),
                        Side::Previous => (char_before(text, at, utf8), 0),
                    };
                    let holds = |set: &CharSet| match set {
                        CharSet::Ranges(set) => set.iter().any(|r| (r[0]..=r[1]).contains(&found)),
                        CharSet::Bitmap(id) => has_char(&self.graph.bitmaps[id.index()], found),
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
                Op::Exit(Exit::Here(ending)) => break Found::new(*ending, start, at),
                Op::Exit(Exit::Marked) => break Found::new(marked, start, at),
                Op::Exit(Exit::BackUp) => break back_up(text, marked, start, mark, at),
                Op::Exit(Exit::Error) => break error(text, start, at, utf8),
                Op::Exit(Exit::ShortError) => break short_error(text, start, at, utf8),
                Op::Exit(Exit::BailOut) => break Found::bail_out(start),
                Op::Exit(Exit::Rest) => break Found::new(Ending::SKIP, start, start),
            }
            number = node.targets[arm].index();
        };
        (found, furthest.max(at))
    }

    #[inline(always)]
    fn end_of_run(&self, set: &RunSet, table: &[u8; 256], text: &[u8], at: usize) -> usize {
        let run = Run {
            ranges: &set.ranges,
            letters: set.letters,
            are_stops: set.are_stops,
            pair: set.pair,
            table,
            bit: 1,
        };
        match self.width {
            RunWidth::Byte => run.end_by_bytes(text, at),
            RunWidth::Word => run.end_by::<Word>(text, at, self.hot),
            RunWidth::Vector => run.end_by::<Baseline>(text, at, self.hot),
        }
    }
}

fn byte_table(node: &Node) -> [u8; 256] {
    let mut table = [0; 256];
    let mut put = |set: ByteSet, value: usize| {
        (set.members()).for_each(|byte| table[usize::from(byte)] = value as u8);
    };
    match &node.op {
        Op::Run(run) => put(run.members, 1),
        Op::Byte(_, arms) => {
            // With 256 arms every byte has one, so the number that wraps is not left in.
            put(!ByteSet::NONE, arms.len());
            (0..arms.len()).for_each(|arm| put(arms[arm].set, arm));
        }
        _ => {}
    }
    table
}
