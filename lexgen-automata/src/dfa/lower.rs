//! From symbols to bytes.
//!
//! Each state keeps its number, and the states within a character come after them.

use super::bytes::{ByteDfa, Head};
use super::classes::{Block, merge_columns};
use super::linked::LinkedDfa;
use super::spell::Speller;
use crate::alphabet::Unit;
use crate::alphabet::utf8::FIRST_CONTINUATION;
use crate::budget::{Exceeded, Limit};
use crate::prepare::{Patterns, Question};
use crate::spec::RuleId;
use crate::symbol_dfa::{Assertion, AssertionId, StateId, StateKind};

/// Spells a DFA's symbols in bytes, and merges the bytes into classes.
///
/// If the DFA will read only `text`, the characters whose first byte is not in that are left out.
pub fn to_bytes(
    linked: &LinkedDfa,
    heads: Vec<Head>,
    patterns: &Patterns,
    text: Option<&[u8]>,
) -> Result<ByteDfa, Exceeded> {
    let automaton = &linked.automaton;
    let alphabet = &patterns.alphabet;
    let whole = automaton.state_count();
    let single_bytes = match alphabet.unit {
        Unit::Char => FIRST_CONTINUATION as u32,
        Unit::Byte => Unit::Byte.end(),
    };
    let mut blocks = vec![Block {
        cells: automaton.transitions.iter().map(|state| state.0).collect(),
        width: automaton.width,
        rows: (0..whole).collect(),
        first_state: 0,
        columns: (0..single_bytes)
            .map(|b| alphabet.symbol(b).index())
            .collect(),
    }];
    let mut state_count = whole;
    if alphabet.unit == Unit::Char {
        let mut trie = alphabet.trie();
        if let Some(text) = text {
            trie.keep_leads_of(text);
        }
        let mut speller = Speller::new(&trie, whole);
        for state in automaton.states() {
            state_count = speller.add_row(&trie, automaton.row(state));
            if state_count > patterns.spec.limits.states.max(whole) {
                return Err(Limit::States.by(rule_through(state, linked, patterns)));
            }
        }
        blocks.extend(speller.into_blocks());
    }
    let (classes, class_count, transitions) = merge_columns(&blocks, state_count);
    let (mut kinds, assertions) = assertions_in_use(linked, patterns);
    kinds.resize(state_count, StateKind::Plain);
    Ok(ByteDfa {
        classes,
        class_count,
        transitions,
        kinds,
        starts: automaton.starts.clone(),
        assertions,
        heads,
    })
}

/// The states' kinds, with their assertions renumbered to leave out those that no test asks.
fn assertions_in_use(linked: &LinkedDfa, patterns: &Patterns) -> (Vec<StateKind>, Vec<Assertion>) {
    let mut kinds = linked.automaton.kinds.clone();
    let mut assertions = Vec::new();
    let mut numbers = vec![None; patterns.assertions.len()];
    for kind in &mut kinds {
        if let StateKind::Test { assertion, .. } = kind {
            let index = assertion.index();
            *assertion = *numbers[index].get_or_insert_with(|| {
                assertions.push(match &patterns.assertions[index].question {
                    Question::Simple(assertion) => assertion.clone(),
                    Question::Ahead(_) => {
                        Assertion::Ahead(linked.aheads[index].expect("the DFA is linked"))
                    }
                });
                AssertionId::new(assertions.len() - 1)
            });
        }
    }
    (kinds, assertions)
}

/// The largest rule that a state is on the way to, or else the largest of all.
fn rule_through(from: StateId, linked: &LinkedDfa, patterns: &Patterns) -> RuleId {
    let automaton = &linked.automaton;
    let mut rules = Vec::new();
    let mut seen = vec![false; automaton.state_count()];
    let mut stack = vec![from];
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut seen[state.index()], true) {
            match automaton.kind(state) {
                StateKind::Accept(rule) => rules.push(rule),
                StateKind::Test { yes, no, .. } => stack.extend_from_slice(&[yes, no]),
                _ => {}
            }
            stack.extend(automaton.row(state).iter().filter(|s| !seen[s.index()]));
        }
    }
    if rules.is_empty() {
        rules.extend((0..patterns.spec.rules.len()).map(RuleId::new));
    }
    patterns.largest(rules)
}
