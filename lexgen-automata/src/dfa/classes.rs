//! Byte classes: bytes whose columns of the transition table are equal share one.
//!
//! A table with 256 columns is never made. Most of it would be dead, since ASCII and leading
//! bytes are read only between characters, and continuation bytes only within one.

use crate::symbol_dfa::StateId;
use crate::util::intern::Interner;

/// The part of the transition table for some consecutive bytes and states.
/// For all other states these bytes lead to the dead state.
///
/// Bytes of different blocks never lead to the same state, unless it is the dead one.
pub struct Block {
    /// Rows of `width` targets.
    pub cells: Vec<u32>,
    pub width: usize,
    /// The row of each state, from `first_state` on.
    pub rows: Vec<usize>,
    pub first_state: usize,
    /// The column of each byte.
    pub columns: Vec<usize>,
}

/// The class of each byte, the number of classes, and a row over classes for each state.
/// The blocks cover the bytes in order.
pub fn merge_columns(blocks: &[Block], states: usize) -> ([u8; 256], usize, Vec<StateId>) {
    let (mut classes, mut distinct) = (Vec::new(), Interner::default());
    for (number, block) in blocks.iter().enumerate() {
        let mut known = vec![None; block.width];
        for &column in &block.columns {
            let class = || distinct.intern(&block.column(column, number)).0 as u8;
            classes.push(*known[column].get_or_insert_with(class));
        }
    }

    let count = distinct.count();
    let mut transitions = [StateId::DEAD].repeat(states * count);
    let cells = transitions.as_mut_slice();
    for class in 0..count {
        if let [targets @ .., number] = distinct.get(class) {
            let block = &blocks[*number as usize];
            let (mut rows, mut cell) = (block.rows.as_slice(), block.first_state * count + class);
            while let [row, rest @ ..] = rows {
                cells[cell] = StateId(targets[*row]);
                (rows, cell) = (rest, cell + count);
            }
        }
    }
    let classes = classes.try_into().expect("the blocks cover the bytes");
    (classes, count, transitions)
}

impl Block {
    /// A column's targets and then the block's number, or nothing if they are all dead.
    fn column(&self, column: usize, number: usize) -> Box<[u32]> {
        let (cells, height) = (self.cells.as_slice(), self.cells.len() / self.width);
        let mut list: Box<[u32]> = vec![0; height + 1].into();
        let (mut row, mut any) = (0, 0);
        while row < height {
            list[row] = cells[row * self.width + column];
            any |= list[row];
            row += 1;
        }
        list[height] = number as u32;
        if any == 0 { Box::default() } else { list }
    }
}
