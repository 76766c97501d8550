//! Shortest inputs with some property, assertions and all.
//!
//! The search runs any number of walks over one input, breadth first. Where a test looks
//! further ahead than the next symbol, it tries both answers and holds the rest of the input
//! to the one it took, as a [`Promise`].

mod behind;
mod replay;
mod skim;
mod step;
mod witness;

use std::ops::ControlFlow;

pub use step::{Promise, Surroundings, Want};
pub use witness::{Examples, Witness};

use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::dfa::linked::LinkedDfa;
use crate::dfa::{AssertionId, StateId, StateKind};
use crate::prepare::{Patterns, Side};
use crate::util::intern::Interner;
use crate::util::sets::ascending;
use behind::{Behind, Context};
use skim::Skims;

/// What to look for. The search carries a number for it, its mark, which starts as 0.
pub trait Query {
    /// Whether mark 0 never shows anything, and nothing before an accept bears on the mark
    /// after it. The search can then pass accepts by without guessing what they are.
    fn skims(&self) -> bool {
        false
    }

    /// The mark after a place where the walks are in these states, none of them a test.
    fn mark(&mut self, mark: u32, kinds: &[StateKind]) -> u32;

    /// Whether reading on from these states could still show something.
    fn is_promising(&self, mark: u32, walks: &[StateId]) -> bool;

    /// Called when a non-empty input ends with this mark, shortest inputs first.
    fn ended(&mut self, mark: u32, witness: &dyn Fn() -> Witness) -> ControlFlow<()>;
}

pub struct Search<'a> {
    pub patterns: &'a Patterns<'a>,
    pub machine: &'a LinkedDfa,
    /// One of each kind of symbol that the machine tells apart, the most readable first.
    pub symbols: Vec<Symbol>,
    behind: Behind<'a>,
    /// The contexts in which a token can start, as far as look-behinds can tell them apart.
    openings: Vec<Context>,
}

impl<'a> Search<'a> {
    pub fn new(patterns: &'a Patterns<'a>, machine: &'a LinkedDfa, examples: &Examples) -> Self {
        let automaton = &machine.automaton;
        let assertions: Vec<_> = automaton.assertions().collect();
        let assertions = ascending(&assertions);
        let behind = Behind::new(patterns, &assertions, examples.by_readability());
        let looks_behind = assertions
            .iter()
            .any(|assertion| patterns.assertions[assertion.index()].side == Side::Behind);
        let mut openings = Vec::new();
        for context in behind.contexts() {
            if context == Context(0) || (looks_behind && behind.is_boundary(context)) {
                openings.push(context);
            }
        }

        let (cells, width) = (automaton.transitions.as_slice(), automaton.width);
        let (mut columns, mut symbols) = (Interner::default(), Vec::new());
        for &symbol in examples.by_readability() {
            let mut column = Vec::new();
            for assertion in &assertions {
                let answer = patterns.assertions[assertion.index()].answer_beside(symbol.index());
                column.push(answer.map_or(2, u32::from));
            }
            for context in behind.contexts() {
                column.push(behind.next(context, symbol).unwrap_or(Context(0)).0);
            }
            let mut cell = symbol.index();
            while cell < cells.len() {
                column.push(cells[cell].0);
                cell += width;
            }
            if columns.intern(&column).1 {
                symbols.push(symbol);
            }
        }
        Self {
            patterns,
            machine,
            symbols,
            behind,
            openings,
        }
    }

    /// Tries every input on walks from `starts`, until the query has seen enough.
    pub fn explore(
        &self,
        starts: &[StateId],
        query: &mut dyn Query,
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
        // The parent and last symbol of each node but the first few, which are the openings.
        let mut trails: Vec<Option<(usize, Symbol)>> = vec![None; self.openings.len()];
        for &context in &self.openings {
            nodes.intern(&encode(0, false, starts, &Surroundings::after(context)));
        }
        let mut skims = Skims::default();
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
                    Some(symbol) if query.skims() => {
                        self.skim(&walks, symbol, &mut skims, budget)?
                    }
                    _ => None,
                };
                let mut steps = Vec::new();
                // Any mark may be dropped here, since a later accept may take its place.
                if let Some(walks) = &skimmed {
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
                        if query.ended(mark, &|| self.trace(&trails, node)).is_break() {
                            return Ok(());
                        }
                    } else if query.is_promising(mark, &walks)
                        && around.normalize()
                        && nodes.intern(&encode(mark, true, &walks, &around)).1
                    {
                        trails.push(next.map(|symbol| (node, symbol)));
                    }
                }
            }
            node += 1;
        }
        Ok(())
    }

    /// An assertion's answer, unless it looks further ahead than `next`.
    fn settled(
        &self,
        assertion: AssertionId,
        context: Context,
        next: Option<Symbol>,
    ) -> Option<bool> {
        let info = &self.patterns.assertions[assertion.index()];
        match info.side {
            Side::Behind => Some(self.behind.holds(assertion, context)),
            Side::Ahead => {
                info.answer_beside(next.map_or(self.machine.automaton.width, Symbol::index))
            }
        }
    }

    /// The input that led to a node.
    fn trace(&self, trails: &[Option<(usize, Symbol)>], mut node: usize) -> Witness {
        let mut text = Vec::new();
        while let Some((parent, symbol)) = trails[node] {
            text.push(symbol);
            node = parent;
        }
        text.reverse();
        let before = self.behind.path(self.openings[node]);
        Witness { before, text }
    }
}
