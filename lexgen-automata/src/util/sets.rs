//! Sorting, and ordered sets of ids, each compiled once.
//!
//! The standard library's sorts and trees are compiled anew for each type. Its sorts would make
//! this crate 10% more to build, and a `BTreeSet` for each kind of id 3% more.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::marker::PhantomData;

use crate::util::id::Id;

/// The indices below `len`, in the order that `compare` gives them. Equal ones keep theirs.
pub fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..len).collect();
    indices.sort_by(|&one, &other| compare(one, other));
    indices
}

/// The distinct items, ascending.
pub fn ascending<T: Clone + Ord>(items: &[T]) -> Vec<T> {
    let mut sorted: Vec<T> = Vec::with_capacity(items.len());
    for index in order(items.len(), &|one, other| items[one].cmp(&items[other])) {
        if sorted.last() != Some(&items[index]) {
            sorted.push(items[index].clone());
        }
    }
    sorted
}

/// Ids, in ascending order.
#[derive(Clone, Default)]
pub struct IdSet<T>(BTreeSet<u32>, PhantomData<T>);

impl<T: Id> IdSet<T> {
    pub fn of(id: T) -> Self {
        let mut set = Self::default();
        set.insert(id);
        set
    }

    /// Whether `id` is new.
    pub fn insert(&mut self, id: T) -> bool {
        self.0.insert(id.number())
    }

    pub fn add_all(&mut self, other: &Self) {
        for &number in &other.0 {
            self.0.insert(number);
        }
    }

    pub fn contains(&self, id: T) -> bool {
        self.0.contains(&id.number())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = T> {
        self.0.iter().map(|&number| T::numbered(number))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_items_keep_their_order() {
        let keys = [2, 1, 2, 0, 1];
        assert_eq!(order(5, &|a, b| keys[a].cmp(&keys[b])), [3, 1, 4, 0, 2]);
        assert_eq!(ascending(&keys), [0, 1, 2]);
    }
}
