//! Hopcroft's algorithm.
//!
//! One block need never be a splitter. That is the dead state's here, so the edges into
//! it, which are most edges, cost nothing. A test's two sides are two more columns.

use super::partition::Partition;
use crate::dfa::{StateId, StateKind};
use crate::symbol_dfa::SymbolDfa;
use crate::util::intern::Interner;

/// For each state, the least state that is equivalent to it.
pub fn equivalence(automaton: &SymbolDfa) -> Vec<StateId> {
    let edges = Edges::new(automaton);
    let mut partition = by_kind(automaton, &edges.live(automaton));

    // The splitter's incoming edges are threaded into a list for each column.
    const END: u32 = u32::MAX;
    let mut heads: Box<[u32]> = vec![END; automaton.width + 2].into();
    let mut links: Box<[u32]> = vec![0; edges.sources.len()].into();
    let mut columns = Vec::new();
    let mut splitters: Vec<usize> = (1..partition.block_count).collect();
    while let Some(splitter) = splitters.pop() {
        for &target in partition.members(splitter) {
            let mut edge = edges.bounds[target as usize];
            while edge < edges.bounds[target as usize + 1] {
                let column = edges.columns[edge as usize] as usize;
                if heads[column] == END {
                    columns.push(column);
                }
                links[edge as usize] = heads[column];
                heads[column] = edge;
                edge += 1;
            }
        }
        let known = partition.block_count;
        while let Some(column) = columns.pop() {
            let mut edge = heads[column];
            heads[column] = END;
            while edge != END {
                partition.mark(edges.sources[edge as usize]);
                edge = links[edge as usize];
            }
            partition.split();
        }
        // A new block is the smaller half. If the other was waiting, it still is.
        splitters.extend(known..partition.block_count);
    }

    let mut least = vec![None; partition.block_count];
    let least_in = |(state, &block): (StateId, &u32)| *least[block as usize].get_or_insert(state);
    let blocks = automaton.states().zip(&partition.block_of);
    blocks.map(least_in).collect()
}

/// The first partition. Block 0 holds the states that reach no accept.
fn by_kind(automaton: &SymbolDfa, live: &[bool]) -> Partition {
    let mut keys = Interner::default();
    let blocks = automaton.kinds.iter().zip(live).map(|(kind, live)| {
        let key = match *kind {
            _ if !live => [0, 0],
            StateKind::Plain => [1, 0],
            StateKind::Found => [2, 0],
            StateKind::Accept(rule) => [3, rule.0],
            StateKind::Test { assertion, .. } => [4, assertion.0],
        };
        keys.intern(&key).0 as u32
    });
    let blocks = blocks.collect();
    Partition::new(blocks, keys.count())
}

/// The edges into every state but the dead one, grouped by target.
struct Edges {
    /// The edges into state `s` are `bounds[s]..bounds[s + 1]`.
    bounds: Box<[u32]>,
    sources: Box<[u32]>,
    columns: Box<[u32]>,
}

/// Runs `$body` for each edge that does not lead to the dead state.
/// Unoptimised, a closure here would double the time that minimising takes.
macro_rules! each_edge {
    ($automaton:expr, |$source:ident, $column:ident, $target:ident| $body:block) => {
        for $source in $automaton.states() {
            let sides;
            let (mut $column, mut targets) = match $automaton.kind($source) {
                StateKind::Test { yes, no, .. } => {
                    sides = [yes, no];
                    ($automaton.width as u32, &sides[..])
                }
                _ => (0, $automaton.row($source)),
            };
            while let [StateId($target), rest @ ..] = targets {
                if *$target != 0 {
                    $body
                }
                $column += 1;
                targets = rest;
            }
        }
    };
}

impl Edges {
    fn new(automaton: &SymbolDfa) -> Self {
        // A counting sort. Filling moves each bound down from its group's end to its start.
        let mut bounds: Box<[u32]> = vec![0; automaton.state_count() + 1].into();
        each_edge!(automaton, |_source, _column, target| {
            bounds[*target as usize] += 1;
        });
        let mut total = 0;
        for bound in &mut bounds {
            total += *bound;
            *bound = total;
        }
        let mut sources: Box<[u32]> = vec![0; total as usize].into();
        let mut columns: Box<[u32]> = vec![0; total as usize].into();
        each_edge!(automaton, |source, column, target| {
            let edge = bounds[*target as usize] - 1;
            bounds[*target as usize] = edge;
            sources[edge as usize] = source.0;
            columns[edge as usize] = column;
        });
        Self {
            bounds,
            sources,
            columns,
        }
    }

    /// Whether each state can reach an accept.
    fn live(&self, automaton: &SymbolDfa) -> Box<[bool]> {
        let mut live: Box<[bool]> = automaton.kinds.iter().map(|k| k.is_final()).collect();
        let mut stack: Vec<usize> = (0..live.len()).filter(|&state| live[state]).collect();
        while let Some(state) = stack.pop() {
            let mut edge = self.bounds[state] as usize;
            while edge < self.bounds[state + 1] as usize {
                let source = self.sources[edge] as usize;
                if !live[source] {
                    live[source] = true;
                    stack.push(source);
                }
                edge += 1;
            }
        }
        live
    }
}
