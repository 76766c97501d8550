//! The short walk: a small dense table for the common tokens that a guess cannot settle, such
//! as comments and strings with escapes.
//!
//! It holds at most 256 of the DFA's states, whichever form the full table has. It backs up
//! one byte at most and decides no test: at any such surprise the token starts again in the general walk.
#![allow(missing_docs)]

use super::tables::{broken, part, view};

/// The short table. Its states are `DEAD`, `LEAVE`, those with no way on, those with a run,
/// then the ordinary ones.
#[derive(Clone, Copy, Debug)]
pub struct Short<'a> {
    /// The class of each byte.
    pub classes: &'a [u8; 256],
    /// For each class, a target for each of the `height` states from `first_row`. In this order,
    /// little more than a load stands between one state and the next.
    pub columns: &'a [u8],
    pub height: usize,
    pub first_row: u8,
    /// For each state, in two bytes, what it means for a walk to end there.
    pub endings: &'a [u8],
    /// The start state of each mode.
    pub starts: &'a [u8],
    pub first_ordinary: u8,
    /// A `Run` for each state from `first_row` to `first_ordinary`.
    pub runs: &'a [u8],
}

/// The bytes that may leave a state which loops on many. A vector finds the next of them.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a>(pub &'a [u8; Run::SIZE]);

/// Gives the first offset, from the one given, at which a run stops, or the end of the source.
pub type Runner = fn(Run<'_>, &[u8], usize) -> usize;

impl Run<'_> {
    pub const SIZE: usize = 24;
    /// The ASCII bytes that stop the run, in the form that a shuffle reads: for each low nibble,
    /// a bit per high nibble.
    pub const NIBBLES: usize = 0;
    /// 128 if the bytes above ASCII stop it too, and else 0.
    pub const HIGH: usize = 16;
    /// One more byte stops it if the byte after, masked by `PAIR_MASK`, is `PAIR`. So a block
    /// comment runs over each `*` that does not end it.
    pub const PAIRED: usize = 17;
    pub const PAIR: usize = 18;
    pub const PAIR_MASK: usize = 19;
    /// Where there is no shuffle, two bytes and a range stand for `NIBBLES` and `HIGH`. The range
    /// is the bytes for which `byte + HIGH` wraps to at most `LIMIT`.
    pub const OTHERS: usize = 20;
    pub const LIMIT: usize = 22;
    /// The limit of a run that has too many stops for that, as a name does.
    pub const NO_LIMIT: u8 = u8::MAX;

    #[inline(always)]
    pub fn nibbles(&self) -> &[u8; 16] {
        view(self.0, Self::NIBBLES)
    }

    /// Whether `OTHERS` and `LIMIT` are of use.
    #[inline(always)]
    pub fn has_few_stops(self) -> bool {
        self.0[Self::LIMIT] != Self::NO_LIMIT
    }

    /// Whether the run stops at `byte`, which `next` follows.
    #[inline(always)]
    pub fn stops(self, byte: u8, next: u8) -> bool {
        let run = self.0;
        (u32::from(self.nibbles()[usize::from(byte % 16)]) >> (byte / 16) & 1 != 0)
            | (byte & run[Self::HIGH] != 0)
            | (byte == run[Self::PAIRED]) & (next & run[Self::PAIR_MASK] == run[Self::PAIR])
    }
}

impl Short<'_> {
    pub const DEAD: u8 = 0;
    /// The DFA goes on to a state that this table lacks.
    pub const LEAVE: u8 = 1;

    /// The ending that leaves the token to the general walk.
    pub const UNSURE: u16 = 0;
    /// The ending of a match that is only skipped.
    pub const SKIP: u16 = 1;
    /// The ending of a plain token is its rule plus this.
    pub const RULES: u16 = 2;
    /// The ending of a match that changes the mode is its rule plus this.
    pub const CHANGES: u16 = 1 << 15;
    /// The ending of a state that does not accept. A walk gives it out as `UNSURE`.
    pub const NO_MATCH: u16 = u16::MAX;

    /// Whether the ending is a skip or a token, and no more.
    #[inline(always)]
    pub fn is_plain(ending: u16) -> bool {
        (Self::SKIP..Self::CHANGES).contains(&ending)
    }

    /// Walks from `offset` as far as this table goes, and gives the ending and its offset.
    /// With `backs_up` it may give one ASCII byte back, as from `1.` in `1..2`.
    #[inline(never)]
    pub fn walk(
        &self,
        (runner, backs_up): (Runner, bool),
        start: u8,
        source: &[u8],
        mut offset: usize,
    ) -> (u16, usize) {
        if start < self.first_row {
            return (Self::UNSURE, offset);
        }
        let (mut state, first_row) = (usize::from(start), usize::from(self.first_row));
        let mut before = usize::from(Self::DEAD);
        while let Some(&byte) = source.get(offset) {
            let column = usize::from(self.classes[usize::from(byte)]) * self.height;
            let Some(&next) = self
                .columns
                .get(column.wrapping_sub(first_row).wrapping_add(state))
            else {
                broken()
            };
            if next >= self.first_ordinary {
                (before, state, offset) = (state, next.into(), offset + 1);
                continue;
            }
            if next == Self::DEAD {
                if backs_up
                    && self.ending(state) == Self::NO_MATCH
                    && before != usize::from(Self::DEAD)
                    && source.get(offset - 1).is_some_and(u8::is_ascii)
                {
                    (state, offset) = (before, offset - 1);
                }
                break;
            }
            (before, state, offset) = (Self::DEAD.into(), next.into(), offset + 1);
            let Some(index) = state.checked_sub(first_row) else {
                break;
            };
            let run = self.runs.as_chunks().0.get(index);
            offset = runner(Run(run.unwrap_or_else(|| broken())), source, offset);
        }
        match self.ending(state) {
            Self::NO_MATCH => (Self::UNSURE, offset),
            ending => (ending, offset),
        }
    }

    #[inline(always)]
    fn ending(&self, state: usize) -> u16 {
        u16::from_le_bytes(*part(self.endings.as_chunks().0, state))
    }
}

/// Goes on with a run one byte at a time, where a vector cannot.
#[inline(never)]
pub fn finish_run(run: Run<'_>, source: &[u8], mut offset: usize) -> usize {
    while let Some(&byte) = source.get(offset) {
        if run.stops(
            byte,
            source.get(offset + 1).copied().unwrap_or(run.0[Run::PAIR]),
        ) {
            break;
        }
        offset += 1;
    }
    offset
}
