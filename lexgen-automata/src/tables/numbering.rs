//! The engine's numbers for states, which are in order of kind so that one comparison tells it.
//!
//! One kind is found here. A state is *far* if a walk can go on from it for ever without an accept.
//! Only a walk through such states can back up far, so the memo need hold no others.

use crate::dfa::{ByteDfa, StateId, StateKind};

/// The most items in one of the engine's lists.
pub const MAX_MEMO_LEN: usize = u16::MAX as usize;

#[derive(Clone)]
pub struct Numbering {
    /// The states, by number.
    pub order: Vec<StateId>,
    /// The numbers, by state.
    pub numbers: Vec<u32>,
    pub first_far: usize,
    pub first_accept: usize,
    pub first_assertion: usize,
    pub memo_len: usize,
}

impl Numbering {
    pub fn of(dfa: &ByteDfa, long_errors: bool) -> Self {
        let mut far = far_states(dfa);
        // An error that covers all that was read gives nothing back, so only a walk that has met
        // an accept can be repeated.
        if long_errors {
            let after_accept = after_an_accept(dfa);
            (0..far.len()).for_each(|state| far[state] &= after_accept[state]);
        }
        // Plain states, far ones, accepts and tests.
        let mut groups: [Vec<StateId>; 4] = Default::default();
        for (index, kind) in dfa.kinds.iter().enumerate() {
            let group = match kind {
                StateKind::Plain => usize::from(far[index]),
                StateKind::Accept(_) | StateKind::Found => 2,
                StateKind::Test { .. } => 3,
            };
            groups[group].push(StateId::new(index));
        }
        let order = groups.concat();
        let mut numbers = vec![0; order.len()];
        for (number, state) in order.iter().enumerate() {
            numbers[state.index()] = number as u32;
        }
        let first_far = groups[0].len();
        let first_accept = first_far + groups[1].len();
        Self {
            memo_len: most_at_once(dfa, &groups[1], &far).min(MAX_MEMO_LEN),
            first_assertion: first_accept + groups[2].len(),
            order,
            numbers,
            first_far,
            first_accept,
        }
    }

    #[inline(always)]
    pub fn number(&self, state: StateId) -> u32 {
        self.numbers[state.index()]
    }
}

/// The far states: those that are left when accepts are taken out, and then states with no way on,
/// again and again.
fn far_states(dfa: &ByteDfa) -> Vec<bool> {
    let accepts = |kind: &StateKind| matches!(kind, StateKind::Accept(_) | StateKind::Found);
    let mut far: Vec<bool> = dfa.kinds.iter().map(|kind| !accepts(kind)).collect();
    let mut ways_on = vec![0_usize; far.len()];
    let mut predecessors = vec![Vec::new(); far.len()];
    let mut stuck = Vec::new();
    for state in (0..far.len()).filter(|&state| far[state]) {
        for next in dfa.successors(StateId::new(state)) {
            if far[next.index()] {
                ways_on[state] += 1;
                predecessors[next.index()].push(state);
            }
        }
        if ways_on[state] == 0 {
            stuck.push(state);
        }
    }
    while let Some(state) = stuck.pop() {
        far[state] = false;
        for &before in &predecessors[state] {
            ways_on[before] -= 1;
            if ways_on[before] == 0 {
                stuck.push(before);
            }
        }
    }
    far
}

/// The states that a walk can reach from an accept.
fn after_an_accept(dfa: &ByteDfa) -> Vec<bool> {
    let accepts = |kind: &StateKind| matches!(kind, StateKind::Accept(_));
    let mut seen: Vec<bool> = dfa.kinds.iter().map(accepts).collect();
    let mut open: Vec<usize> = (0..seen.len()).filter(|&state| seen[state]).collect();
    while let Some(state) = open.pop() {
        for next in dfa.successors(StateId::new(state)) {
            if !std::mem::replace(&mut seen[next.index()], true) {
                open.push(next.index());
            }
        }
    }
    seen
}

/// A bound on the far states that failed walks can be in at one offset. All have just read the
/// same byte, so it is the most targets that `states` have on one class, and the new arrivals.
fn most_at_once(dfa: &ByteDfa, states: &[StateId], far: &[bool]) -> usize {
    let mut most = 0;
    let mut counted_for = vec![usize::MAX; far.len()];
    for class in 0..dfa.class_count {
        let mut count = 0;
        for state in states {
            let next = dfa.transitions[state.index() * dfa.class_count + class].index();
            if far[next] && counted_for[next] != class {
                counted_for[next] = class;
                count += 1;
            }
        }
        most = most.max(count);
    }
    // A walk can fail from its start in each mode, or from an accept.
    (most + dfa.starts.len() + 1).min(states.len())
}
