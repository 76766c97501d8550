//! The minimal DFA, by Hopcroft's algorithm.
//!
//! Any `SymbolDfa` goes in, and the smallest with the same matches comes out. States that accept
//! different rules stay apart. Start states keep their order, and the dead state stays at 0.

mod fold;
mod hopcroft;
mod partition;

pub use fold::fold_tests;
pub use hopcroft::equivalence;

use crate::symbol_dfa::{StateId, StateKind, SymbolDfa};

/// Dropping a test can make states equal, which can make two more sides equal. A spec can
/// be contrived to need a round for each state, and leaving a test in changes no match.
const MAX_ROUNDS: usize = 16;

/// Merges equivalent states, drops those that reach no accept or that no start reaches,
/// and drops tests whose two sides are the same.
///
/// States are numbered breadth first, so automata for the same language come out equal.
pub fn minimize(automaton: &SymbolDfa) -> SymbolDfa {
    let (mut minimal, mut dropped_test) = merge(automaton);
    for _ in 1..MAX_ROUNDS {
        if !dropped_test {
            break;
        }
        (minimal, dropped_test) = merge(&minimal);
    }
    minimal
}

/// One round. Also returns whether it dropped a test.
fn merge(old: &SymbolDfa) -> (SymbolDfa, bool) {
    let mut stand_ins = equivalence(old);
    // A test whose sides are equivalent gives way to that side. Sides mostly come after their test.
    let mut dropped_test = false;
    for state in old.states().rev() {
        if let StateKind::Test { yes, no, .. } = old.kind(state) {
            let side = stand_ins[yes.index()];
            if side == stand_ins[no.index()] && side != stand_ins[state.index()] {
                (stand_ins[state.index()], dropped_test) = (side, true);
            }
        }
    }
    let stand_ins = stand_ins.as_slice();

    const UNSEEN: u32 = u32::MAX;
    let mut numbers = vec![UNSEEN; old.state_count()];
    let numbers = numbers.as_mut_slice();
    numbers[0] = 0;
    let mut order = vec![StateId::DEAD];
    let mut number = |state: StateId, order: &mut Vec<StateId>| {
        let state = stand_ins[state.index()];
        if numbers[state.index()] == UNSEEN {
            numbers[state.index()] = order.len() as u32;
            order.push(state);
        }
        StateId(numbers[state.index()])
    };

    let mut new = SymbolDfa::new(old.width);
    new.starts = old.starts.iter().map(|&s| number(s, &mut order)).collect();
    while let Some(&state) = order.get(new.state_count()) {
        let copy = new.add_state(old.kind(state).map_targets(|s| number(s, &mut order)));
        let (from, to) = (old.row(state), new.row_mut(copy));
        let (mut previous, mut target) = (0, StateId::DEAD);
        let (mut column, width) = (0, from.len());
        while column < width {
            if from[column].0 != previous {
                previous = from[column].0;
                target = number(from[column], &mut order);
            }
            to[column] = target;
            column += 1;
        }
    }
    (new, dropped_test)
}
