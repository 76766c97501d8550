//! Passing tests whose answers change what is accepted, but not where the walk goes next.
//! In `[a-z]+(?=...)` that is the test after every letter.

use super::Search;
use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::dfa::{StateId, StateKind};
use crate::util::map::Map;
use crate::util::sets::IdSet;

/// What a visit to a test costs, in members of sets read.
const TEST_COST: usize = 40;

/// For each test state and symbol met, the one state that they lead to, if there is one.
pub type Skims = Map<(StateId, Symbol), Option<StateId>>;

impl Search<'_> {
    /// Where the walks go, if some are at tests and no answer changes that.
    pub(super) fn skim(
        &self,
        walks: &[StateId],
        symbol: Symbol,
        skims: &mut Skims,
        budget: &mut Budget,
    ) -> Result<Option<Vec<StateId>>, Limit> {
        let automaton = &self.machine.automaton;
        let is_test = |&state: &StateId| matches!(automaton.kind(state), StateKind::Test { .. });
        if !walks.iter().any(is_test) {
            return Ok(None);
        }
        for &top in walks {
            if skims.get(&(top, symbol)).is_some() {
                continue;
            }
            let (mut seen, mut targets) = (IdSet::default(), IdSet::default());
            let mut stack = vec![top];
            while let (Some(state), ..2) = (stack.pop(), targets.len()) {
                budget.read(TEST_COST)?;
                match automaton.kind(state) {
                    StateKind::Test { .. } if !seen.insert(state) => {}
                    StateKind::Test { yes, no, .. } => stack.extend_from_slice(&[yes, no]),
                    _ => {
                        targets.insert(automaton.next(state, symbol));
                    }
                }
            }
            skims.insert(
                &(top, symbol),
                targets.iter().next().filter(|_| targets.len() == 1),
            );
        }
        let mut targets = Vec::new();
        for &state in walks {
            let Some(&Some(target)) = skims.get(&(state, symbol)) else {
                return Ok(None);
            };
            targets.push(target);
        }
        Ok(Some(targets))
    }
}
