//! Short lists of numbers, for the mode stack and the memo. An empty one costs nothing to make or copy.

use ::core::fmt::Debug;

#[cfg(feature = "alloc")]
use crate::alloc::{boxed::Box, vec::Vec};

/// A list of fewer than 65,536 items.
pub trait List: Clone + Debug + Default {
    /// The most items that it keeps. Any pushed after those are counted, and lost.
    const ROOM: usize;

    /// The number of items, lost ones included.
    fn len(&self) -> usize;

    /// The items that are kept.
    fn items(&self) -> &[u16];

    /// The same, to change.
    fn items_mut(&mut self) -> &mut [u16];

    /// Adds an item at the end.
    fn push(&mut self, item: u16);

    /// Keeps the first `len` items, which it has.
    fn truncate(&mut self, len: usize);

    /// Whether it has no items.
    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Replaces or drops each item. `change` also sees the items kept so far.
    #[inline]
    fn retain(&mut self, mut change: impl FnMut(&[u16], u16) -> Option<u16>) {
        let (items, mut kept) = (self.items_mut(), 0);
        for index in 0..items.len() {
            if let Some(item) = change(&items[..kept], items[index]) {
                items[kept] = item;
                kept += 1;
            }
        }
        self.truncate(kept);
    }
}

/// A list with room for `N` items in itself, which it does not touch until the first is pushed.
#[derive(Debug, Default)]
pub struct Inline<const N: usize> {
    len: u16,
    room: Option<[u16; N]>,
}

impl<const N: usize> Clone for Inline<N> {
    #[inline(always)]
    fn clone(&self) -> Self {
        match self.len {
            0 => Self::default(),
            _ => Self { ..*self },
        }
    }
}

impl<const N: usize> List for Inline<N> {
    const ROOM: usize = N;

    #[inline(always)]
    fn len(&self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    fn items(&self) -> &[u16] {
        let len = self.len().min(N);
        self.room.as_ref().map_or(&[], |room| &room[..len])
    }

    #[inline(always)]
    fn items_mut(&mut self) -> &mut [u16] {
        let len = self.len().min(N);
        self.room.as_mut().map_or(&mut [], |room| &mut room[..len])
    }

    #[inline(always)]
    fn push(&mut self, item: u16) {
        if self.len() < N {
            self.room.get_or_insert([0; N])[self.len as usize] = item;
        }
        self.len += 1;
    }

    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        self.len = len as u16;
    }
}

/// A list that may need room for `N` items. With no allocator, that is all in the scanner.
#[cfg(not(feature = "alloc"))]
pub type Growing<const N: usize> = Inline<N>;

/// A list that may need room for `N` items. The first few are in the scanner, and more on the heap.
#[cfg(feature = "alloc")]
pub type Growing<const N: usize> = Spilling;

/// See [`Growing`].
#[cfg(feature = "alloc")]
#[derive(Debug, Default)]
pub struct Spilling {
    near: [u16; NEAR],
    len: u16,
    /// All the items, while there are more than `NEAR`.
    #[allow(
        clippy::box_collection,
        reason = "it takes one word of a scanner, not three"
    )]
    far: Option<Box<Vec<u16>>>,
}

/// As many as fit in two words beside the length.
#[cfg(feature = "alloc")]
const NEAR: usize = 7;

#[cfg(feature = "alloc")]
impl Spilling {
    #[cold]
    fn push_far(&mut self, item: u16) {
        let far = self.far.get_or_insert_default();
        if usize::from(self.len) == NEAR {
            far.clear();
            far.extend_from_slice(&self.near);
        }
        far.truncate(self.len.into());
        far.push(item);
    }

    #[inline(always)]
    fn is_far(&self) -> bool {
        self.len() > NEAR
    }
}

#[cfg(feature = "alloc")]
impl Clone for Spilling {
    #[inline(always)]
    fn clone(&self) -> Self {
        let far = self.is_far().then(|| Box::new(self.items().to_vec()));
        Self { far, ..*self }
    }
}

#[cfg(feature = "alloc")]
impl List for Spilling {
    const ROOM: usize = u16::MAX as usize;

    #[inline(always)]
    fn len(&self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    fn items(&self) -> &[u16] {
        match &self.far {
            Some(far) if self.is_far() => &far[..self.len()],
            _ => &self.near[..self.len()],
        }
    }

    #[inline(always)]
    fn items_mut(&mut self) -> &mut [u16] {
        let len = self.len();
        match &mut self.far {
            Some(far) if len > NEAR => &mut far[..len],
            _ => &mut self.near[..len],
        }
    }

    #[inline(always)]
    fn push(&mut self, item: u16) {
        match self.near.get_mut(self.len as usize) {
            Some(slot) => *slot = item,
            None => self.push_far(item),
        }
        self.len += 1;
    }

    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        if let (Some(far), true) = (&self.far, self.is_far() && len <= NEAR) {
            self.near.copy_from_slice(&far[..NEAR]);
        }
        self.len = len as u16;
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;

    fn behaves_as_a_vec<L: List>() {
        let (mut rng, mut list, mut model) =
            (fastrand::Rng::with_seed(0), L::default(), Vec::new());
        for item in 0..2000 {
            match rng.u8(..10) {
                0 => list = list.clone(),
                1 => {
                    model.truncate(rng.usize(..=model.len()));
                    list.truncate(model.len());
                }
                2 => {
                    model = model
                        .iter()
                        .filter(|&item| item % 4 != 0)
                        .map(|item| item + 1)
                        .collect();
                    list.retain(|_, item| (item % 4 != 0).then_some(item + 1));
                }
                _ => {
                    model.push(item);
                    list.push(item);
                }
            }
            assert_eq!(list.items(), model);
        }
    }

    #[test]
    fn lists_keep_their_items() {
        behaves_as_a_vec::<Inline<100>>();
        behaves_as_a_vec::<Spilling>();
    }
}
