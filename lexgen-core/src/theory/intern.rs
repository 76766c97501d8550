//! Numbering values in the order that they are first seen.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Index;
use std::sync::Arc;

/// Doubles as the queue of a breadth-first search: walk the numbers while adding to it.
#[derive(Clone)]
pub struct Interner<T> {
    numbers: HashMap<Arc<T>, usize>,
    values: Vec<Arc<T>>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self {
            numbers: HashMap::new(),
            values: Vec::new(),
        }
    }
}

impl<T: Hash + Eq> Interner<T> {
    pub fn intern(&mut self, value: T) -> usize {
        if let Some(number) = self.find(&value) {
            return number;
        }
        let value = Arc::new(value);
        self.numbers.insert(Arc::clone(&value), self.values.len());
        self.values.push(value);
        self.values.len() - 1
    }

    pub fn find(&self, value: &T) -> Option<usize> {
        self.numbers.get(value).copied()
    }

    /// A handle that stays valid while more values are added.
    pub fn get(&self, number: usize) -> Option<Arc<T>> {
        self.values.get(number).cloned()
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.values.iter().map(Arc::as_ref)
    }
}

impl<T> Index<usize> for Interner<T> {
    type Output = T;

    fn index(&self, number: usize) -> &T {
        &self.values[number]
    }
}
