//! Assertions: anchors, look-behind and look-ahead.
//!
//! An assertion is a state that reads nothing. It asks one question about the place that the walk
//! has reached, and leads to one state for yes and another for no.

use super::walk::Walker;
use crate::format::bounds::{broken, is_continuation};
use crate::format::tables::Tables;

impl Walker<'_> {
    /// Follows assertions at `offset` until a state that reads.
    #[inline(always)]
    pub fn decide(&mut self, state: usize, offset: usize) -> usize {
        if state >= self.tables.first_assertion {
            return self.follow(state, offset);
        }
        state
    }

    #[inline(never)]
    fn follow(&mut self, mut state: usize, offset: usize) -> usize {
        // Assertions form no cycle, so there are more bytes of them than are asked in a row.
        for _ in 0..self.tables.assertions.bytes.len() {
            state = self.assert(state, offset);
            if state < self.tables.first_assertion {
                return state;
            }
        }
        broken()
    }

    /// The state after reading the byte at `offset`, with assertions decided. It is dead at the
    /// end.
    #[inline(never)]
    pub fn step(&mut self, state: usize, offset: usize) -> usize {
        let Some(&byte) = self.source.get(offset) else {
            return 0;
        };
        self.steps += 1;
        self.decide(self.tables.next(state, byte), offset + 1)
    }

    /// Where the assertion `state` leads if it holds, and if it does not.
    #[inline]
    pub fn sides(&self, state: usize) -> [usize; 2] {
        let row = 4 * (state - self.tables.first_assertion);
        [2, 3].map(|field| self.tables.assertions.get(row + field))
    }

    /// Where the assertion `state` leads at `offset`.
    #[inline(never)]
    pub fn assert(&mut self, state: usize, offset: usize) -> usize {
        let assertions = self.tables.assertions;
        let row = 4 * (state - self.tables.first_assertion);
        let operand = assertions.get(row + 1);
        let before = &self.source[self.origin.min(offset)..offset];
        let after = &self.source[offset..];
        let kind = assertions.get(row);
        match (kind, after.first().map_or(0, |byte| byte.leading_ones())) {
            (Tables::BEFORE_CHAR, len @ 2..=4) => self.saw(offset + len as usize),
            (Tables::AT_END | Tables::BEFORE_BYTE | Tables::BEFORE_CHAR, _) => self.saw(offset + 1),
            _ => {}
        }
        let holds = match kind {
            Tables::AT_START => offset == self.origin,
            Tables::AT_END => after.is_empty(),
            Tables::AFTER_BYTE => self.is_in(operand, before.last().map(|&byte| byte.into())),
            Tables::AFTER_CHAR => self.is_in(operand, last_char(before)),
            Tables::BEFORE_BYTE => self.is_in(operand, after.first().map(|&byte| byte.into())),
            Tables::BEFORE_CHAR => self.is_in(operand, first_char(after).map(u32::from)),
            _ => self.looks_ahead(operand, offset),
        };
        assertions.get(row + if holds { 2 } else { 3 })
    }

    /// Whether a walk from `start` meets an accept. This recurses once per level of look-ahead.
    fn looks_ahead(&mut self, start: usize, mut offset: usize) -> bool {
        if self.nesting == Tables::MAX_NESTING {
            broken();
        }
        self.nesting += 1;
        let mut state = self.decide(start, offset);
        while state != 0 && state < self.tables.first_accept {
            state = self.step(state, offset);
            offset += 1;
        }
        self.nesting -= 1;
        self.saw(offset);
        state != 0
    }

    /// Whether the set at `Tables::ranges[set]` has `unit`.
    fn is_in(&self, set: usize, unit: Option<u32>) -> bool {
        let Some(unit) = unit else { return false };
        let ranges = self.tables.ranges;
        let (mut low, mut high) = (0, ranges.get(set));
        // The first few ranges hold the ASCII of even the largest set.
        const FEW: usize = 8;
        if high > FEW && ranges.get(set + 1 + 2 * FEW) > unit as usize {
            high = FEW;
        }
        while low < high {
            let middle = low + (high - low) / 2;
            if (unit as usize) < ranges.get(set + 1 + 2 * middle) {
                high = middle;
            } else if unit as usize > ranges.get(set + 2 + 2 * middle) {
                low = middle + 1;
            } else {
                return true;
            }
        }
        false
    }
}

fn first_char(bytes: &[u8]) -> Option<char> {
    let first = *bytes.first()?;
    if first.is_ascii() {
        return Some(first.into());
    }
    let encoded = bytes.get(..first.leading_ones() as usize)?;
    ::core::str::from_utf8(encoded).ok()?.chars().next()
}

fn last_char(bytes: &[u8]) -> Option<u32> {
    let mut last_four = bytes.iter().rev().take(4);
    let len = 1 + last_four.position(|&byte| !is_continuation(byte))?;
    let found = first_char(&bytes[bytes.len() - len..])?;
    (found.len_utf8() == len).then_some(found.into())
}
