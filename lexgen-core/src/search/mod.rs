//! Shortest inputs with some property, guards and all.
//!
//! The search runs any number of walks over one input, breadth first. Where a test looks
//! further ahead than the next symbol, it tries both answers and holds the rest of the input
//! to the one it took, as a [`Promise`].

mod replay;
mod skim;
mod step;
mod witness;

use std::ops::ControlFlow;

pub use step::{Promise, Step, Surroundings, Want};
pub use witness::{Examples, Witness};

use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::determinize::alike_behind;
use crate::dfa::{GuardId, StateId, StateKind};
use crate::intern::Interner;
use crate::machine::Machine;
use crate::patterns::{Patterns, Side};
use skim::Skims;

/// What to look for. The search carries a number for it, its mark, which starts as 0.
pub trait Query {
    /// Set this if mark 0 never shows anything, and nothing before an accept bears on the mark
    /// after it. The search can then pass accepts by without guessing what they are.
    const SKIMS: bool = false;

    /// The mark after a place where the walks are in these states, none of them a test.
    fn mark(&mut self, mark: u32, kinds: &[StateKind]) -> u32;

    /// Whether reading on from these states could still show something.
    fn is_promising(&self, mark: u32, walks: &[StateId]) -> bool;

    /// Called when a non-empty input ends with this mark, shortest inputs first.
    fn ended(&mut self, mark: u32, witness: &dyn Fn() -> Witness) -> ControlFlow<()>;
}

pub struct Search<'a> {
    pub patterns: &'a Patterns<'a>,
    pub machine: &'a Machine,
    /// One of each kind of symbol that the machine tells apart, the most readable first.
    pub symbols: Vec<Symbol>,
    alike_behind: Vec<u32>,
    /// What can stand before a token, as far as look-behinds can tell. `None` is nothing.
    predecessors: Vec<Option<Symbol>>,
}

impl<'a> Search<'a> {
    pub fn new(patterns: &'a Patterns<'a>, machine: &'a Machine, examples: &Examples) -> Self {
        let mut search = Self {
            patterns,
            machine,
            symbols: Vec::new(),
            predecessors: Vec::new(),
            alike_behind: alike_behind(patterns, machine.automaton.guards()),
        };
        search.symbols = search.distinct(examples.by_readability());
        search.predecessors = search.find_predecessors();
        search
    }

    fn distinct(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        if self.patterns.valid_character().is_some() {
            return symbols.to_vec();
        }
        let automaton = &self.machine.automaton;
        let mut guards: Vec<_> = automaton.guards().collect();
        guards.sort_unstable();
        guards.dedup();
        let (cells, width) = (automaton.transitions.as_slice(), automaton.width);
        let mut columns = Interner::default();
        let mut column = Vec::new();
        let is_new = |symbol: &Symbol| {
            column.clear();
            for guard in &guards {
                let answer = self.patterns.guards[guard.index()].answer_beside(symbol.index());
                column.push(answer.map_or(2, u32::from));
            }
            let mut cell = symbol.index();
            while cell < cells.len() {
                column.push(cells[cell].0);
                cell += width;
            }
            columns.intern(&column).1
        };
        symbols.iter().copied().filter(is_new).collect()
    }

    fn find_predecessors(&self) -> Vec<Option<Symbol>> {
        let mut found: Vec<Option<Symbol>> = vec![None];
        let behind = |guard: GuardId| self.patterns.guards[guard.index()].side == Side::Behind;
        if self.machine.automaton.guards().any(behind) {
            let alike = |symbol: Symbol| self.alike_behind[symbol.index()];
            for &symbol in &self.symbols {
                if !found.iter().flatten().any(|&s| alike(s) == alike(symbol)) {
                    found.push(Some(symbol));
                }
            }
        }
        found
    }

    /// Tries every input on walks from `starts`, until the query has seen enough.
    pub fn explore<Q: Query>(
        &self,
        starts: &[StateId],
        query: &mut Q,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        // A node is its mark, whether anything has been read, its walks and its surroundings.
        let encode = |mark, read, walks: &[StateId], around: &Surroundings| {
            let mut key = vec![mark, u32::from(read)];
            key.extend(walks.iter().map(|state| state.0));
            around.write(&mut key);
            key
        };
        let mut nodes = Interner::default();
        let mut trails: Vec<(Option<usize>, Option<Symbol>)> = Vec::new();
        for &before in &self.predecessors {
            if nodes
                .intern(&encode(0, false, starts, &self.after(before)))
                .1
            {
                trails.push((None, before));
            }
        }
        let mut skims = Skims::new();
        let mut node = 0;
        while node < nodes.count() {
            let key = nodes.get(node);
            let (mark, read) = (key[0], key[1] != 0);
            let (walks, around) = key[2..].split_at(starts.len());
            let walks: Vec<_> = walks.iter().copied().map(StateId).collect();
            let around = Surroundings::read(around);
            let end = read.then_some(None);
            for next in end
                .into_iter()
                .chain(self.symbols.iter().copied().map(Some))
            {
                let skimmed = match next {
                    Some(symbol) if Q::SKIMS => self.skim(&walks, symbol, &mut skims, budget)?,
                    _ => None,
                };
                let mut steps = Vec::new();
                if let (Some(walks), 0) = (&skimmed, mark) {
                    let moved = self.step(&[], &around, next, budget)?.into_iter();
                    steps.extend(moved.map(|step| (0, walks.clone(), step.around)));
                }
                for step in self.step(&walks, &around, next, budget)? {
                    let mark = query.mark(mark, &step.kinds);
                    if mark != 0 || skimmed.is_none() {
                        steps.push((mark, step.walks, step.around));
                    }
                }
                for (mark, walks, mut around) in steps {
                    if next.is_none() {
                        if query.ended(mark, &|| trace(&trails, node)).is_break() {
                            return Ok(());
                        }
                    } else if query.is_promising(mark, &walks)
                        && around.normalize()
                        && nodes.intern(&encode(mark, true, &walks, &around)).1
                    {
                        trails.push((Some(node), next));
                    }
                }
            }
            node += 1;
        }
        Ok(())
    }

    /// A guard's answer, if the symbols on either side settle it.
    pub fn settled(
        &self,
        guard: GuardId,
        before: Option<Symbol>,
        next: Option<Symbol>,
    ) -> Option<bool> {
        self.patterns.guards[guard.index()].answer_between(before, next, self.alike_behind.len())
    }
}

/// The input that led to a node, from each node's parent and last symbol.
fn trace(trails: &[(Option<usize>, Option<Symbol>)], mut node: usize) -> Witness {
    let mut text = Vec::new();
    while let (Some(parent), symbol) = trails[node] {
        text.extend(symbol);
        node = parent;
    }
    text.reverse();
    Witness {
        before: trails[node].1,
        text,
    }
}
