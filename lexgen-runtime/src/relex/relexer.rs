//! A text's tokens, kept true through edits, with no token type.
//!
//! A scan starts at the first piece that looked at an edited byte. It stops where an old piece
//! starts in the same modes, too far past the edit to look behind at it.

use ::core::ops::Range;

use super::edit::{Change, EditError};
use super::rescan::Rescan;
use super::stacks::{StackId, Stacks};
use super::text::Text;
use super::tree::Tree;
use crate::alloc::vec::Vec;
use crate::api::too_large::TooLarge;
use crate::engine::step::Step;
use crate::engine::tiers::Tiers;
use crate::format::tables::LOOK_BEHIND;

type Token = (Step, Range<usize>);

/// The steps of a text. Every call must be given the same tiers, and the same `keeps`, which
/// tells whether a rule's matches are tokens.
#[derive(Clone)]
pub struct Relexer {
    pieces: Tree,
    stacks: Stacks,
}

impl Relexer {
    /// Scans all of `text`.
    pub fn new(
        tiers: &impl Tiers,
        keeps: impl Fn(u32) -> bool,
        text: &(impl Text + ?Sized),
    ) -> Result<Self, TooLarge> {
        TooLarge::check(text.byte_len())?;
        let (mut pieces, mut stacks) = (Tree::new(), Stacks::new());
        let mut rescan = Rescan::new(&mut stacks, 0, StackId::default());
        rescan.scan(tiers, keeps, text, |_, _| false);
        pieces.splice(0..0, &rescan.pieces);
        Ok(Self { pieces, stacks })
    }

    /// The number of tokens.
    #[inline]
    pub fn count(&self) -> usize {
        self.pieces.size.tokens
    }

    /// The tokens from the one numbered `index`.
    #[inline]
    pub fn tokens_from(&self, index: usize) -> impl Iterator<Item = Token> + use<'_> {
        let pieces = self.pieces.seek(|size| size.tokens > index);
        pieces.filter_map(|(before, piece)| piece.token(before.bytes))
    }

    /// The number of tokens that end at or before `offset`.
    #[inline]
    pub fn index_at(&self, offset: usize) -> usize {
        self.pieces.seek(|size| size.bytes > offset).before.tokens
    }

    /// Takes note that `new` has replaced `range`, which has left `text`.
    pub fn edit(
        &mut self,
        tiers: &impl Tiers,
        keeps: impl Fn(u32) -> bool,
        range: Range<usize>,
        new: &[u8],
        text: &(impl Text + ?Sized),
    ) -> Result<Change, EditError> {
        let utf8 = tiers.tables().utf8;
        EditError::check(self.pieces.size.bytes, &range, new, text, utf8)?;
        let new_end = range.start + new.len();
        let mut old = self.pieces.seek(|size| size.reach > range.start);
        let before = old.before;
        let stack = old.peek().map(|piece| piece.stack).unwrap_or_default();
        let mut removed = Vec::new();
        let rejoins = |offset: usize, stack| {
            let Some(past @ LOOK_BEHIND..) = offset.checked_sub(new_end) else {
                return false;
            };
            while old.before.bytes < range.end + past {
                let Some((before, piece)) = old.next() else {
                    return false;
                };
                removed.extend(piece.token(before.bytes));
            }
            old.before.bytes == range.end + past && old.peek().is_some_and(|it| it.stack == stack)
        };
        let mut rescan = Rescan::new(&mut self.stacks, before.bytes, stack);
        if !rescan.scan(tiers, keeps, text, rejoins) {
            removed.extend((&mut old).filter_map(|(before, piece)| piece.token(before.bytes)));
        }

        let (mut added, mut offset) = (Vec::new(), before.bytes);
        for piece in &rescan.pieces {
            added.extend(piece.token(offset));
            offset += piece.len as usize;
        }
        let replaced = before.pieces..old.before.pieces;
        self.pieces.splice(replaced, &rescan.pieces);
        Ok(difference(before.tokens, &removed, &added, range, new_end))
    }
}

/// The change from `old` to `new`, which both start at the token numbered `first`, less the
/// tokens at either end that are as they were and hold none of the edited text.
#[inline]
fn difference(
    first: usize,
    old: &[Token],
    new: &[Token],
    range: Range<usize>,
    new_end: usize,
) -> Change {
    let stays = |(old, new): &(&Token, &Token)| old == new && old.1.end <= range.start;
    let same = old.iter().zip(new).take_while(stays).count();
    let (first, old, new) = (first + same, &old[same..], &new[same..]);
    let moves = |((old, from), (new, to)): &(&Token, &Token)| {
        let past = from.start.checked_sub(range.end);
        old == new && from.len() == to.len() && past.is_some_and(|past| to.start == new_end + past)
    };
    let from_the_end = old.iter().rev().zip(new.iter().rev());
    let moved = from_the_end.take_while(moves).count();
    Change {
        old: first..first + old.len() - moved,
        new: first..first + new.len() - moved,
    }
}
