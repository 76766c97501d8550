//! The memos of all the lexers that have scanned a source.

use ::core::marker::PhantomData;

use crate::alloc::{boxed::Box, vec::Vec};
use crate::engine::dfa::memo::AnyMemo;
use crate::engine::dfa::walk::Walker;
use crate::engine::list::List;

#[derive(Clone, Debug, Default)]
pub struct Memos<L>(Option<Box<Kept>>, PhantomData<L>);

#[derive(Clone, Debug, Default)]
struct Kept {
    tracks: Vec<Track>,
    /// False once the present lexer is known to have none of them.
    may_apply: bool,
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
        let mut memo = AnyMemo::default();
        let tracks = self.0.iter().flat_map(|kept| &kept.tracks);
        for track in tracks.filter(|track| track.lexer == lexer_of(walker)) {
            memo.offset = track.offset;
            memo.tracks.push(track.state);
        }
        memo
    }

    /// Replaces that, unless it would allocate for `short_rest` bytes or fewer.
    #[inline]
    pub fn set(&mut self, walker: &Walker<'_>, memo: AnyMemo, short_rest: usize) {
        let (lexer, offset) = (lexer_of(walker), memo.offset);
        let pays = !memo.is_empty() && offset + short_rest < walker.source.len();
        if pays || self.0.is_some() {
            let kept = self.0.get_or_insert_default();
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
