//! What keeps scanning linear where the longest match backs up far.
//!
//! Reps (TOPLAS 1998) remembers each pair of state and offset from which no accept follows.
//! The DFA is deterministic, so those pairs lie on a few tracks, and it is enough to keep each
//! track's state at one offset. A walk steps a copy of the tracks beside itself, and stops when
//! it joins one. The memory needed depends on the lexer alone.

use super::tables::{part, part_mut};
use super::walk::Walker;

/// A set of far states that fail from `offset`. The states are kept in scratch memory.
#[derive(Clone, Copy, Debug, Default)]
pub struct Memo {
    len: usize,
    offset: usize,
    /// How far the failed walks looked. A walk that joins one depends on as much.
    pub reach: usize,
}

impl Memo {
    /// A back-up of up to this many bytes costs less to repeat than to remember.
    pub const SHORT_BACK_UP: usize = 16;

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// Catches up with `offset`, and gives a copy whose states are in `copy`.
    #[inline]
    pub fn copy_at<const REACH: bool>(
        &mut self,
        walker: &mut Walker<'_, REACH>,
        offset: usize,
        states: &mut [usize],
        copy: &mut [usize],
    ) -> Self {
        if !self.is_empty() {
            self.advance(walker, offset, states);
            part_mut(copy, ..self.len).copy_from_slice(part(states, ..self.len));
        }
        *self
    }

    /// Catches up with `offset`, and tells whether `state` is known to fail from there.
    pub fn holds<const REACH: bool>(
        &mut self,
        walker: &mut Walker<'_, REACH>,
        state: usize,
        offset: usize,
        states: &mut [usize],
    ) -> bool {
        self.advance(walker, offset, states);
        self.offset == offset && holds(part(states, ..self.len), state)
    }

    /// Records that no accept follows `state` at `offset`.
    pub fn add<const REACH: bool>(
        &mut self,
        walker: &mut Walker<'_, REACH>,
        mut state: usize,
        mut offset: usize,
        states: &mut [usize],
    ) {
        if REACH {
            self.reach = walker
                .reach
                .max(if self.is_empty() { 0 } else { self.reach });
        }
        if self.is_empty() {
            self.offset = offset + 1;
        }
        self.advance(walker, offset + 1, states);
        while offset < self.offset {
            state = walker.step(state, offset);
            offset += 1;
        }
        if state < walker.tables.first_far {
            return;
        }
        // Tracks that have merged are harmless until their room is needed.
        let mut kept = 0;
        for index in 0..self.len {
            let other = *part(states, index);
            if other != state && !holds(part(states, ..kept), other) {
                *part_mut(states, kept) = other;
                kept += 1;
            }
        }
        self.len = kept;
        if let Some(slot) = states.get_mut(kept) {
            *slot = state;
            self.len += 1;
        }
    }

    #[inline(never)]
    fn advance<const REACH: bool>(
        &mut self,
        walker: &mut Walker<'_, REACH>,
        offset: usize,
        states: &mut [usize],
    ) {
        while self.offset < offset && !self.is_empty() {
            let mut kept = 0;
            for index in 0..self.len {
                let next = walker.step(*part(states, index), self.offset);
                *part_mut(states, kept) = next;
                kept += usize::from(next >= walker.tables.first_far);
            }
            self.len = kept;
            self.offset += 1;
        }
        self.offset = self.offset.max(offset);
    }
}

/// `contains` would be unrolled into vectors, for a list that is nearly always of one or two.
#[allow(clippy::manual_contains)]
#[inline]
fn holds(states: &[usize], state: usize) -> bool {
    states.iter().any(|&other| other == state)
}
