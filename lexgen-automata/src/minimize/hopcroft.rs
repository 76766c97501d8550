//! Hopcroft's algorithm, which finds the states that no input tells apart.
//!
//! It starts with a block of states for each kind. A *splitter* is a block that, for each column,
//! parts the states whose edge leads into it from those whose edge does not. Only the smaller
//! half of a split need become a splitter, which makes the time n log n.
//!
//! One block need never be a splitter at all. That is the dead state's here, so the edges into
//! it, which are most edges, cost nothing. A test's two sides are two more columns.

use super::partition::Partition;
use crate::symbol_dfa::{StateId, StateKind, SymbolDfa};
use crate::util::intern::Interner;

/// Ends a list of edges.
const END: u32 = 0;

/// An edge, threaded into two linked lists.
#[derive(Clone, Copy, Default)]
struct Edge {
    source: u32,
    column: u32,
    /// The next edge into the same state.
    next_into: u32,
    /// The next edge of this column into the current splitter.
    next_in_column: u32,
}

/// For each state, the least state that is equivalent to it.
pub fn equivalence(automaton: &SymbolDfa) -> Vec<StateId> {
    let (first_into, mut edges) = incoming(automaton);
    let mut partition = by_kind(automaton, &live(automaton, &first_into, &edges));

    let mut first_in_column: Box<[u32]> = vec![END; automaton.width + 2].into();
    let mut columns = Vec::new();
    let mut splitters: Vec<usize> = (0..partition.block_count).collect();
    splitters.swap_remove(partition.block_of[StateId::DEAD.index()] as usize);
    while let Some(splitter) = splitters.pop() {
        for &target in partition.members(splitter) {
            let mut number = first_into[target as usize];
            while number != END {
                let edge = &mut edges[number as usize];
                let first = &mut first_in_column[edge.column as usize];
                if *first == END {
                    columns.push(edge.column as usize);
                }
                (edge.next_in_column, *first) = (*first, number);
                number = edge.next_into;
            }
        }
        let known = partition.block_count;
        while let Some(column) = columns.pop() {
            let mut number = std::mem::replace(&mut first_in_column[column], END);
            while number != END {
                partition.mark(edges[number as usize].source);
                number = edges[number as usize].next_in_column;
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

/// The first edge into each state but the dead one, and all those edges, numbered from 1.
fn incoming(automaton: &SymbolDfa) -> (Box<[u32]>, Box<[Edge]>) {
    let mut first_into: Box<[u32]> = vec![END; automaton.state_count()].into();
    let (mut edges, mut count) = (vec![Edge::default()], 0);
    for source in automaton.states() {
        let (mut column, mut targets) = match automaton.kind(source) {
            StateKind::Test { yes, no, .. } => (automaton.width as u32, &[yes, no][..]),
            _ => (0, automaton.row(source)),
        };
        while let [StateId(target), rest @ ..] = targets {
            if *target != 0 {
                edges.push(Edge {
                    source: source.0,
                    column,
                    next_into: first_into[*target as usize],
                    next_in_column: END,
                });
                count += 1;
                first_into[*target as usize] = count;
            }
            (column, targets) = (column + 1, rest);
        }
    }
    (first_into, edges.into())
}

/// Whether each state can reach an accept.
fn live(automaton: &SymbolDfa, first_into: &[u32], edges: &[Edge]) -> Box<[bool]> {
    let mut live: Box<[bool]> = automaton.kinds.iter().map(|k| k.is_final()).collect();
    let mut stack: Vec<usize> = (0..live.len()).filter(|&state| live[state]).collect();
    while let Some(state) = stack.pop() {
        let mut number = first_into[state];
        while number != END {
            let edge = &edges[number as usize];
            if !live[edge.source as usize] {
                live[edge.source as usize] = true;
                stack.push(edge.source as usize);
            }
            number = edge.next_into;
        }
    }
    live
}

/// The first partition: a block for each kind, and one for the states that reach no accept.
fn by_kind(automaton: &SymbolDfa, live: &[bool]) -> Partition {
    let (mut keys, mut groups) = (Interner::default(), Vec::new());
    for state in automaton.states() {
        let key = match automaton.kind(state) {
            _ if !live[state.index()] => [0, 0],
            // Most states are plain, and they are what is left at the end.
            StateKind::Plain => continue,
            StateKind::Found => [1, 0],
            StateKind::Accept(rule) => [2, rule.0],
            StateKind::Test { assertion, .. } => [3, assertion.0],
        };
        match keys.intern(&key) {
            (_, true) => groups.push(vec![state.0]),
            (group, false) => groups[group].push(state.0),
        }
    }
    let mut partition = Partition::new(live.len());
    for group in groups {
        group.iter().for_each(|&state| partition.mark(state));
        partition.split();
    }
    partition
}
