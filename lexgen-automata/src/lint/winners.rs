//! Which rules win on some input.

use std::ops::ControlFlow;

use super::Linter;
use super::graph::Graph;
use crate::alphabet::Symbol;
use crate::dfa::linked::LinkedDfa;
use crate::dfa::{StateId, StateKind};
use crate::prepare::Side;
use crate::search::{Query, Witness};

/// Looks for an input that each wanted rule wins. The mark is the last rule accepted plus
/// one, if it is wanted.
struct Winners {
    wanted: Vec<bool>,
    /// Whether each state can lead to a wanted rule.
    hopeful: Vec<bool>,
    left: usize,
}

impl Winners {
    fn new(machine: &LinkedDfa, wanted: Vec<bool>) -> Self {
        let automaton = &machine.automaton;
        let (mut goals, mut present) = (Vec::new(), vec![false; wanted.len()]);
        for (state, kind) in automaton.kinds.iter().enumerate() {
            if let StateKind::Accept(rule) = kind
                && wanted[rule.index()]
            {
                goals.push(state);
                present[rule.index()] = true;
            }
        }
        Self {
            hopeful: Graph::whole(automaton).reversed().reachable(goals),
            left: present.iter().filter(|&&present| present).count(),
            wanted,
        }
    }

    fn is_wanted(&self, mark: u32) -> bool {
        mark != 0 && self.wanted[mark as usize - 1]
    }
}

impl Query for Winners {
    fn skims(&self) -> bool {
        true
    }

    fn mark(&mut self, mark: u32, kinds: &[StateKind]) -> u32 {
        match kinds[0] {
            StateKind::Accept(rule) if self.wanted[rule.index()] => rule.0 + 1,
            StateKind::Accept(_) => 0,
            _ => mark,
        }
    }

    fn is_promising(&self, mark: u32, walks: &[StateId]) -> bool {
        self.is_wanted(mark) || self.hopeful[walks[0].index()]
    }

    fn ended(&mut self, mark: u32, _: &dyn Fn() -> Witness) -> ControlFlow<()> {
        if self.is_wanted(mark) {
            self.wanted[mark as usize - 1] = false;
            self.left -= 1;
        }
        match self.left {
            0 => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    }
}

impl Linter<'_> {
    /// Whether each rule wins on some input. Where the search gives up, it is taken to.
    pub(super) fn winners(&self, machine: &LinkedDfa) -> Vec<bool> {
        let automaton = &machine.automaton;
        let mut wins = vec![false; self.spec.rules.len()];
        for kind in &automaton.kinds {
            if let StateKind::Accept(rule) = kind {
                wins[rule.index()] = true;
            }
        }
        // With no tests, the input that leads to an accept can end there.
        if automaton.assertions().next().is_none() {
            return wins;
        }
        let sure = self.winners_at_end(machine);
        let doubtful: Vec<bool> = wins
            .iter()
            .zip(sure)
            .map(|(&may, sure)| may && !sure)
            .collect();
        if doubtful.contains(&true) {
            let (search, budget) = (self.search(machine), &mut self.search_budget());
            let mut query = Winners::new(machine, doubtful);
            for &start in &automaton.starts {
                if query.left > 0 && search.explore(&[start], &mut query, budget).is_err() {
                    return wins;
                }
            }
            for (wins, never) in wins.iter_mut().zip(query.wanted) {
                *wins &= !never;
            }
        }
        wins
    }

    /// The rules that win some whole input on which no answer needs guessing.
    /// That is nearly all of them, at a small part of the search's cost.
    fn winners_at_end(&self, machine: &LinkedDfa) -> Vec<bool> {
        let automaton = &machine.automaton;
        let resolve = |mut state: StateId, at_start: bool, next: Option<Symbol>| {
            while let StateKind::Test { assertion, yes, no } = automaton.kind(state) {
                let assertion = &self.patterns.assertions[assertion.index()];
                let neighbour = match assertion.side {
                    Side::Behind => at_start.then_some(automaton.width),
                    Side::Ahead => Some(next.map_or(automaton.width, Symbol::index)),
                };
                state = match neighbour.and_then(|n| assertion.answer_beside(n)) {
                    Some(true) => yes,
                    Some(false) => no,
                    None => StateId::DEAD,
                };
            }
            state
        };
        let mut wins = vec![false; self.spec.rules.len()];
        let mut seen: Box<[bool]> = vec![false; automaton.state_count()].into();
        let mut stack: Vec<_> = automaton.starts.iter().map(|&s| (s, true)).collect();
        while let Some((state, at_start)) = stack.pop() {
            if let StateKind::Accept(rule) = automaton.kind(resolve(state, at_start, None)) {
                wins[rule.index()] = true;
            }
            let is_test = matches!(automaton.kind(state), StateKind::Test { .. });
            let (row, mut symbol) = (automaton.row(state), Symbol(0));
            while symbol.index() < automaton.width {
                let target = match is_test {
                    true => automaton.next(resolve(state, at_start, Some(symbol)), symbol),
                    false => row[symbol.index()],
                };
                if !seen[target.index()] {
                    seen[target.index()] = true;
                    stack.push((target, false));
                }
                symbol.0 += 1;
            }
        }
        wins
    }
}
