//! Folding tests of the next symbol into rows.

use crate::automaton::Automaton;
use crate::dfa::StateKind;
use crate::patterns::{GuardInfo, Side};

/// Where a test of the next symbol only chooses between two rows, makes it a state that
/// reads each symbol from the row which that symbol would choose. Returns whether there
/// was such a test. So `(?!")\w` and the `\b` in `a\b-` cost the scanner nothing.
pub fn fold_tests(automaton: &mut Automaton, guards: &[GuardInfo]) -> bool {
    let mut folded = false;
    // A test's sides mostly come after it, and must be folded first.
    for state in automaton.states().rev() {
        let StateKind::Test { guard, yes, no } = automaton.kind(state) else {
            continue;
        };
        let (guard, kind) = (&guards[guard.index()], automaton.kind(yes));
        let on_next_symbol = guard.side == Side::Ahead && guard.sure == guard.possible;
        if on_next_symbol && kind == automaton.kind(no) && !matches!(kind, StateKind::Test { .. }) {
            for symbol in 0..automaton.width {
                let side = if guard.sure.contains(symbol) { yes } else { no };
                automaton.row_mut(state)[symbol] = automaton.row(side)[symbol];
            }
            automaton.kinds[state.index()] = kind;
            folded = true;
        }
    }
    folded
}
