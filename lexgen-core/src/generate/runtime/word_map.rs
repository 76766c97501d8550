//! A map from words that is quick without the optimiser, as a build script runs it.
//!
//! The pruner looks up every word of the runtime. With a `BTreeMap` that took a third of the
//! instructions of generating a scanner.

/// A prime somewhat above the number of names in the runtime.
const BUCKETS: usize = 2039;

pub struct WordMap<V> {
    buckets: Vec<Vec<(String, V)>>,
}

impl<V: Default> WordMap<V> {
    pub fn new() -> Self {
        let buckets = (0..BUCKETS).map(|_| Vec::new()).collect();
        Self { buckets }
    }

    pub fn get(&self, word: &str) -> Option<&V> {
        let bucket = bucket(word);
        Some(&self.buckets[bucket][self.place(bucket, word)?].1)
    }

    pub fn get_mut(&mut self, word: &str) -> Option<&mut V> {
        let bucket = bucket(word);
        let place = self.place(bucket, word)?;
        Some(&mut self.buckets[bucket][place].1)
    }

    /// The word's value, which starts as the default.
    pub fn entry(&mut self, word: &str) -> &mut V {
        let bucket = bucket(word);
        let place = self.place(bucket, word).unwrap_or_else(|| {
            self.buckets[bucket].push((word.into(), V::default()));
            self.buckets[bucket].len() - 1
        });
        &mut self.buckets[bucket][place].1
    }

    fn place(&self, bucket: usize, word: &str) -> Option<usize> {
        match &*self.buckets[bucket] {
            [] => None,
            entries => entries.iter().position(|(key, _)| key == word),
        }
    }
}

/// A word's length and its two ends tell it from most others.
fn bucket(word: &str) -> usize {
    match *word.as_bytes() {
        [first, .., last] => (word.len() << 16 | (first as usize) << 8 | last as usize) % BUCKETS,
        _ => 0,
    }
}
