//! The same methods with no allocator, for one lexer's memo.

use crate::engine::dfa::memo::Memo;
use crate::engine::dfa::walk::Walker;
use crate::engine::list::List;

#[derive(Clone, Debug, Default)]
pub struct Memos<L>(Memo<L>);

impl<L: List> Memos<L> {
    #[inline(always)]
    pub fn may_apply(&self) -> bool {
        !self.0.is_empty()
    }

    #[inline(always)]
    pub fn morph<N: List>(self) -> Memos<N> {
        Memos::default()
    }

    #[inline]
    pub fn forget_past(&mut self, offset: usize) {
        if self.0.offset > offset {
            self.0.tracks.truncate(0);
        }
    }

    #[inline]
    pub fn get(&self, _: &Walker<'_>) -> Memo<L> {
        self.0.clone()
    }

    #[inline]
    pub fn set(&mut self, _: &Walker<'_>, memo: Memo<L>, _: bool) {
        self.0 = memo;
    }
}
