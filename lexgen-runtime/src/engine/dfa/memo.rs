//! What keeps scanning linear where the longest match backs up far.
//!
//! Reps (TOPLAS 1998) remembers each pair of state and offset from which no accept follows.
//! The DFA is deterministic, so those pairs lie on a few tracks, and it is enough to keep each
//! track's state at one offset. A walk steps a copy of the tracks beside itself, and stops when
//! it joins one. The memory needed depends on the lexer alone.

use super::walk::Walker;
use crate::engine::list::{List, Number};

/// A back-up of up to this many bytes costs less to repeat than to remember.
pub const SHORT_BACK_UP: usize = 16;
/// Failures are remembered only once they have read so many times what is left of the source. With a
/// memo a scan is some twenty times slower, which one unclosed comment must not bring about.
const REREADS: usize = 4;

/// A memo for any lexer. It allocates only past three tracks.
#[cfg(feature = "alloc")]
pub type AnyMemo = Memo<crate::engine::list::Growing<{ u16::MAX as usize }, 3, u32>>;

/// A set of far states that fail from `offset`, each counted from the first far state.
#[derive(Clone, Debug, Default)]
pub struct Memo<L> {
    pub offset: usize,
    pub tracks: L,
    /// The bytes of all long back-ups so far.
    pub wasted: usize,
}

impl<L: List> Memo<L> {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.tracks.is_empty()
    }

    /// Catches up with `offset`, and gives a copy.
    pub fn copy_at(&mut self, walker: &mut Walker<'_>, offset: usize) -> Self {
        self.catch_up(walker, offset);
        self.clone()
    }

    /// Catches up with `offset`, and tells whether `state` is known to fail from there.
    pub fn holds(&mut self, walker: &mut Walker<'_>, state: usize, offset: usize) -> bool {
        self.catch_up(walker, offset);
        let is_held = |track| holds(self.tracks.items(), track);
        self.offset == offset && track_of(walker, state).is_some_and(is_held)
    }

    /// Takes note that no accept follows `state` at `offset`, as a walk to `end` has shown.
    #[cold]
    pub fn add(
        &mut self,
        walker: &mut Walker<'_>,
        mut state: usize,
        mut offset: usize,
        end: usize,
    ) {
        self.wasted = self.wasted.saturating_add(end - offset);
        if self.wasted / REREADS <= walker.source.len() - offset {
            return;
        } else if self.is_empty() {
            self.offset = offset + 1;
        }
        self.catch_up(walker, offset + 1);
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
    fn catch_up(&mut self, walker: &mut Walker<'_>, offset: usize) {
        let first_far = walker.tables.first_far;
        while self.offset < offset && !self.is_empty() {
            self.tracks.retain(|_, track| {
                let next = walker.step(first_far + track.into() as usize, self.offset);
                track_of(walker, next)
            });
            self.offset += 1;
        }
        self.offset = self.offset.max(offset);
    }
}

#[inline]
fn track_of<T: Number>(walker: &Walker<'_>, state: usize) -> Option<T> {
    state.checked_sub(walker.tables.first_far)?.try_into().ok()
}

/// `contains` would be unrolled into vectors, for a list that is nearly always of one or two.
#[allow(clippy::manual_contains)]
#[inline]
fn holds<T: Number>(tracks: &[T], track: T) -> bool {
    tracks.iter().any(|&other| other == track)
}
