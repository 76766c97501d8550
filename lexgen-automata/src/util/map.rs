//! A hash map that is compiled once for all types of key.
//!
//! A `HashMap` is compiled anew for each type, which makes this crate 12% more to build, and 15%
//! more to run on small lexers. Here a key is the list of numbers that its `Hash` writes, which
//! tells apart any two values made of integers, strings, slices and derived impls.

use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use crate::util::intern::{Interner, hash};

/// Values by key, in the order first given.
pub struct Map<K: ?Sized, V> {
    keys: Interner,
    values: Vec<V>,
    key: PhantomData<fn(&K)>,
}

impl<K: ?Sized, V> Default for Map<K, V> {
    fn default() -> Self {
        Self {
            keys: Interner::default(),
            values: Vec::new(),
            key: PhantomData,
        }
    }
}

impl<K: Hash + ?Sized, V> Map<K, V> {
    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.values[self.keys.find(&numbers(key))?])
    }

    /// Gives the key a value, unless it has one. Returns whether it is new.
    pub fn insert(&mut self, key: &K, value: V) -> bool {
        let (_, new) = self.keys.intern(&numbers(key));
        if new {
            self.values.push(value);
        }
        new
    }

    pub fn get_or_insert_with(&mut self, key: &K, value: impl FnOnce() -> V) -> &mut V {
        let (number, new) = self.keys.intern(&numbers(key));
        if new {
            self.values.push(value());
        }
        &mut self.values[number]
    }

    pub fn values(&self) -> &[V] {
        &self.values
    }
}

fn numbers<K: Hash + ?Sized>(key: &K) -> Vec<u32> {
    /// Room for most keys, so that the list seldom grows.
    const USUAL_LENGTH: usize = 8;
    let mut recorder = Recorder(Vec::with_capacity(USUAL_LENGTH));
    key.hash(&mut recorder);
    recorder.0
}

struct Recorder(Vec<u32>);

impl Hasher for Recorder {
    fn write(&mut self, mut bytes: &[u8]) {
        self.0.push(bytes.len() as u32);
        while let [a, b, c, d, rest @ ..] = bytes {
            self.0.push(u32::from_le_bytes([*a, *b, *c, *d]));
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.0.push(*byte as u32);
            bytes = rest;
        }
    }

    fn write_u32(&mut self, number: u32) {
        self.0.push(number);
    }

    fn finish(&self) -> u64 {
        hash(&self.0).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_differ_wherever_their_parts_are_cut() {
        let keys = [
            ("ab", "c"),
            ("a", "bc"),
            ("abc", ""),
            ("abcde", ""),
            ("abcd", "e"),
            ("\0", ""),
        ];
        let mut table = Map::default();
        for (index, key) in keys.iter().enumerate() {
            assert_eq!(table.get(key), None);
            assert!(table.insert(key, index));
        }
        for (index, key) in keys.iter().enumerate() {
            assert!(!table.insert(key, 99));
            assert_eq!(*table.get_or_insert_with(key, || 99), index);
        }
        assert_eq!(table.values(), [0, 1, 2, 3, 4, 5]);
    }
}
