//! Folding tests of the next symbol into rows.
//!
//! A state is about to read that symbol anyway, so `(?!")\w` and the `\b` in `a\b-` need not cost
//! the scanner a test.

use crate::prepare::{AssertionInfo, Side};
use crate::symbol_dfa::{StateKind, SymbolDfa};

/// Where a test of the next symbol only chooses between two rows, makes it a state that
/// reads each symbol from the row which that symbol would choose. Returns whether there
/// was such a test.
pub fn fold_tests(automaton: &mut SymbolDfa, assertions: &[AssertionInfo]) -> bool {
    let mut folded = false;
    // A test's sides mostly come after it, and must be folded first.
    for state in automaton.states().rev() {
        let StateKind::Test { assertion, yes, no } = automaton.kind(state) else {
            continue;
        };
        let (assertion, kind) = (&assertions[assertion.index()], automaton.kind(yes));
        let on_next_symbol = assertion.side == Side::Ahead && assertion.is_settled();
        if on_next_symbol && kind == automaton.kind(no) && !matches!(kind, StateKind::Test { .. }) {
            for symbol in 0..automaton.width {
                let side = [no, yes][usize::from(assertion.sure.contains(symbol))];
                automaton.row_mut(state)[symbol] = automaton.row(side)[symbol];
            }
            automaton.kinds[state.index()] = kind;
            folded = true;
        }
    }
    folded
}
