//! A whole spec as one minimal DFA over symbols.
//!
//! Look-aheads and trailing contexts are built as DFAs of their own. Linking appends them to the
//! rules' DFA and minimises again, so the engine has one table and they share what states they can.

use super::bytes::Head;
use crate::budget::{Budget, Exceeded};
use crate::followpos::{Goal, Root, Source};
use crate::minimize::{fold_tests, minimize};
use crate::prepare::{Patterns, Question};
use crate::spec::{RuleId, Trigger};
use crate::symbol_dfa::{AssertionId, StateId, StateKind, SymbolDfa};

/// A minimal automaton that holds the look-aheads which its tests ask for.
#[derive(Clone)]
pub struct LinkedDfa {
    pub automaton: SymbolDfa,
    /// For each assertion of the patterns, its start state if it is a look-ahead in use.
    pub aheads: Vec<Option<StateId>>,
    /// For each assertion that groups ask, a test that leads to the dead state unless it holds.
    pub questions: Vec<StateId>,
}

impl LinkedDfa {
    /// Adds the look-aheads to a minimal automaton, whose starts keep their places.
    pub fn link(mut automaton: SymbolDfa, patterns: &Patterns) -> Self {
        let own_starts = automaton.starts.len();
        let mut linked: Vec<AssertionId> = Vec::new();
        let mut seen = vec![false; patterns.assertions.len()];
        let mut wanted: Vec<AssertionId> = automaton.assertions().collect();
        while let Some(assertion) = wanted.pop() {
            let new = !std::mem::replace(&mut seen[assertion.index()], true);
            if let (true, Question::Ahead(part)) =
                (new, &patterns.assertions[assertion.index()].question)
            {
                wanted.extend(part.assertions());
                automaton.append(part);
                linked.push(assertion);
            }
        }
        if !linked.is_empty() {
            automaton = minimize(&automaton);
        }
        let mut aheads = vec![None; patterns.assertions.len()];
        for (assertion, start) in linked.iter().zip(automaton.starts.drain(own_starts..)) {
            aheads[assertion.index()] = Some(start);
        }
        Self {
            automaton,
            aheads,
            questions: Vec::new(),
        }
    }
}

/// Links the automaton of the modes, adding what finds each rule's head within its match, and a
/// test for each assertion that groups have `asked`.
pub fn link_rules(
    mut automaton: SymbolDfa,
    asked: &[AssertionId],
    patterns: &Patterns,
    budget: &mut Budget,
) -> Result<(LinkedDfa, Vec<Head>), Exceeded> {
    let modes = automaton.starts.len();
    let mut heads = Vec::new();
    for (index, rule) in patterns.spec.rules.iter().enumerate() {
        let Trigger::Pattern { head, tail } = rule.trigger else {
            heads.push(Head::Whole);
            continue;
        };
        let width = |part| patterns.facts(part).width;
        // Only a split can give an empty token.
        let is_full = patterns.facts(head).shortest > 0
            || !patterns.spec.allows_empty_head(RuleId::new(index));
        heads.push(match (width(head), tail.map_or(Some(0), width)) {
            (_, Some(0)) => Head::Whole,
            (_, Some(width)) if is_full => Head::AllBut(width),
            (Some(width), _) if is_full => Head::First(width),
            _ => {
                for part in [head].into_iter().chain(tail) {
                    let root = Root::part(Source::Language(part), Goal::Found, RuleId::new(index));
                    automaton.append(&patterns.automaton(root, budget)?);
                }
                // Minimising renumbers the states, so these are filled in below.
                let (head, tail) = Default::default();
                Head::Split { head, tail }
            }
        });
    }
    if fold_tests(&mut automaton, &patterns.assertions) || automaton.starts.len() > modes {
        automaton = minimize(&automaton);
    }
    for &assertion in asked {
        let (yes, no) = (automaton.add_state(StateKind::Found), StateId::DEAD);
        let test = automaton.add_state(StateKind::Test { assertion, yes, no });
        automaton.starts.push(test);
    }
    let mut linked = LinkedDfa::link(automaton, patterns);
    let starts = &mut linked.automaton.starts;
    linked.questions = starts.split_off(starts.len() - asked.len());
    for split in heads.iter_mut().rev() {
        if let Head::Split { head, tail } = split {
            (*head, *tail) = (starts[starts.len() - 2], starts[starts.len() - 1]);
            starts.truncate(starts.len() - 2);
        }
    }
    Ok((linked, heads))
}
