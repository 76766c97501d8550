//! A set of small numbers that is emptied in constant time, as each union of followpos needs.

pub struct Marks {
    /// A number is in the set if its stamp is the current one.
    stamps: Box<[u64]>,
    current: u64,
}

impl Marks {
    pub fn new(size: usize) -> Self {
        Self {
            stamps: vec![0; size].into(),
            current: 1,
        }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.current += 1;
    }

    /// Whether the number is new.
    #[inline(always)]
    pub fn insert(&mut self, number: u32) -> bool {
        let new = self.stamps[number as usize] != self.current;
        self.stamps[number as usize] = self.current;
        new
    }
}
