//! Where each mode's first byte leads, whatever stands before it.
//!
//! A mode with a rule such as `^#.*` starts in a test, although most first bytes lead to the same
//! state whatever the answer. Such a mode gets a new state that has those edges.

use std::borrow::Cow;

use super::view::reach;
use crate::dfa::{ByteDfa, StateId, StateKind};
use crate::util::map::Map;

/// One of the DFA's distinct start states.
pub struct Start {
    pub state: StateId,
    /// A state that is no test, and has the edges of the first byte. A byte whose target the tests
    /// decide leads to `state`, of which nothing can be proved.
    pub first: StateId,
    /// The modes that start here.
    pub modes: Vec<u16>,
}

/// The starts, in the order of their modes.
pub fn add_first_states(dfa: &mut Cow<'_, ByteDfa>) -> Vec<Start> {
    let (mut starts, mut known) = (Vec::new(), Map::default());
    for (mode, state) in dfa.starts.clone().into_iter().enumerate() {
        let index = *known.get_or_insert_with(&state, || {
            let (first, modes) = (first_state(dfa, state), Vec::new());
            starts.push(Start {
                state,
                first,
                modes,
            });
            starts.len() - 1
        });
        starts[index].modes.push(mode as u16);
    }
    starts
}

fn first_state(dfa: &mut Cow<'_, ByteDfa>, start: StateId) -> StateId {
    if !matches!(dfa.kinds[start.index()], StateKind::Test { .. }) {
        return start;
    }
    let mut shared: Option<Vec<StateId>> = None;
    reach(&[start], &mut |state| {
        if let StateKind::Test { yes, no, .. } = dfa.kinds[state.index()] {
            return Some(vec![yes, no]);
        }
        let row = shared.get_or_insert_with(|| dfa.row(state).to_vec());
        for (target, other) in row.iter_mut().zip(dfa.row(state)) {
            if target != other {
                *target = start;
            }
        }
        Some(Vec::new())
    });
    let dfa = dfa.to_mut();
    dfa.transitions.extend(shared.unwrap_or_default());
    dfa.kinds.push(StateKind::Plain);
    StateId::new(dfa.state_count() - 1)
}
