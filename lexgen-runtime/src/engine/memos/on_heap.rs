//! The memos of all the lexers that have scanned a source.

use ::core::marker::PhantomData;

use crate::alloc::{boxed::Box, vec::Vec};
use crate::engine::dfa::memo::AnyMemo;
use crate::engine::dfa::walk::Walker;
use crate::engine::list::List;
use crate::format::ending::Ending;

#[derive(Clone, Debug, Default)]
pub struct Memos<L>(Option<Box<Kept>>, PhantomData<L>);

#[derive(Clone, Debug, Default)]
struct Kept {
    tracks: Vec<Track>,
    /// False once the present lexer is known to have none of them.
    may_apply: bool,
    /// `Memo::wasted`, for all the lexers.
    wasted: usize,
}

/// A state of the lexer whose tables are at the address `lexer`, which fails from `offset`.
#[derive(Clone, Copy, Debug)]
struct Track {
    lexer: usize,
    offset: usize,
    state: u32,
}

fn lexer_of(walker: &Walker<'_>) -> usize {
    ::core::ptr::from_ref(walker.tables).addr()
}

impl<L> Memos<L> {
    /// Whether the present lexer may have a track.
    #[inline(always)]
    pub fn may_apply(&self) -> bool {
        self.0.as_ref().is_some_and(|kept| kept.may_apply)
    }

    #[inline(always)]
    pub fn morph<N>(mut self) -> Memos<N> {
        if let Some(kept) = &mut self.0 {
            kept.may_apply = true;
        }
        Memos(self.0, PhantomData)
    }

    /// Drops the tracks that have come further than `offset`.
    #[inline]
    pub fn forget_past(&mut self, offset: usize) {
        if let Some(kept) = &mut self.0 {
            kept.tracks.retain(|track| track.offset <= offset);
            kept.may_apply &= !kept.tracks.is_empty();
        }
    }

    /// The memo of the walker's lexer.
    #[inline]
    pub fn get(&self, walker: &Walker<'_>) -> AnyMemo {
        let mut memo = AnyMemo {
            wasted: self.0.as_ref().map_or(0, |kept| kept.wasted),
            ..AnyMemo::default()
        };
        let tracks = self.0.iter().flat_map(|kept| &kept.tracks);
        for track in tracks.filter(|track| track.lexer == lexer_of(walker)) {
            memo.offset = track.offset;
            memo.tracks.push(track.state);
        }
        memo
    }

    /// Replaces that, unless it would allocate to save less than the direct tier may back up.
    /// If it `is_eager`, every later failure is remembered.
    #[inline]
    pub fn set(&mut self, walker: &Walker<'_>, memo: AnyMemo, is_eager: bool) {
        let (lexer, offset) = (lexer_of(walker), memo.offset);
        if memo.wasted > Ending::MAX_BACK_UP || self.0.is_some() || is_eager && memo.wasted > 0 {
            let kept = self.0.get_or_insert_default();
            kept.wasted = if is_eager { usize::MAX } else { memo.wasted };
            kept.tracks.retain(|track| track.lexer != lexer);
            for &state in memo.tracks.items() {
                kept.tracks.push(Track {
                    lexer,
                    offset,
                    state,
                });
            }
            kept.may_apply = !memo.is_empty();
        }
    }
}
