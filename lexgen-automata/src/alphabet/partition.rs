//! Grouping the things that no set of a family tells apart.
//!
//! The sets `{0, 1, 2}` and `{2, 3}` part `0..5` into the blocks `{0, 1}`, `{2}`, `{3}` and `{4}`.
//! The alphabet groups characters in this way, and the subset construction groups symbols.

/// The coarsest partition in which each set is a union of blocks.
pub struct Partition {
    /// The members of each block, ascending. Blocks are in the order of their least members.
    pub blocks: Vec<Vec<u32>>,
    pub block_of: Vec<u32>,
    /// The blocks that make up each set, ascending.
    pub sets: Vec<Vec<u32>>,
}

impl Partition {
    /// Parts `0..size` by some sets, each of which is ascending.
    pub fn new(size: usize, sets: &[&[u32]]) -> Self {
        const NONE: usize = usize::MAX;
        // Each set moves its members out of their old blocks, to one new block for each.
        // `moves` has the last set that touched a block, and where its members went.
        let mut labels: Box<[usize]> = vec![0; size].into();
        let mut moves = vec![(NONE, 0)];
        for (number, &set) in sets.iter().enumerate() {
            for &member in set {
                let label = &mut labels[member as usize];
                if moves[*label].0 != number {
                    moves[*label] = (number, moves.len());
                    moves.push((NONE, 0));
                }
                *label = moves[*label].1;
            }
        }

        let mut numbers: Box<[usize]> = vec![NONE; moves.len()].into();
        let (mut blocks, mut block_of) = (Vec::<Vec<u32>>::new(), Vec::with_capacity(size));
        for &label in &labels {
            if numbers[label] == NONE {
                numbers[label] = blocks.len();
                blocks.push(Vec::new());
            }
            blocks[numbers[label]].push(block_of.len() as u32);
            block_of.push(numbers[label] as u32);
        }
        // A set meets its blocks first at their least members, and so in ascending order.
        let mut sets = Vec::from_iter(sets.iter().map(|set| set.to_vec()));
        for set in &mut sets {
            let mut unmet = 0;
            set.retain_mut(|member| {
                *member = numbers[labels[*member as usize]] as u32;
                let is_new = *member >= unmet;
                unmet = unmet.max(*member + 1);
                is_new
            });
        }
        Self {
            blocks,
            block_of,
            sets,
        }
    }
}
