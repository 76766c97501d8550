//! A partition of states that can be refined in time proportional to the smaller part.
//!
//! Marking a state swaps it to the front of its block, so a split only has to move a bound and
//! renumber the smaller part.

pub struct Partition {
    /// Each block is a slice of this, with its marked states at the front.
    states: Box<[u32]>,
    /// Where each state stands in `states`.
    places: Box<[u32]>,
    pub block_of: Box<[u32]>,
    blocks: Box<[Block]>,
    pub block_count: usize,
    /// The blocks that have a marked state.
    touched: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Partition {
    /// One block of all the states.
    pub fn new(size: usize) -> Self {
        let states: Box<[u32]> = (0..size as u32).collect();
        let mut blocks: Box<[Block]> = vec![Block::default(); size].into();
        blocks[0].end = size as u32;
        Self {
            places: states.clone(),
            states,
            block_of: vec![0; size].into(),
            blocks,
            block_count: 1,
            touched: Vec::new(),
        }
    }

    pub fn members(&self, block: usize) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block];
        &self.states[start as usize..end as usize]
    }

    /// Marks a state that is not yet marked.
    #[inline(always)]
    pub fn mark(&mut self, state: u32) {
        let number = self.block_of[state as usize];
        let block = &mut self.blocks[number as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(number);
        }
        let (from, to) = (self.places[state as usize], block.unmarked);
        let other = self.states[to as usize];
        self.states[from as usize] = other;
        self.places[other as usize] = from;
        self.states[to as usize] = state;
        self.places[state as usize] = to;
        block.unmarked += 1;
    }

    /// Parts the marked states of each block from the rest, and clears the marks.
    /// The smaller part becomes a new block, numbered after all others.
    pub fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let block = &mut self.blocks[number as usize];
            let middle = block.unmarked;
            let (start, end) = if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            block.unmarked = block.start;
            if start == end {
                continue;
            }
            self.blocks[self.block_count] = Block {
                start,
                unmarked: start,
                end,
            };
            for &state in &self.states[start as usize..end as usize] {
                self.block_of[state as usize] = self.block_count as u32;
            }
            self.block_count += 1;
        }
    }
}
