//! Running an automaton on a witness.

use super::{Context, Search, Witness};
use crate::alphabet::Symbol;
use crate::dfa::{StateId, StateKind};
use crate::symbol_dfa::SymbolDfa;

impl Search<'_> {
    /// The last accepting state that a walk over the witness meets, and the symbols read by then.
    /// The automaton is the machine's, or one that asks the same assertions.
    pub fn last_accept(
        &self,
        automaton: &SymbolDfa,
        start: StateId,
        witness: &Witness,
    ) -> Option<(StateId, usize)> {
        let read = |context, &symbol| self.behind.next(context, symbol);
        let context = witness.before.iter().try_fold(Context(0), read)?;
        self.last_final(automaton, start, context, &witness.text)
    }

    /// This recurses once for each level of look-ahead.
    fn last_final(
        &self,
        automaton: &SymbolDfa,
        mut state: StateId,
        mut context: Context,
        text: &[Symbol],
    ) -> Option<(StateId, usize)> {
        let mut last = None;
        for at in 0..=text.len() {
            let next = text.get(at).copied();
            while let StateKind::Test { assertion, yes, no } = automaton.kind(state) {
                let holds = self.settled(assertion, context, next).unwrap_or_else(|| {
                    let walk = |ahead| {
                        self.last_final(&self.machine.automaton, ahead, context, &text[at..])
                    };
                    self.machine.aheads[assertion.index()]
                        .and_then(walk)
                        .is_some()
                });
                state = if holds { yes } else { no };
            }
            if automaton.kind(state).is_final() {
                last = Some((state, at));
            }
            let Some(symbol) = next.filter(|_| state != StateId::DEAD) else {
                break;
            };
            state = automaton.next(state, symbol);
            context = self.behind.next(context, symbol)?;
        }
        last
    }
}
