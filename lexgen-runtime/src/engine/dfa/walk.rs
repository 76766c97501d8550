//! A lexer's tables, set to one source.
#![allow(missing_docs)]

use crate::format::tables::Tables;

/// What every walk over the tables needs, and a note of the work that they have done.
pub struct Walker<'a> {
    pub tables: &'a Tables<'a>,
    pub source: &'a [u8],
    /// Where the text starts: after a skipped BOM.
    pub origin: usize,
    /// Transitions taken, for the tests of linear time.
    pub steps: usize,
    /// What was found depends on no byte from here on. The end of the source counts as a byte.
    pub reach: usize,
    /// The look-aheads that are under way, each inside the last.
    pub(super) nesting: u8,
}

impl<'a> Walker<'a> {
    #[inline(always)]
    pub fn new(tables: &'a Tables<'a>, source: &'a [u8], origin: usize) -> Self {
        Self {
            tables,
            source,
            origin,
            steps: 0,
            reach: 0,
            nesting: 0,
        }
    }

    /// Notes that the bytes before `end` were looked at.
    #[inline(always)]
    pub fn saw(&mut self, end: usize) {
        self.reach = self.reach.max(end);
    }
}

/// Whether any byte leads on from `state`.
#[inline(always)]
pub fn has_way_on(tables: &Tables<'_>, state: usize) -> bool {
    (0..256).any(|byte| tables.next(state, byte as u8) != 0)
}
