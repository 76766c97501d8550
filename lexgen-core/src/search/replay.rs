//! Running an automaton on a witness.

use super::{Search, Witness};
use crate::automaton::Automaton;
use crate::dfa::{StateId, StateKind};

impl Search<'_> {
    /// The last accepting state that a walk over the witness meets, and the symbols read by then.
    /// The automaton is the machine's, or one that asks the same guards.
    pub fn last_accept(
        &self,
        automaton: &Automaton,
        start: StateId,
        witness: &Witness,
    ) -> Option<(StateId, usize)> {
        self.last_final(automaton, start, witness, 0)
    }

    /// This recurses once for each level of look-ahead.
    fn last_final(
        &self,
        automaton: &Automaton,
        mut state: StateId,
        witness: &Witness,
        from: usize,
    ) -> Option<(StateId, usize)> {
        let mut last = None;
        for at in from..=witness.text.len() {
            let before = at.checked_sub(1).map(|at| witness.text[at]);
            let (before, next) = (before.or(witness.before), witness.text.get(at).copied());
            while let StateKind::Test { guard, yes, no } = automaton.kind(state) {
                let holds = self.settled(guard, before, next).unwrap_or_else(|| {
                    let walk = |ahead| self.last_final(&self.machine.automaton, ahead, witness, at);
                    self.machine.aheads[guard.index()].and_then(walk).is_some()
                });
                state = if holds { yes } else { no };
            }
            if automaton.kind(state).is_final() {
                last = Some((state, at));
            }
            match next.map(|symbol| automaton.next(state, symbol)) {
                None | Some(StateId::DEAD) => break,
                Some(target) => state = target,
            }
        }
        last
    }
}
