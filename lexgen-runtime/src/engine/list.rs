//! Short lists of numbers, for the mode stack and the memo. An empty one costs nothing to make or copy.

use ::core::fmt::Debug;

#[cfg(feature = "alloc")]
use crate::alloc::{boxed::Box, vec::Vec};

/// A list of fewer than 65,536 items.
pub trait List: Clone + Debug + Default + Send {
    /// The most items that it keeps. `Inline` counts any pushed after those, and loses them.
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

/// A list with room for a few items in itself.
#[derive(Clone, Copy, Debug)]
pub struct Inline<const N: usize> {
    len: u16,
    room: [u16; N],
}

impl<const N: usize> Default for Inline<N> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            len: 0,
            room: [0; N],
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
        &self.room[..self.len().min(N)]
    }

    #[inline(always)]
    fn items_mut(&mut self) -> &mut [u16] {
        &mut self.room[..usize::from(self.len).min(N)]
    }

    #[inline(always)]
    fn push(&mut self, item: u16) {
        if let Some(slot) = self.room.get_mut(self.len as usize) {
            *slot = item;
        }
        self.len += 1;
    }

    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        self.len = len as u16;
    }
}

/// A list that may need room for `N` items, and seldom needs more than `NEAR`.
#[derive(Debug)]
pub struct Growing<const N: usize, const NEAR: usize> {
    near: [u16; NEAR],
    len: u16,
    /// All the items, while there are more than `NEAR`. They take one word here, and not three.
    #[cfg(feature = "alloc")]
    #[allow(clippy::box_collection)]
    far: Option<Box<Vec<u16>>>,
    /// With no allocator the room must be here, but it is not touched until it is needed.
    #[cfg(not(feature = "alloc"))]
    far: Option<[u16; N]>,
}

impl<const N: usize, const NEAR: usize> Growing<N, NEAR> {
    #[cold]
    fn push_far(&mut self, item: u16) {
        let len = self.len();
        #[cfg(feature = "alloc")]
        let far = {
            let far = self.far.get_or_insert_default();
            far.resize(len + 1, 0);
            far
        };
        #[cfg(not(feature = "alloc"))]
        let far = self.far.get_or_insert([0; N]);
        if len == NEAR {
            far[..NEAR].copy_from_slice(&self.near);
        }
        far[len] = item;
    }
}

impl<const N: usize, const NEAR: usize> Default for Growing<N, NEAR> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            near: [0; NEAR],
            len: 0,
            far: None,
        }
    }
}

impl<const N: usize, const NEAR: usize> Clone for Growing<N, NEAR> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let (near, len) = (self.near, self.len);
        let far = (self.len() > NEAR).then(|| self.far.clone()).flatten();
        Self { near, len, far }
    }
}

impl<const N: usize, const NEAR: usize> List for Growing<N, NEAR> {
    const ROOM: usize = N;

    #[inline(always)]
    fn len(&self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    fn items(&self) -> &[u16] {
        match &self.far {
            Some(far) if self.len() > NEAR => &far[..self.len()],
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
        if let (true, Some(far)) = (self.len() > NEAR && len <= NEAR, &self.far) {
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
        behaves_as_a_vec::<Growing<100, 3>>();
    }
}
