//! Numbers values in the order that they are first seen.

use std::hash::Hash;
use std::ops::Index;
use std::sync::Arc;

use indexmap::IndexSet;

/// Doubles as the queue of a breadth-first search: walk the numbers while adding to it.
#[derive(Clone)]
pub struct Interner<T>(IndexSet<Arc<T>>);

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self(IndexSet::new())
    }
}

impl<T: Hash + Eq> Interner<T> {
    pub fn intern(&mut self, value: T) -> usize {
        let known = self.find(&value);
        known.unwrap_or_else(|| self.0.insert_full(Arc::new(value)).0)
    }

    pub fn find(&self, value: &T) -> Option<usize> {
        self.0.get_index_of(value)
    }

    /// A handle that stays valid while more values are added.
    pub fn get(&self, number: usize) -> Option<Arc<T>> {
        self.0.get_index(number).cloned()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.0.iter().map(Arc::as_ref)
    }
}

impl<T> Index<usize> for Interner<T> {
    type Output = T;

    fn index(&self, number: usize) -> &T {
        &self.0[number]
    }
}
