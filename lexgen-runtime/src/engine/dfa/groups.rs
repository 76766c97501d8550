//! Walks a tagged DFA over a token, which leaves the ends of its groups in registers.

use ::core::ops::Range;

use super::walk::Walker;
use crate::format::bounds::{broken, is_continuation};
use crate::format::tables::Ints;
use crate::format::tagged::Tagged;

impl Walker<'_> {
    /// Sets `registers` for the match at `span`. With none, it only notes how far it has to look.
    #[inline(never)]
    pub fn tag(&mut self, tagged: &Tagged<'_>, span: Range<usize>, registers: &mut [usize]) {
        let (rows, text) = (tagged.rows, &self.source[..span.end]);
        let (mut state, mut at) = (0, span.start);
        loop {
            let row = state * tagged.width;
            if let question @ 1.. = rows.get(row) {
                let next = rows.get(row + 1 + usize::from(self.decide(question, at) == 0));
                // A test leads only to later states, so that a walk ends.
                state = if next > state { next } else { broken() };
            } else if at < text.len() {
                let (column, len) = column(tagged, &text[at..]);
                copy(tagged.copies, rows.get(row + 3 + 2 * column), at, registers);
                (state, at) = (rows.get(row + 2 + 2 * column), at + len);
            } else {
                return copy(tagged.copies, rows.get(row + 1), at, registers);
            }
        }
    }
}

/// The column of the character or byte that starts `text`, and its length.
#[inline(always)]
fn column(tagged: &Tagged<'_>, text: &[u8]) -> (usize, usize) {
    let (mut value, mut len) = (usize::from(text[0]), 1);
    if value < Tagged::ASCII {
        return (tagged.columns.get(value), len);
    } else if tagged.utf8 {
        value &= 0xFF >> text[0].leading_ones();
        while len < text.len() && is_continuation(text[len]) {
            (value, len) = (value << 6 | usize::from(text[len] & 0x3F), len + 1);
        }
    }
    let (mut low, mut high) = (0, tagged.bounds.count());
    while low < high {
        let middle = low + (high - low) / 2;
        match tagged.bounds.get(middle) <= value {
            true => low = middle + 1,
            false => high = middle,
        }
    }
    (tagged.columns.get(Tagged::ASCII - 1 + low), len)
}

/// Makes the copies that are listed from `index`.
#[inline(always)]
fn copy(copies: Ints<'_>, mut index: usize, at: usize, registers: &mut [usize]) {
    while let (target @ 1.., false) = (copies.get(index), registers.is_empty()) {
        let source = copies.get(index + 1).checked_sub(1);
        registers[target - 1] = source.map_or(at, |source| registers[source]);
        index += 2;
    }
}
