//! Whether two streams of tokens are still the same, as far as both lexers have come.
//!
//! The lexers may cut skipped text differently, so a token of one must both start and end with a
//! token of the other. Empty tokens come by turns at one place, so there one lexer may be a token
//! ahead for a while.

use super::lift::Item;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Agreement {
    /// The same tokens so far, and the lexemes under way began together.
    Aligned,
    /// The same tokens so far.
    Offset,
    /// This side has yet to give an empty token that the other has given.
    Owes(usize, Item),
    Broken,
}

impl Agreement {
    /// `items` are those of the lexemes that end with one symbol, or with the input.
    pub fn after(self, items: [Option<Item>; 2]) -> Self {
        let [old, new] = items.map(shown);
        match (self, items) {
            (Self::Broken, _) => self,
            _ if old != new || (old.is_some() && self == Self::Offset) => Self::Broken,
            (_, [Some(_), Some(_)]) => Self::Aligned,
            (_, [None, None]) => self,
            _ => Self::Offset,
        }
    }

    /// The same for empty matches. A side that is owed one makes none.
    pub fn after_empty(self, items: [Option<Item>; 2]) -> Self {
        match (self, items.map(shown)) {
            (Self::Broken, _) | (_, [None, None]) => self,
            (Self::Owes(side, item), items) if items[side] == Some(item) => Self::Aligned,
            (Self::Owes(..), _) => Self::Broken,
            (_, [Some(item), None]) => Self::Owes(1, item),
            (_, [None, Some(item)]) => Self::Owes(0, item),
            (_, [old, new]) if old == new => self,
            _ => Self::Broken,
        }
    }
}

fn shown(item: Option<Item>) -> Option<Item> {
    item.filter(|&item| item != Item::Skip)
}
