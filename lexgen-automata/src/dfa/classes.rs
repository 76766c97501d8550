//! Byte classes: bytes whose columns are equal share one.

use super::StateId;
use crate::util::intern::mix;

/// The part of the transition table for some consecutive states and bytes.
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
    /// The column of each byte, from `first_byte` on.
    pub columns: Vec<usize>,
    pub first_byte: usize,
}

/// The class of each byte, the number of classes, and a row over classes for each state.
pub fn merge_columns(blocks: &[Block], states: usize) -> ([u8; 256], usize, Vec<StateId>) {
    // The first column that equals each byte's. `None` is the column that is all dead.
    let mut columns = [None; 256];
    for (number, block) in blocks.iter().enumerate() {
        let firsts = block.first_equal_columns();
        for (byte, &column) in (block.first_byte..).zip(&block.columns) {
            columns[byte] = firsts[column].map(|first| (number, first));
        }
    }
    let mut distinct = Vec::new();
    let classes = columns.map(|column| {
        let known = distinct.iter().rposition(|&other| other == column);
        known.unwrap_or_else(|| {
            distinct.push(column);
            distinct.len() - 1
        }) as u8
    });

    let count = distinct.len();
    let mut transitions = [StateId::DEAD].repeat(states * count);
    for (number, block) in blocks.iter().enumerate() {
        let own = distinct.iter().enumerate().filter_map(|(class, column)| {
            column.and_then(|(block, column)| (block == number).then_some((class, column)))
        });
        let own: Vec<(usize, usize)> = own.collect();
        let rows = transitions[block.first_state * count..].chunks_mut(count);
        for (to, &row) in rows.zip(&block.rows) {
            let from = &block.cells[row * block.width..];
            let mut left = own.as_slice();
            while let [(class, column), rest @ ..] = left {
                to[*class] = StateId(from[*column]);
                left = rest;
            }
        }
    }
    (classes, count, transitions)
}

impl Block {
    /// For each column, the first that equals it, or `None` if it is all dead.
    fn first_equal_columns(&self) -> Vec<Option<usize>> {
        let (cells, width) = (self.cells.as_slice(), self.width);
        let size = cells.len();
        let mut hashes: Box<[u32]> = vec![0; width].into();
        let mut live: Box<[bool]> = vec![false; width].into();
        let (mut cell, mut column) = (0, 0);
        while cell < size {
            if cells[cell] != 0 {
                hashes[column] = mix(hashes[column] ^ (cell - column) as u32, cells[cell] << 8);
                live[column] = true;
            }
            cell += 1;
            column = if column + 1 == width { 0 } else { column + 1 };
        }
        let equal = |a: usize, b: usize| {
            let mut row = 0;
            while row < size && cells[row + a] == cells[row + b] {
                row += width;
            }
            row == size
        };
        let first_equal = |column: usize| {
            let mut other = 0;
            while other < column && !(hashes[other] == hashes[column] && equal(other, column)) {
                other += 1;
            }
            other
        };
        let columns = 0..width;
        columns.map(|c| live[c].then(|| first_equal(c))).collect()
    }
}
