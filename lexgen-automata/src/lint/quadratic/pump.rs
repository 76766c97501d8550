//! Finding, among the scanner's runs, a loop on which look-aheads pile up.

use std::collections::VecDeque;

use super::runs::Runs;
use crate::alphabet::Symbol;
use crate::lint::graph::Graph;
use crate::search::Examples;

/// How many of a rule's loops are compared to find a short one.
const TRIES: usize = 16;

/// Scanning `prefix`, then `unit` n times, then `suffix` takes about n² steps.
pub struct Pump {
    prefix: Vec<Symbol>,
    unit: Vec<Symbol>,
    suffix: Vec<Symbol>,
}

impl Pump {
    /// Folds whole turns of the loop at either end into the loop.
    fn new(mut prefix: Vec<Symbol>, mut unit: Vec<Symbol>, mut suffix: Vec<Symbol>) -> Self {
        while !unit.is_empty() && prefix.last() == unit.last() {
            suffix.splice(..0, prefix.pop());
            unit.rotate_right(1);
        }
        while !unit.is_empty() && suffix.starts_with(&unit) {
            suffix.drain(..unit.len());
        }
        Self {
            prefix,
            unit,
            suffix,
        }
    }

    fn size(&self) -> (usize, usize) {
        (self.unit.len(), self.prefix.len() + self.suffix.len())
    }

    pub fn describe(&self, examples: &Examples, skips_bom: bool) -> String {
        let mut parts = vec![format!("{} repeated", examples.quote(&self.unit))];
        let mut prefix = self.prefix.clone();
        // The scanner reads a leading U+FEFF only if there is another for it to skip.
        let first = self.prefix.first().or(self.unit.first()).copied();
        prefix.splice(..0, first.filter(|&at| skips_bom && examples.is_bom(at)));
        if !prefix.is_empty() {
            parts.insert(0, examples.quote(&prefix));
        }
        if !self.suffix.is_empty() {
            parts.push(examples.quote(&self.suffix));
        }
        parts.join(", then ")
    }
}

/// Edges that may read a symbol, by their sources.
struct Labelled(Vec<Vec<(usize, Option<Symbol>)>>);

/// Adds a pump for each rule that has one in the graph so far, and none in `pumps`.
pub fn find(runs: &Runs, pumps: &mut [Option<Pump>]) {
    // A second graph follows single threads: it has a node for each thread of each node.
    let mut firsts = vec![0];
    for count in runs.thread_counts() {
        firsts.push(firsts[firsts.len() - 1] + count);
    }
    let node_count = runs.thread_counts().len();
    let mut nodes = Labelled(vec![Vec::new(); node_count]);
    let mut threads = Labelled(vec![Vec::new(); firsts[node_count]]);
    let mut joins = Vec::new();
    for edge in &runs.edges {
        nodes.0[edge.from].push((edge.to, edge.symbol));
        for thread in &edge.threads {
            let (from, to) = (firsts[edge.from] + thread.from, firsts[edge.to] + thread.to);
            threads.0[from].push((to, edge.symbol));
            if thread.joined {
                joins.push((edge, thread.rule, from, to));
            }
        }
    }
    if joins.is_empty() {
        return;
    }
    let can_end = |node: usize| runs.can_end.get(node) == Some(&true);
    let ends = (0..runs.can_end.len()).filter(|&node| can_end(node));
    let can_finish = nodes.graph().reversed().reachable(ends.collect());
    let components = threads.graph().components();
    let spent = |pump: &Option<Pump>| if pump.is_some() { TRIES } else { 0 };
    let mut tries: Vec<usize> = pumps.iter().map(spent).collect();
    for (edge, rule, from, to) in joins {
        let tried = &mut tries[rule.index()];
        if *tried < TRIES && components[from] == components[to] && can_finish[edge.from] {
            *tried += 1;
            let mut unit = threads.path(to, |thread| thread == from);
            unit.splice(..0, edge.symbol);
            let prefix = nodes.path(0, |node| node == edge.from);
            let pump = Pump::new(prefix, unit, nodes.path(edge.from, can_end));
            let best = &mut pumps[rule.index()];
            if best.as_ref().is_none_or(|best| pump.size() < best.size()) {
                *best = Some(pump);
            }
        }
    }
}

impl Labelled {
    fn graph(&self) -> Graph {
        let mut graph = Graph::new(self.0.len());
        for (from, edges) in self.0.iter().enumerate() {
            edges.iter().for_each(|edge| graph.add(from, edge.0));
        }
        graph
    }

    /// What a path with the fewest edges to a goal reads. There is such a path.
    fn path(&self, from: usize, is_goal: impl Fn(usize) -> bool) -> Vec<Symbol> {
        let mut parents = vec![None; self.0.len()];
        let mut queue = VecDeque::new();
        let mut node = from;
        while !is_goal(node) {
            for &(next, symbol) in &self.0[node] {
                if next != from && parents[next].is_none() {
                    parents[next] = Some((node, symbol));
                    queue.push_back(next);
                }
            }
            node = queue.pop_front().expect("a goal can be reached");
        }
        let mut symbols = Vec::new();
        while let Some((parent, symbol)) = parents[node] {
            symbols.extend(symbol);
            node = parent;
        }
        symbols.reverse();
        symbols
    }
}
