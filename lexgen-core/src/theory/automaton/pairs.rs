//! Minimisation by the table of distinguishable pairs: slow, obvious, and a check on Hopcroft.
//!
//! Each mark records why it was made, so the table can give a string that tells two states apart.

use super::dfa::{Automaton, successors};
use crate::dfa::{StateId, StateKind};
use crate::spec::Limits;
use crate::theory::budget::Budget;
use crate::theory::chars::{Labels, quote, quote_bytes};
use crate::theory::error::Result;

#[derive(Clone, Copy)]
enum Mark {
    /// The two do not accept the same, or do not ask the same.
    AtOnce,
    /// This successor leads them to a pair that an earlier round marked.
    Via(usize),
}

pub struct Pairs<'a> {
    automaton: &'a Automaton,
    marks: Vec<Option<Mark>>,
}

impl<'a> Pairs<'a> {
    /// Round n marks the pairs whose shortest distinguishing string has n characters.
    pub fn of(automaton: &'a Automaton, limits: &Limits) -> Result<Self> {
        let mut budget = Budget::new(limits, "the table of pairs");
        let count = automaton.state_count();
        budget.spend(count * count)?;
        let mut table = Self {
            automaton,
            marks: vec![None; count * count],
        };
        let ids = || (0..count).map(StateId::new);
        let kind = |state| automaton.kind(state).map_targets(|_| StateId::DEAD);
        let targets: Vec<Vec<_>> = ids().map(|s| successors(automaton, s).collect()).collect();
        let classes = automaton.alphabet.examples().into_iter().map(|e| e.0);
        let width = automaton.alphabet.len();
        let columns: Vec<_> = classes.chain([width, width + 1]).collect();

        let mut open: Vec<_> = ids()
            .flat_map(|p| ids().take(p.index()).map(move |q| (p, q)))
            .collect();
        while !open.is_empty() {
            budget.spend(open.len())?;
            let mark = |&(p, q): &(StateId, StateId)| {
                let (from_p, from_q) = (&targets[p.index()], &targets[q.index()]);
                let leads = |&&column: &&usize| table.differ(from_p[column], from_q[column]);
                let mark = match kind(p) == kind(q) {
                    true => Mark::Via(*columns.iter().find(leads)?),
                    false => Mark::AtOnce,
                };
                Some((table.cell(p, q), mark))
            };
            let round: Vec<_> = open.iter().filter_map(mark).collect();
            if round.is_empty() {
                break;
            }
            for (cell, mark) in round {
                table.marks[cell] = Some(mark);
            }
            open.retain(|&(p, q)| !table.differ(p, q));
        }
        Ok(table)
    }

    fn cell(&self, p: StateId, q: StateId) -> usize {
        p.max(q).index() * self.automaton.state_count() + p.min(q).index()
    }

    /// Whether some string tells the two apart.
    pub fn differ(&self, p: StateId, q: StateId) -> bool {
        self.marks[self.cell(p, q)].is_some()
    }

    /// A shortest string that tells the two apart, with the answers to any tests on the way.
    pub fn witness(&self, mut p: StateId, mut q: StateId, labels: &Labels) -> Option<String> {
        let classes = self.automaton.alphabet.classes();
        let (mut shown, mut text) = (String::new(), String::new());
        let flush = |text: &mut String| match std::mem::take(text) {
            text if text.is_empty() => text,
            text if labels.bytes => quote_bytes(&Vec::from_iter(text.chars().map(|c| c as u8))),
            text => quote(&text),
        };
        while let Mark::Via(column) = self.marks[self.cell(p, q)]? {
            if let StateKind::Test { assertion, .. } = self.automaton.kind(p) {
                shown +=
                    &(flush(&mut text) + &labels.assertion(assertion, column == classes.len()));
            } else {
                text.push(classes[column].example().1);
            }
            p = successors(self.automaton, p).nth(column)?;
            q = successors(self.automaton, q).nth(column)?;
        }
        shown += &flush(&mut text);
        Some(if shown.is_empty() { "ε".into() } else { shown })
    }
}
