//! The queue of a breadth-first search, which remembers the input that led to each node.

use std::hash::Hash;

use crate::alphabet::Symbol;
use crate::util::map::Map;

/// Nodes, numbered from 0 in the order in which they were first added.
pub struct Bfs<N> {
    numbers: Map<N, usize>,
    /// Each node with the node and symbol that first led to it, unless it is a start.
    nodes: Vec<(N, Option<(usize, Symbol)>)>,
    taken: usize,
}

impl<N: Clone + Hash> Bfs<N> {
    /// A search that begins with these nodes.
    pub fn new(starts: Vec<N>) -> Self {
        let mut bfs = Self {
            numbers: Map::default(),
            nodes: Vec::new(),
            taken: 0,
        };
        for start in starts {
            bfs.add_start(start);
        }
        bfs
    }

    /// Queues another start, unless it is known.
    pub fn add_start(&mut self, node: N) {
        self.number(node, None);
    }

    /// Queues `node` unless it is known, as reached `from` another by `symbol`. Returns its number.
    pub fn add(&mut self, from: usize, symbol: Symbol, node: N) -> usize {
        self.number(node, Some((from, symbol)))
    }

    fn number(&mut self, node: N, parent: Option<(usize, Symbol)>) -> usize {
        let next = self.nodes.len();
        let number = *self.numbers.get_or_insert_with(&node, || next);
        if number == next {
            self.nodes.push((node, parent));
        }
        number
    }

    /// The next node in the queue, after its number.
    pub fn pop(&mut self) -> Option<(usize, N)> {
        let node = self.nodes.get(self.taken)?.0.clone();
        self.taken += 1;
        Some((self.taken - 1, node))
    }

    /// How many nodes have been added.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// The node with this number.
    pub fn get(&self, number: usize) -> &N {
        &self.nodes[number].0
    }

    /// A start, and a shortest input that leads from it to this node.
    pub fn path(&self, mut number: usize) -> (&N, Vec<Symbol>) {
        let mut symbols = Vec::new();
        while let Some((parent, symbol)) = self.nodes[number].1 {
            symbols.push(symbol);
            number = parent;
        }
        symbols.reverse();
        (self.get(number), symbols)
    }
}
