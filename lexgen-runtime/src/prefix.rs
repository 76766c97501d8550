//! Scanning a source that is only the start of the input.
//!
//! The engine takes a lexeme only if no text that could follow would change it. At any other it
//! is *suspended*: it gives `Step::End` with an empty span at the place to go on from, and a later
//! call may bring a longer source.

use super::cursor::{Cursor, State, Step};
use super::resume::{Context, next_step, resume};
use super::vector::Path;

/// How much of the input a source is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// All of it.
    Whole,
    /// More may follow. In a `str` it does not end inside a character.
    Prefix,
    /// All that can be read of it. Matches end there, but no end-of-input rule fires.
    Broken,
}

impl<M> Cursor<M> {
    /// Says how much of the input the source is from now on. It must be called before the first
    /// step, or while the extent is `Prefix`.
    #[inline]
    pub fn set_extent(&mut self, extent: Extent) {
        self.state.extent = extent;
        // Only a program that calls this has the second copy of the engine's loop.
        self.resume = match extent {
            Extent::Whole => resume,
            Extent::Prefix | Extent::Broken => resume_part,
        };
    }

    /// How much of the input the source is.
    #[inline]
    pub fn extent(&self) -> Extent {
        self.state.extent
    }
}

#[inline]
fn resume_part(path: &Path, state: &mut State, context: &mut Context<'_>) -> Step {
    next_step::<true>(path, state, context)
}

/// Stops at the front. The span is empty there, unless `more` is in force.
#[inline]
pub fn suspend(state: &mut State) -> Step {
    if !state.more {
        state.start = state.front;
    }
    state.end = state.front;
    state.restart();
    Step::End
}
