//! Runs a graph as it is, for lexers that are made at run time.
//!
//! It takes the same steps as the Rust that is written for the graph, and calls the same code for them.

use lexgen_runtime::__private::{
    Baseline, Ending, Found, Run, Singles, Word, back_up, can_rewind, char_at, char_before,
    common_prefix, error, has_char, short_error,
};

use super::graph::{Back, CharSet, Exit, Graph, Node, Op, Side};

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
    /// For each node that tests bytes, the arm of each. For a run it is whether the byte is a member.
    tables: Vec<[u8; 256]>,
    width: RunWidth,
    /// Whether runs are taken as in inlined code.
    hot: bool,
}

impl<'a> Program<'a> {
    /// `nodes` are the graph's, or its hot ones.
    pub fn new(graph: &'a Graph, nodes: &'a [Node], width: RunWidth, hot: bool) -> Self {
        let tables = nodes.iter().map(|node| {
            let mut table = [0; 256];
            match &node.op {
                Op::Run(run) => run
                    .members
                    .members()
                    .for_each(|byte| table[usize::from(byte)] = 1),
                Op::Byte(_, arms) => {
                    // With 256 arms every byte has one, so the number that wraps is not left in.
                    table.fill(arms.len() as u8);
                    for (number, arm) in arms.iter().enumerate() {
                        arm.set
                            .members()
                            .for_each(|byte| table[usize::from(byte)] = number as u8);
                    }
                }
                _ => {}
            }
            table
        });
        Self {
            graph,
            nodes,
            tables: tables.collect(),
            width,
            hot,
        }
    }

    /// The lexeme at `at`, and the furthest offset reached.
    /// `Exit::Rest` gives an empty skipped match.
    pub fn run(&self, text: &[u8], mut at: usize, mode: u16) -> (Found, usize) {
        let (graph, utf8) = (self.graph, self.graph.utf8);
        let (mut start, mut mark, mut marked, mut saved, mut furthest) =
            (at, at, Ending::BAIL_OUT, at, at);
        let mut number = self.nodes.len() - 1;
        let found = loop {
            let (node, table) = (&self.nodes[number], &self.tables[number]);
            let other = node.targets.len().wrapping_sub(1);
            let mut arm = other;
            match &node.op {
                Op::Mode(arms) => {
                    arm = arms
                        .iter()
                        .position(|modes| modes.contains(&mode))
                        .unwrap_or(other)
                }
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
                Op::Run(set) => {
                    let (ranges, letters, are_stops, pair) =
                        (&set.ranges[..], set.letters, set.are_stops, set.pair);
                    let run = Run {
                        ranges,
                        letters,
                        are_stops,
                        pair,
                        table,
                        bit: 1,
                    };
                    at = match self.width {
                        RunWidth::Byte => run.end_by_bytes(text, at),
                        RunWidth::Word => run.end_by::<Word>(text, at, self.hot),
                        RunWidth::Vector => run.end_by::<Baseline>(text, at, self.hot),
                    };
                }
                Op::Byte(side, arms) => {
                    if let Some(&byte) =
                        text.get(at.wrapping_sub(usize::from(*side == Side::Previous)))
                    {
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
                        CharSet::Ranges(ranges) => ranges
                            .iter()
                            .any(|&[first, last]| (first..=last).contains(&found)),
                        CharSet::Bitmap(id) => has_char(&graph.bitmaps[id.index()], found),
                    };
                    arm = arms.iter().position(|arm| holds(&arm.set)).unwrap_or(other);
                    at += len * usize::from(arms.get(arm).is_some_and(|arm| arm.consumes));
                }
                Op::Literal {
                    text: literal,
                    exact,
                } => {
                    let len = common_prefix(text, at, literal);
                    arm = usize::from(len < literal.len());
                    at += len * usize::from(arm == 0 || *exact);
                }
                Op::Single { endings, groups } => {
                    let singles = endings.first_chunk().map(|endings| Singles {
                        endings,
                        groups: groups.as_ref().and_then(|groups| groups.first_chunk()),
                    });
                    if let Some(ending) = singles.and_then(|singles| singles.find(text, at)) {
                        break Found::new(ending, start, at + 1);
                    }
                }
                Op::Word(words) => {
                    marked = words.view().find(text, start, at, words.usual);
                    arm = marked
                        .0
                        .checked_sub(Ending::FAR)
                        .map_or(other, |arm| arm as usize);
                }
                Op::Exit(exit) => {
                    break match *exit {
                        Exit::Here(ending) => Found::new(ending, start, at),
                        Exit::Marked => Found::new(marked, start, at),
                        Exit::BackUp => back_up(text, marked, start, mark, at),
                        Exit::Error => error(text, start, at, utf8),
                        Exit::ShortError => short_error(text, start, at, utf8),
                        Exit::BailOut => Found::bail_out(start),
                        Exit::Rest => Found::new(Ending::SKIP, start, start),
                    };
                }
            }
            number = node.targets[arm].index();
        };
        (found, furthest.max(at))
    }
}
