//! Finding, among the scanner's runs, a loop on which a suspect's walks pile up.
//!
//! A run picks one of the suspect's walks and watches it. Walks are deterministic, so when a later
//! one comes to the same state, it *joins* the watched one and lives exactly as long. A cycle of
//! the runs with a join on it thus adds a walk on each turn. Conversely, walks can pile up without
//! bound only by joining, since there are finitely many states.

use super::pump::Pump;
use super::steps::{NODE_COST, Runs, pops, runs_code};
use super::suspects::{Suspect, Walk};
use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::lint::modes::entered_by_code;
use crate::search::{Bfs, Claim, Graph, Move, Scan};
use crate::spec::ModeId;
use crate::symbol_dfa::StateId;

/// How many cycles are compared to find a short one.
const TRIES: usize = 16;

/// Pumps are mostly short, so cycles are first sought among this many nodes, and again each time
/// that there are twice as many.
const FIRST_SIZE: usize = 32;

/// Each search may spend what is left of the budget, divided by this. So one that gives up leaves
/// enough for the others. The way from the start of the input is only a nicety, and gets less.
const SEARCH_SHARE: usize = 3;
const WHOLE_INPUT_SHARE: usize = 8;

/// Which runs are searched. Each has all those of the one before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
enum Scope {
    /// Those from the start of the input. Code leaves the mode as it is, and a pop ends the run.
    WholeInput,
    /// Those from any place where a token can start.
    AnyToken,
    /// A pop can lead to any mode, and so can code that the front end has not read.
    AnyMode,
    /// All claims but the suspect's are forgotten after one symbol. That leaves few nodes, since
    /// it is the combinations of claims that make them many, but a pump proves nothing.
    /// It serves only for tails, since a look-ahead can be started by the walk of a claim.
    Forgetful,
}

#[derive(Clone, Hash)]
struct Node {
    scan: Scan,
    mode: ModeId,
    /// The watched walk's index among the claims, or among the trails.
    watched: Option<usize>,
    /// Whether the memo is sure to spare a walk that joins it, as it does until a lexeme ends.
    is_spared: bool,
}

/// A step between two nodes that watch a walk.
struct Edge {
    symbol: Symbol,
    to: usize,
    joins: bool,
}

/// The graph of some runs, as far as it has been explored.
struct Exploration<'a> {
    runs: &'a Runs<'a>,
    suspect: &'a Suspect,
    scope: Scope,
    nodes: Bfs<Node>,
    /// The edges from each node that has been expanded.
    edges: Vec<Vec<Edge>>,
}

impl Runs<'_> {
    /// A pump for the suspect, or none if its walks cannot pile up.
    pub fn decide(&self, suspect: &Suspect, budget: &mut Budget) -> Result<Option<Pump>, Limit> {
        let mut search = |suspect, scope| {
            let parts = match scope {
                Scope::WholeInput => WHOLE_INPUT_SHARE,
                _ => SEARCH_SHARE,
            };
            budget.with_share(parts, &mut |share| self.search(suspect, scope, share))
        };
        // A loose pump mostly has the right symbols, and with only those the search is small.
        let (mut narrow, mut found) = (suspect.clone(), None);
        if let Walk::Tail(_) = suspect.walk
            && let Ok(loose) = search(suspect, Scope::Forgetful)
        {
            let Some(loose) = loose else { return Ok(None) };
            narrow.symbols.retain(|symbol| loose.unit.contains(symbol));
            found = search(&narrow, Scope::AnyToken).unwrap_or(None);
        }
        if found.is_none() {
            found = search(suspect, Scope::AnyToken)?;
        }
        let rules = || self.spec.rules.iter();
        let Some(pump) = found else {
            return match rules().any(|rule| self.has_unknown_mode(rule)) {
                true => search(suspect, Scope::AnyMode),
                false => Ok(None),
            };
        };
        if pump.mode == ModeId(0) && pump.before.is_empty() {
            return Ok(Some(pump));
        }
        // Where rules alone set the mode, a pump counts only if the start of an input leads to it.
        let by_code = rules().any(runs_code).then(|| entered_by_code(self.spec));
        let by_caller = &self.spec.options.modes_entered_by_caller;
        let is_free = rules().any(pops)
            || by_code
                .iter()
                .flatten()
                .chain(by_caller)
                .any(|&mode| mode != ModeId(0));
        Ok(match search(suspect, Scope::WholeInput) {
            Ok(None) if !is_free => None,
            whole => whole.ok().flatten().or(Some(pump)),
        })
    }

    fn search(
        &self,
        suspect: &Suspect,
        scope: Scope,
        budget: &mut Budget,
    ) -> Result<Option<Pump>, Limit> {
        let mut graph = Exploration {
            runs: self,
            suspect,
            scope,
            nodes: Bfs::new(Vec::new()),
            edges: Vec::new(),
        };
        let (mut size, mut modes) = (FIRST_SIZE, self.entered.to_vec());
        if let Some(index) = graph.first_token() {
            let rule = &self.spec.rules[self.scanner.trailing[index].rule.index()];
            modes.retain(|mode| rule.modes.contains(mode));
        }
        // One start is explored at a time, since a pump that is in many modes is in the first.
        for context in self.scanner.search.contexts.boundaries() {
            for &mode in &modes {
                if scope != Scope::WholeInput || (context, mode) == Default::default() {
                    let (scan, watched) = (Scan::after(context), None);
                    graph.nodes.add_start(Node {
                        scan,
                        mode,
                        watched,
                        is_spared: false,
                    });
                }
                while let Some((number, node)) = graph.nodes.pop() {
                    graph.expand(number, &node, budget)?;
                    if graph.edges.len() == size {
                        size *= 2;
                        if let Some(pump) = graph.shortest_pump(budget)? {
                            return Ok(Some(pump));
                        }
                    }
                }
            }
        }
        graph.shortest_pump(budget)
    }

    /// A shortest rest of the input that meets all the claims of `scan`. The lexemes that start in
    /// it need no following, since every input can be scanned somehow.
    fn way_to_end(&self, scan: &Scan, budget: &mut Budget) -> Result<Option<Vec<Symbol>>, Limit> {
        let (search, mut scans) = (&self.scanner.search, Bfs::new(vec![scan.clone()]));
        while let Some((number, scan)) = scans.pop() {
            if self.scanner.can_end(&scan, budget)? {
                return Ok(Some(scans.path(number).1));
            }
            for (symbols, moves) in self.scanner.moves(&scan, None, &search.symbols, budget)? {
                for Move { mut to, .. } in moves {
                    if to.normalize(search, None) {
                        scans.add(number, symbols[0], to);
                    }
                }
            }
        }
        Ok(None)
    }
}

impl Exploration<'_> {
    /// Each turn of a pump starts a tail with a token of its rule, on the symbols of its loop.
    /// So where a run may start anywhere, it need only start with a token of this rule.
    fn first_token(&self) -> Option<usize> {
        match self.suspect.walk {
            Walk::Tail(index) if self.scope != Scope::WholeInput => Some(index),
            _ => None,
        }
    }

    fn expand(&mut self, from: usize, node: &Node, budget: &mut Budget) -> Result<(), Limit> {
        let (runs, first_token) = (self.runs, self.first_token());
        let symbols = match node.watched.or(first_token) {
            Some(_) => &self.suspect.symbols,
            None => &runs.scanner.search.symbols,
        };
        let is_back_up = self.suspect.walk == Walk::Lookahead(Claim::BACK_UP);
        let may_guess = self.scope >= Scope::AnyMode;
        let mut edges = Vec::new();
        for step in runs.steps(&node.scan, node.mode, symbols, may_guess, budget)? {
            let Some((scan, mut watches)) = self.follow(node, step.to) else {
                continue;
            };
            if node.watched.is_none() && first_token.is_none_or(|rule| scan.may_be_head(rule)) {
                watches.push((None, false));
            }
            for &mode in &step.modes {
                for &(watched, joins) in &watches {
                    budget.store(NODE_COST)?;
                    let next = Node {
                        scan: scan.clone(),
                        mode,
                        watched,
                        is_spared: is_back_up && !step.ends_lexeme && (joins || node.is_spared),
                    };
                    let (symbol, joins) = (step.symbol, joins && !node.is_spared);
                    let to = self.nodes.add(from, symbol, next);
                    edges.extend(node.watched.map(|_| Edge { symbol, to, joins }));
                }
            }
        }
        self.edges.push(edges);
        Ok(())
    }

    /// Normalises what a move has made of a node's scan, and lists the walks that can be watched.
    fn follow(&self, from: &Node, mut moved: Scan) -> Option<(Scan, Vec<Watch>)> {
        let (walk, search) = (self.suspect.walk, &self.runs.scanner.search);
        if self.scope == Scope::Forgetful {
            moved.around.claims.drain(..from.scan.around.claims.len());
            let trails = &mut moved.trails[..from.scan.trails.len()];
            for trail in trails.iter_mut().filter(|t| walk != Walk::Tail(t.index)) {
                trail.whole = StateId::DEAD;
            }
        }
        let mut scan = moved.clone();
        let mut watches = match walk {
            Walk::Lookahead(assertion) if scan.normalize(search, Some(assertion)) => {
                let (moved, kept) = (&moved.around.claims, &scan.around.claims);
                watches(from.watched, moved, kept, |claim| claim.origin.is_some())
            }
            Walk::Tail(index) if scan.normalize(search, None) => {
                watches(from.watched, &moved.trails, &scan.trails, |t| {
                    t.index == index
                })
            }
            _ => return None,
        };
        if scan.around.claims.len() < self.suspect.least_claims {
            watches.iter_mut().for_each(|watch| watch.1 = false);
        }
        Some((scan, watches))
    }

    /// The shortest of the first few cycles with a join, from which the input can come to an end.
    fn shortest_pump(&self, budget: &mut Budget) -> Result<Option<Pump>, Limit> {
        let (mut graph, mut joins) = (Graph::new(self.nodes.count()), Vec::new());
        for (from, edges) in self.edges.iter().enumerate() {
            for edge in edges {
                graph.add(from, edge.to);
                joins.extend(edge.joins.then_some((from, edge)));
            }
        }
        let components = graph.components();
        let (mut pumps, mut cannot_end) = (Vec::new(), vec![false; components.len()]);
        for (from, join) in joins {
            let component = components[from];
            if pumps.len() < TRIES && components[join.to] == component && !cannot_end[component] {
                // A forgetful run goes on past claims that cannot be met, so they rule nothing out.
                let suffix = match self.scope {
                    Scope::Forgetful => Some(Vec::new()),
                    _ => self.runs.way_to_end(&self.nodes.get(from).scan, budget)?,
                };
                match suffix {
                    Some(suffix) => pumps.push(self.pump(from, join, suffix).folded()),
                    None => cannot_end[component] = true,
                }
            }
        }
        Ok(pumps.into_iter().min_by_key(Pump::size))
    }

    /// The pump whose cycle starts with `join`, which leaves the node `from`.
    fn pump(&self, from: usize, join: &Edge, suffix: Vec<Symbol>) -> Pump {
        let (mut back, mut unit) = (Bfs::new(vec![join.to]), vec![join.symbol]);
        while let Some((number, node)) = back.pop() {
            if node == from {
                unit.extend(back.path(number).1);
                break;
            }
            for edge in self.edges.get(node).into_iter().flatten() {
                back.add(number, edge.symbol, edge.to);
            }
        }
        let (start, prefix) = self.nodes.path(from);
        let contexts = &self.runs.scanner.search.contexts;
        Pump {
            before: contexts.path(start.scan.around.context),
            mode: start.mode,
            prefix,
            unit,
            suffix,
            guesses_modes: self.scope == Scope::AnyMode,
        }
    }
}

/// The index of the walk to watch after a move, if any, and whether another has joined it.
type Watch = (Option<usize>, bool);

/// `moved` has the walks in their old order, and `kept` has them normalised.
fn watches<T: PartialEq>(
    watched: Option<usize>,
    moved: &[T],
    kept: &[T],
    is_suspect: impl Fn(&T) -> bool,
) -> Vec<Watch> {
    let mut watches = Vec::new();
    for (index, walk) in kept.iter().enumerate() {
        if is_suspect(walk) && watched.is_none_or(|old| moved[old] == *walk) {
            let copies = moved.iter().filter(|&other| other == walk).count();
            watches.push((Some(index), copies > 1));
        }
    }
    watches
}
