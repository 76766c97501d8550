//! Directed graphs, with reachability and strongly connected components.
//!
//! Many questions about a DFA need only its shape, and the answers tell a search where not to look.

use crate::symbol_dfa::{StateId, StateKind, SymbolDfa};

/// The successors of each node.
pub struct Graph(Vec<Vec<usize>>);

impl Graph {
    /// A graph with no edges.
    pub fn new(nodes: usize) -> Self {
        Self(vec![Vec::new(); nodes])
    }

    /// An automaton's edges on some symbols, and both sides of its tests.
    pub fn of(automaton: &SymbolDfa, symbols: &[bool]) -> Self {
        let mut last_source: Box<[usize]> = vec![0; automaton.state_count()].into();
        let successors = |state: StateId| {
            if let StateKind::Test { yes, no, .. } = automaton.kind(state) {
                return vec![yes.index(), no.index()];
            }
            // The derive runs unoptimised, where iterators would make this loop slow.
            let mut targets = Vec::new();
            let (row, mut symbol) = (automaton.row(state), 0);
            while symbol < automaton.width {
                let target = row[symbol].index();
                if target != 0 && symbols[symbol] && last_source[target] != state.index() {
                    last_source[target] = state.index();
                    targets.push(target);
                }
                symbol += 1;
            }
            targets
        };
        Self(automaton.states().map(successors).collect())
    }

    /// All of an automaton's edges.
    pub fn whole(automaton: &SymbolDfa) -> Self {
        Self::of(automaton, &vec![true; automaton.width])
    }

    /// Adds a node with one successor.
    pub fn add_node(&mut self, successor: usize) {
        self.0.push(vec![successor]);
    }

    /// Adds an edge.
    pub fn add(&mut self, from: usize, to: usize) {
        self.0[from].push(to);
    }

    /// The graph with each edge turned round.
    pub fn reversed(&self) -> Self {
        let mut reversed = Self::new(self.0.len());
        for (from, targets) in self.0.iter().enumerate() {
            targets.iter().for_each(|&to| reversed.add(to, from));
        }
        reversed
    }

    /// Whether each node is among `stack`, or can be reached from there.
    pub fn reachable(&self, mut stack: Vec<usize>) -> Vec<bool> {
        let mut reached = vec![false; self.0.len()];
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                stack.extend_from_slice(&self.0[node]);
            }
        }
        reached
    }

    /// For each node, one node of its strongly connected component, by Kosaraju's algorithm.
    pub fn components(&self) -> Vec<usize> {
        let mut finished = Vec::with_capacity(self.0.len());
        let mut seen = vec![false; self.0.len()];
        let mut stack: Vec<_> = (0..self.0.len()).map(|node| (node, false)).collect();
        while let Some((node, leaving)) = stack.pop() {
            if leaving {
                finished.push(node);
            } else if !std::mem::replace(&mut seen[node], true) {
                stack.push((node, true));
                stack.extend(self.0[node].iter().map(|&next| (next, false)));
            }
        }
        let reversed = self.reversed();
        let mut components = vec![usize::MAX; self.0.len()];
        let mut stack = Vec::new();
        for &leader in finished.iter().rev() {
            stack.push(leader);
            while let Some(node) = stack.pop() {
                if components[node] == usize::MAX {
                    components[node] = leader;
                    stack.extend_from_slice(&reversed.0[node]);
                }
            }
        }
        components
    }

    /// The nodes that lie on a cycle.
    pub fn on_cycles(&self) -> Vec<usize> {
        let components = self.components();
        let returns = |&node: &usize| {
            self.0[node]
                .iter()
                .any(|&n| components[n] == components[node])
        };
        (0..self.0.len()).filter(returns).collect()
    }
}
