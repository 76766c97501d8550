//! What keeps scanning linear where the longest match backs up far.
//!
//! Reps (TOPLAS 1998) remembers each pair of state and offset from which no accept follows.
//! The DFA is deterministic, so those pairs lie on a few tracks, and it is enough to keep each
//! track's state at one offset. A walk steps a copy of the tracks beside itself, and stops when
//! it joins one. The memory needed depends on the lexer alone.

use super::walk::Walker;
use crate::engine::list::List;

/// A set of far states that fail from `offset`, each counted from the first far state.
#[derive(Clone, Debug, Default)]
pub struct Memo<L> {
    offset: usize,
    tracks: L,
}

impl<L: List> Memo<L> {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.tracks.is_empty()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.tracks.truncate(0);
    }

    /// Catches up with `offset`, and gives a copy.
    pub fn copy_at(&mut self, walker: &mut Walker<'_>, offset: usize) -> Self {
        self.advance(walker, offset);
        self.clone()
    }

    /// Catches up with `offset`, and tells whether `state` is known to fail from there.
    pub fn holds(&mut self, walker: &mut Walker<'_>, state: usize, offset: usize) -> bool {
        self.advance(walker, offset);
        let is_held = |track| holds(self.tracks.items(), track);
        self.offset == offset && track_of(walker, state).is_some_and(is_held)
    }

    /// Records that no accept follows `state` at `offset`.
    #[cold]
    pub fn add(&mut self, walker: &mut Walker<'_>, mut state: usize, mut offset: usize) {
        if self.is_empty() {
            self.offset = offset + 1;
        }
        self.advance(walker, offset + 1);
        while offset < self.offset {
            state = walker.step(state, offset);
            offset += 1;
        }
        let Some(new) = track_of(walker, state) else {
            return;
        };
        // Tracks that have merged are harmless until their room is needed.
        self.tracks
            .retain(|kept, track| (track != new && !holds(kept, track)).then_some(track));
        if self.tracks.len() < walker.tables.memo_len.min(L::ROOM) {
            self.tracks.push(new);
        }
    }

    #[inline(never)]
    fn advance(&mut self, walker: &mut Walker<'_>, offset: usize) {
        while self.offset < offset && !self.is_empty() {
            self.tracks.retain(|_, track| {
                let next = walker.step(walker.tables.first_far + usize::from(track), self.offset);
                track_of(walker, next)
            });
            self.offset += 1;
        }
        self.offset = self.offset.max(offset);
    }
}

#[inline]
fn track_of(walker: &Walker<'_>, state: usize) -> Option<u16> {
    state.checked_sub(walker.tables.first_far)?.try_into().ok()
}

/// `contains` would be unrolled into vectors, for a list that is nearly always of one or two.
#[allow(clippy::manual_contains)]
#[inline]
fn holds(tracks: &[u16], track: u16) -> bool {
    tracks.iter().any(|&other| other == track)
}
