//! Every run of the scanner over a whole input, as a graph.

use super::moves::{Move, Moves, Reading, Run};
use super::tails::Tail;
use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::dfa::StateId;
use crate::search::{Search, Surroundings, Want};
use crate::spec::{ModeId, RuleId};
use crate::util::map::Map;
use crate::util::sets::ascending;

/// What an edge costs for each promise and tail on it, in members of sets read.
const EDGE_COST: usize = 150;

pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// `None` where a token starts, which reads nothing.
    pub symbol: Option<Symbol>,
    pub threads: Vec<Thread>,
}

/// A look-ahead or tail that goes on along an edge.
pub struct Thread {
    /// Its place among the promises, and then the tails, at each end of the edge.
    pub from: usize,
    pub to: usize,
    /// Whether another has come to the same state, so that it stands for one more.
    pub joined: bool,
    pub rule: RuleId,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    run: Run,
    around: Surroundings,
    tails: Vec<Tail>,
}

/// What a step has left of a node's promises and tails, each in its old place.
#[derive(Clone)]
struct Carried {
    around: Surroundings,
    tails: Vec<Option<Tail>>,
}

pub struct Runs<'a> {
    search: &'a Search<'a>,
    moves: Moves<'a>,
    nodes: Vec<Node>,
    numbers: Map<Node, usize>,
    /// For each node that has been expanded, whether the input can end there.
    pub can_end: Vec<bool>,
    /// In breadth-first order from node 0.
    pub edges: Vec<Edge>,
}

impl<'a> Runs<'a> {
    pub fn new(search: &'a Search<'a>, moves: Moves<'a>) -> Self {
        let start = Node {
            run: Run::between_tokens(ModeId(0)),
            around: Surroundings::at_start(),
            tails: Vec::new(),
        };
        let mut numbers = Map::default();
        numbers.insert(&start, 0);
        Self {
            search,
            moves,
            nodes: vec![start],
            numbers,
            can_end: Vec::new(),
            edges: Vec::new(),
        }
    }

    /// The number of promises and tails at each node.
    pub fn thread_counts(&self) -> impl ExactSizeIterator<Item = usize> {
        let nodes = self.nodes.iter();
        nodes.map(|node| node.around.promises.len() + node.tails.len())
    }

    /// Expands nodes until there are `size` such. Returns whether those are all.
    pub fn grow(&mut self, size: usize, budget: &mut Budget) -> Result<bool, Limit> {
        while self.can_end.len() < size.min(self.nodes.len()) {
            let can_end = self.expand(self.can_end.len(), budget)?;
            self.can_end.push(can_end);
        }
        Ok(self.can_end.len() == self.nodes.len())
    }

    fn expand(&mut self, from: usize, budget: &mut Budget) -> Result<bool, Limit> {
        let node = self.nodes[from].clone();
        if node.run.reading == Reading::Nothing {
            let carried = Carried {
                around: node.around.clone(),
                tails: node.tails.iter().cloned().map(Some).collect(),
            };
            for next in self.moves.beginnings(node.run.mode) {
                self.connect(from, None, next, carried.clone(), budget)?;
            }
            return Ok(!self.read(&node, None, budget)?.is_empty());
        }
        for &symbol in &self.search.symbols {
            for (run, carried) in self.read(&node, Some(symbol), budget)? {
                for next in self.moves.sequels(run) {
                    self.connect(from, Some(symbol), next, carried.clone(), budget)?;
                }
            }
        }
        Ok(false)
    }

    /// Every way to read `next`, or to end the input.
    fn read(
        &self,
        node: &Node,
        next: Option<Symbol>,
        budget: &mut Budget,
    ) -> Result<Vec<(Run, Carried)>, Limit> {
        let mut walks = node.run.walks.to_vec();
        for tail in &node.tails {
            tail.add_walks(&mut walks);
        }
        let mut all = Vec::new();
        for step in self.search.step(&walks, &node.around, next, budget)? {
            let mut ways = vec![Carried {
                around: step.around,
                tails: Vec::new(),
            }];
            let mut at = node.run.walks.len();
            for tail in &node.tails {
                let own = at..at + tail.walk_count();
                at = own.end;
                let start = self.moves.model.tail(tail.rule).unwrap_or(StateId::DEAD);
                let fate = tail.fate(&step.kinds[own.clone()], &step.walks[own], start);
                budget.read(EDGE_COST * ways.len() * at)?;
                for way in std::mem::take(&mut ways) {
                    let fates = [(fate.ends, None), (None, fate.goes_on.clone())];
                    for (promise, tail) in fates.into_iter().filter(|f| *f != (None, None)) {
                        let mut way = way.clone();
                        way.around.promises.extend(promise);
                        way.tails.push(tail);
                        ways.push(way);
                    }
                }
            }
            let walks = [step.walks[0], step.walks[1]];
            all.extend(ways.into_iter().map(|way| (Run { walks, ..node.run }, way)));
        }
        Ok(all)
    }

    fn connect(
        &mut self,
        from: usize,
        symbol: Option<Symbol>,
        next: Move,
        mut carried: Carried,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        carried.around.promises.extend(next.promise);
        carried.tails.push(next.tail);
        let (promises, tails) = (&carried.around.promises, &carried.tails);
        budget.read(EDGE_COST * (promises.len() + tails.len()))?;
        let mut node = Node {
            run: next.to,
            around: carried.around.clone(),
            tails: tails.iter().flatten().cloned().collect(),
        };
        node.tails = ascending(&node.tails);
        if !node.around.normalize() {
            return Ok(());
        }

        let mut threads = Vec::new();
        let old = &self.nodes[from];
        for (index, promise) in promises[..old.around.promises.len()].iter().enumerate() {
            let looks_ahead = matches!(promise.want, Want::Finds | Want::Misses);
            if let (Ok(to), true) = (node.around.promises.binary_search(promise), looks_ahead) {
                threads.push(Thread {
                    from: index,
                    to,
                    joined: occurs_twice(promises, promise),
                    rule: promise.rule,
                });
            }
        }
        for (index, tail) in tails[..old.tails.len()].iter().enumerate() {
            if let Some(Ok(to)) = tail.as_ref().map(|tail| node.tails.binary_search(tail)) {
                threads.push(Thread {
                    from: old.around.promises.len() + index,
                    to: node.around.promises.len() + to,
                    joined: occurs_twice(tails, tail),
                    rule: node.tails[to].rule,
                });
            }
        }
        let to = *self.numbers.get_or_insert_with(&node, || {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        });
        self.edges.push(Edge {
            from,
            to,
            symbol,
            threads,
        });
        Ok(())
    }
}

fn occurs_twice<T: PartialEq>(list: &[T], item: &T) -> bool {
    list.iter().filter(|&other| other == item).count() > 1
}
