//! Short lists of numbers, for the mode stack and the memo. An empty one costs nothing to make or copy.

use ::core::fmt::Debug;

#[cfg(feature = "alloc")]
use crate::alloc::{boxed::Box, vec::Vec};

/// `u16`, or `u32` where that is too small.
pub trait Number: Copy + Debug + Default + Eq + Send + Sync + Into<u32> + TryFrom<usize> {}

impl Number for u16 {}
impl Number for u32 {}

/// A list of fewer than 65,536 items.
pub trait List: Clone + Debug + Default + Send + Sync {
    /// A mode, or a state.
    type Item: Number;

    /// The most items that it keeps. `Inline` counts any pushed after those, and loses them.
    const ROOM: usize;

    /// The number of items, lost ones included.
    fn len(&self) -> usize;

    /// The items that are kept.
    fn items(&self) -> &[Self::Item];

    /// The same, to change.
    fn items_mut(&mut self) -> &mut [Self::Item];

    /// Adds an item at the end.
    fn push(&mut self, item: Self::Item);

    /// Keeps the first `len` items, which it has.
    fn truncate(&mut self, len: usize);

    /// Whether it has no items.
    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Replaces or drops each item. `change` also sees the items kept so far.
    #[inline]
    fn retain(&mut self, mut change: impl FnMut(&[Self::Item], Self::Item) -> Option<Self::Item>) {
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
pub struct Inline<const N: usize, T = u16> {
    len: u16,
    room: [T; N],
}

impl<const N: usize, T: Number> Default for Inline<N, T> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            len: 0,
            room: [T::default(); N],
        }
    }
}

impl<const N: usize, T: Number> List for Inline<N, T> {
    type Item = T;
    const ROOM: usize = N;

    #[inline(always)]
    fn len(&self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    fn items(&self) -> &[T] {
        &self.room[..self.len().min(N)]
    }

    #[inline(always)]
    fn items_mut(&mut self) -> &mut [T] {
        &mut self.room[..usize::from(self.len).min(N)]
    }

    #[inline(always)]
    fn push(&mut self, item: T) {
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
pub struct Growing<const N: usize, const NEAR: usize, T = u16> {
    near: [T; NEAR],
    len: u16,
    /// All the items, while there are more than `NEAR`. They take one word here, and not three.
    #[cfg(feature = "alloc")]
    #[allow(clippy::box_collection)]
    far: Option<Box<Vec<T>>>,
    /// With no allocator the room must be here, but it is not touched until it is needed.
    #[cfg(not(feature = "alloc"))]
    far: Option<[T; N]>,
}

impl<const N: usize, const NEAR: usize, T: Number> Growing<N, NEAR, T> {
    #[cold]
    fn push_far(&mut self, item: T) {
        let len = self.len();
        #[cfg(feature = "alloc")]
        let far = {
            let far = self.far.get_or_insert_default();
            far.resize(len + 1, item);
            far
        };
        #[cfg(not(feature = "alloc"))]
        let far = self.far.get_or_insert([T::default(); N]);
        if len == NEAR {
            far[..NEAR].copy_from_slice(&self.near);
        }
        far[len] = item;
    }
}

impl<const N: usize, const NEAR: usize, T: Number> Default for Growing<N, NEAR, T> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            near: [T::default(); NEAR],
            len: 0,
            far: None,
        }
    }
}

impl<const N: usize, const NEAR: usize, T: Number> Clone for Growing<N, NEAR, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let (near, len) = (self.near, self.len);
        let far = (self.len() > NEAR).then(|| self.far.clone()).flatten();
        Self { near, len, far }
    }
}

impl<const N: usize, const NEAR: usize, T: Number> List for Growing<N, NEAR, T> {
    type Item = T;
    const ROOM: usize = N;

    #[inline(always)]
    fn len(&self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    fn items(&self) -> &[T] {
        match &self.far {
            Some(far) if self.len() > NEAR => &far[..self.len()],
            _ => &self.near[..self.len()],
        }
    }

    #[inline(always)]
    fn items_mut(&mut self) -> &mut [T] {
        let len = self.len();
        match &mut self.far {
            Some(far) if len > NEAR => &mut far[..len],
            _ => &mut self.near[..len],
        }
    }

    #[inline(always)]
    fn push(&mut self, item: T) {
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

    fn behaves_as_a_vec<L: List<Item = u16>>() {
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
