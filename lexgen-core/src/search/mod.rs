//! Shortest inputs with some property, guards and all.
//!
//! The search runs any number of walks over one input, breadth first. Where a test looks
//! further ahead than the next symbol, it tries both answers and holds the rest of the input
//! to the one it took, as a [`Promise`].

mod step;
mod witness;

use std::ops::ControlFlow;

pub use step::{Promise, Step, Surroundings, Want};
pub use witness::{Examples, Witness};

use crate::alphabet::Symbol;
use crate::automaton::Automaton;
use crate::budget::{Budget, Limit};
use crate::determinize::alike_behind;
use crate::dfa::{GuardId, StateId, StateKind};
use crate::intern::Interner;
use crate::machine::Machine;
use crate::patterns::{Patterns, Side};

/// What to look for. The search carries a number for it, its mark, which starts as 0.
pub trait Query {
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
}

impl<'a> Search<'a> {
    pub fn new(patterns: &'a Patterns<'a>, machine: &'a Machine, examples: &Examples) -> Self {
        let mut search = Self {
            patterns,
            machine,
            symbols: Vec::new(),
            alike_behind: alike_behind(patterns, machine.automaton.guards()),
        };
        search.symbols = search.distinct(examples.by_readability());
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

    /// What can stand before a token, as far as look-behinds can tell. `None` is nothing.
    pub fn predecessors(&self) -> Vec<Option<Symbol>> {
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
    pub fn explore(
        &self,
        starts: &[StateId],
        query: &mut impl Query,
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
        for before in self.predecessors() {
            if nodes
                .intern(&encode(0, false, starts, &self.after(before)))
                .1
            {
                trails.push((None, before));
            }
        }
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
                for mut step in self.step(&walks, &around, next, budget)? {
                    let mark = query.mark(mark, &step.kinds);
                    if next.is_none() {
                        if query.ended(mark, &|| trace(&trails, node)).is_break() {
                            return Ok(());
                        }
                    } else if query.is_promising(mark, &step.walks) && step.around.normalize() {
                        let key = encode(mark, true, &step.walks, &step.around);
                        if nodes.intern(&key).1 {
                            trails.push((Some(node), next));
                        }
                    }
                }
            }
            node += 1;
        }
        Ok(())
    }

    /// The last accepting state that a walk over the witness meets, and the symbols read by then.
    /// The automaton is the machine's, or one that asks the same guards.
    pub fn last_accept(
        &self,
        automaton: &Automaton,
        start: StateId,
        witness: &Witness,
    ) -> Option<(StateId, usize)> {
        self.last_final(automaton, start, witness, 0)
    }

    /// This recurses once for each level of look-ahead.
    fn last_final(
        &self,
        automaton: &Automaton,
        mut state: StateId,
        witness: &Witness,
        from: usize,
    ) -> Option<(StateId, usize)> {
        let mut last = None;
        for at in from..=witness.text.len() {
            let before = at.checked_sub(1).map(|at| witness.text[at]);
            let (before, next) = (before.or(witness.before), witness.text.get(at).copied());
            while let StateKind::Test { guard, yes, no } = automaton.kind(state) {
                let holds = self.settled(guard, before, next).unwrap_or_else(|| {
                    let walk = |ahead| self.last_final(&self.machine.automaton, ahead, witness, at);
                    self.machine.aheads[guard.index()].and_then(walk).is_some()
                });
                state = if holds { yes } else { no };
            }
            if automaton.kind(state).is_final() {
                last = Some((state, at));
            }
            match next.map(|symbol| automaton.next(state, symbol)) {
                None | Some(StateId::DEAD) => break,
                Some(target) => state = target,
            }
        }
        last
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
