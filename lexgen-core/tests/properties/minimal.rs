//! The DFA is minimal, by the textbook's marking of pairs.

use lexgen_core::dfa::{Assertion, ByteDfa, Head, StateId, StateKind};

use crate::generate::any_lexer;
use crate::harness::{Built, Case, Tally, check};

/// Marking pairs is too slow for more.
const MOST_STATES: usize = 150;

#[test]
fn no_two_states_or_classes_are_alike() {
    let states = Tally::default();
    let generate = |rng: &mut fastrand::Rng| {
        let lexer = any_lexer(rng, 3);
        Case::sampled(rng, lexer, 0, 0)
    };
    let cases = check(200, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let dfa = built.dfa();
        assert_all_reachable(dfa);
        assert_classes_differ(dfa);
        if dfa.state_count() <= MOST_STATES {
            assert_states_differ(dfa);
            states.add(dfa.state_count());
        }
    });
    states.assert_at_least(5 * cases, "states");
}

/// Where a state leads: by each class, or by each answer to its test.
fn targets(dfa: &ByteDfa, state: usize) -> Vec<StateId> {
    match dfa.kinds[state] {
        StateKind::Test { yes, no, .. } => vec![yes, no],
        _ => dfa.row(StateId::new(state)).to_vec(),
    }
}

fn assert_all_reachable(dfa: &ByteDfa) {
    let mut pending = [&dfa.starts[..], &[StateId::DEAD]].concat();
    for head in &dfa.heads {
        if let Head::Split { head, tail } = *head {
            pending.extend([head, tail]);
        }
    }
    let mut reached = vec![false; dfa.state_count()];
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut reached[state.index()], true) {
            continue;
        }
        pending.extend(targets(dfa, state.index()));
        if let StateKind::Test { assertion, .. } = dfa.kinds[state.index()]
            && let Assertion::Ahead(start) = dfa.assertions[assertion.index()]
        {
            pending.push(start);
        }
    }
    let stray = reached.iter().position(|reached| !reached);
    assert_eq!(stray, None, "a state is unreachable");
}

fn assert_classes_differ(dfa: &ByteDfa) {
    let column = |class| dfa.transitions.iter().skip(class).step_by(dfa.class_count);
    for a in 0..dfa.class_count {
        assert!(dfa.classes.contains(&(a as u8)), "class {a} has no byte");
        for b in 0..a {
            assert!(column(a).ne(column(b)), "classes {b} and {a} are alike");
        }
    }
}

fn assert_states_differ(dfa: &ByteDfa) {
    let count = dfa.state_count();
    let targets: Vec<_> = (0..count).map(|state| targets(dfa, state)).collect();
    let look_alike = |&(a, b): &(usize, usize)| match (dfa.kinds[a], dfa.kinds[b]) {
        (
            StateKind::Test { assertion, .. },
            StateKind::Test {
                assertion: other, ..
            },
        ) => assertion == other,
        (kind, other) => kind == other,
    };
    let pairs = (0..count).flat_map(|a| (0..count).map(move |b| (a, b)));
    let mut marked: Vec<bool> = pairs.clone().map(|pair| !look_alike(&pair)).collect();
    let mut unmarked: Vec<_> = pairs.filter(|(a, b)| a < b).filter(look_alike).collect();
    loop {
        let before = unmarked.len();
        unmarked.retain(|&(a, b)| {
            let mut successors = targets[a].iter().zip(&targets[b]);
            let differ = successors.any(|(a, b)| marked[a.index() * count + b.index()]);
            (marked[a * count + b], marked[b * count + a]) = (differ, differ);
            !differ
        });
        if unmarked.len() == before {
            break;
        }
    }
    assert!(unmarked.is_empty(), "equivalent states: {unmarked:?}");
}
