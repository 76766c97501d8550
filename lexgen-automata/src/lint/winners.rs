//! Which rules win on some input.
//!
//! With no assertions, those are the rules that the minimal DFA accepts. With them, an accepting
//! state may lie behind answers that no input gives, or always be followed by a longer match.
//! A fallback rule wins if there is an input that no pattern of its mode matches.

use super::linter::Linter;
use crate::alphabet::Symbol;
use crate::prepare::{Patterns, Side};
use crate::search::{Graph, Matches};
use crate::spec::RuleId;
use crate::symbol_dfa::{StateId, StateKind, SymbolDfa};

/// Whether each rule wins on some input. Where the search gives up, it is taken to.
pub fn find(linter: &Linter, dfa: &SymbolDfa) -> Vec<bool> {
    let mut wins = among_patterns(linter, dfa);
    let (mut search, budget) = (None, &mut linter.search_budget());
    for (&start, fallback) in dfa.starts.iter().zip(linter.spec.fallbacks()) {
        if let Some(rule) = fallback.filter(|rule| !wins[rule.index()]) {
            let search = search.get_or_insert_with(|| linter.search(dfa.clone()));
            let unmatched = Matches::none(search, start).next(&|_| true, &|_| true, budget);
            wins[rule.index()] = !matches!(unmatched, Ok(None));
        }
    }
    wins
}

fn among_patterns(linter: &Linter, dfa: &SymbolDfa) -> Vec<bool> {
    let mut accepted = vec![false; linter.spec.rules.len()];
    for kind in &dfa.kinds {
        if let StateKind::Accept(rule) = kind {
            accepted[rule.index()] = true;
        }
    }
    if dfa.assertions().next().is_none() {
        return accepted;
    }
    let mut wins = winners_at_end(linter.patterns, dfa);
    if wins == accepted {
        return wins;
    }
    let (search, budget) = (linter.search(dfa.clone()), &mut linter.search_budget());
    let in_doubt =
        |&state: &usize| matches!(dfa.kinds[state], StateKind::Accept(rule) if !wins[rule.index()]);
    let goals = (0..dfa.state_count()).filter(in_doubt).collect();
    let leads_to_goal = Graph::whole(dfa).reversed().reachable(goals);
    let hopeful = |walks: [StateId; 2]| leads_to_goal[walks[0].index()];
    for &start in &dfa.starts {
        let mut matches = Matches::new(&search, [start; 2]);
        while wins != accepted {
            let is_new = |rules: [RuleId; 2]| !wins[rules[0].index()];
            match matches.next(&is_new, &hopeful, budget) {
                Ok(Some(([rule, _], _))) => wins[rule.index()] = true,
                Ok(None) => break,
                Err(_) => return accepted,
            }
        }
    }
    wins
}

/// The rules that win some whole input on which no answer needs guessing.
/// That is nearly all of them, at a small part of the search's cost.
fn winners_at_end(patterns: &Patterns, dfa: &SymbolDfa) -> Vec<bool> {
    // The edge of the input is numbered after the last symbol.
    let edge = dfa.width;
    let decide = |mut state: StateId, at_start: bool, next: usize| {
        while let StateKind::Test { assertion, yes, no } = dfa.kind(state) {
            let assertion = &patterns.assertions[assertion.index()];
            let neighbour = match assertion.side {
                Side::Behind => at_start.then_some(edge),
                Side::Ahead => Some(next),
            };
            state = match neighbour.and_then(|n| assertion.answer_beside(n)) {
                Some(true) => yes,
                Some(false) => no,
                None => StateId::DEAD,
            };
        }
        state
    };
    let mut wins = vec![false; patterns.spec.rules.len()];
    let mut seen: Box<[bool]> = vec![false; dfa.state_count()].into();
    let mut stack: Vec<_> = dfa.starts.iter().map(|&start| (start, true)).collect();
    while let Some((state, at_start)) = stack.pop() {
        if let StateKind::Accept(rule) = dfa.kind(decide(state, at_start, edge)) {
            wins[rule.index()] = true;
        }
        let is_test = matches!(dfa.kind(state), StateKind::Test { .. });
        let (row, mut symbol) = (dfa.row(state), 0);
        while symbol < dfa.width {
            let target = match is_test {
                true => dfa.next(decide(state, at_start, symbol), Symbol::new(symbol)),
                false => row[symbol],
            };
            if !seen[target.index()] {
                seen[target.index()] = true;
                stack.push((target, false));
            }
            symbol += 1;
        }
    }
    wins
}
