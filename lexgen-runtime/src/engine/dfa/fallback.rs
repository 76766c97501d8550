//! The fallback token: text that no rule matches, up to the next place at which one does.
//!
//! Each *candidate* for that place gets a walk, which stops at its first accept. The memo keeps
//! those walks from failing far ahead again and again.

use super::memo::{Memo, SHORT_BACK_UP};
use super::walk::Walker;
use crate::engine::list::List;
use crate::format::bounds::boundary;

impl Walker<'_> {
    /// The first place from `at` at which a rule of `mode` matches, or the end of the source.
    ///
    /// `search` passes over bytes that can start no rule. It may also stop the scan at a candidate,
    /// by giving `None`.
    #[inline(always)]
    pub fn next_match(
        &mut self,
        mode: u16,
        mut at: usize,
        memo: &mut Memo<impl List>,
        mut search: impl FnMut(&Self, usize) -> Option<usize>,
    ) -> usize {
        let (source, utf8) = (self.source, self.tables.utf8);
        while let Some(found) = search(self, boundary(source, at, utf8)) {
            self.steps += found.saturating_sub(at);
            if found >= source.len() {
                self.saw(source.len() + 1);
                return source.len();
            } else if self.matches_at(mode, found, memo) {
                return found;
            }
            at = found + 1;
        }
        at - 1
    }

    /// Whether a rule of `mode` matches at `start`.
    #[inline(always)]
    fn matches_at(&mut self, mode: u16, start: usize, memo: &mut Memo<impl List>) -> bool {
        let has_memo = self.tables.memo_len > 0;
        let mut beside = (has_memo && !memo.is_empty()).then(|| memo.copy_at(self, start));
        let first = self.decide(self.tables.start(mode), start);
        let (mut state, mut offset) = (first, start);
        loop {
            state = self.step(state, offset);
            offset += 1;
            self.saw(offset);
            if state >= self.tables.first_accept {
                return true;
            } else if state == 0
                || beside
                    .as_mut()
                    .is_some_and(|it| it.holds(self, state, offset))
            {
                break;
            }
        }
        if has_memo && offset - start > SHORT_BACK_UP {
            memo.add(self, first, start, offset);
        }
        false
    }
}
