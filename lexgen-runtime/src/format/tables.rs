//! The DFA as tables: all that the general walk knows of a lexer.

use super::bounds::{part, read};
use super::ending::Ending;

/// The most modes that can be saved at once.
pub const STACK_LIMIT: usize = 1024;

/// The most bytes before its start that a lexeme depends on: one character.
#[cfg(any(feature = "stream", feature = "relex"))]
pub const LOOK_BEHIND: usize = 4;

/// Unsigned integers of 1, 2 or 4 bytes, little-endian.
#[derive(Clone, Copy, Debug)]
pub struct Ints<'a> {
    pub bytes: &'a [u8],
    pub width: u8,
}

impl Ints<'_> {
    /// The bytes after the last integer, which let one load and one mask read any width.
    pub const PADDING: usize = 3;

    /// How many there are.
    #[inline(always)]
    pub fn count(&self) -> usize {
        (self.bytes.len() - Self::PADDING) / self.width as usize
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        let word = u32::from_le_bytes(read(self.bytes, index * self.width as usize));
        // A forged width of 0 reads zeros, which end every list.
        (word & ((1_u64 << (8 * self.width)) - 1) as u32) as usize
    }
}

/// The transitions, in one of two forms.
#[derive(Clone, Copy, Debug)]
pub enum Rows<'a> {
    /// A target for each state and class.
    Dense { targets: Ints<'a>, width: usize },
    /// Compressed sparse rows. A state's entries are `offsets[state]..offsets[state + 1]`;
    /// each gives a target to the classes `firsts..=lasts`, in ascending order. Any other class
    /// goes as it does from `fallbacks[state]`, which is the dead state if nothing better. That
    /// row's own fallback does not count.
    Sparse {
        offsets: Ints<'a>,
        fallbacks: Ints<'a>,
        firsts: &'a [u8],
        lasts: &'a [u8],
        targets: Ints<'a>,
    },
}

/// A lexer's DFA, its rules and its modes.
///
/// States are numbered by kind, so that a comparison tells the kind: the dead state 0, plain
/// states, far states, accepting states, then assertions. A far state is a plain one from which a
/// walk can go on for ever without an accept.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The class of each byte.
    pub classes: &'a [u8; 256],
    pub rows: Rows<'a>,
    pub first_far: usize,
    pub first_accept: usize,
    pub first_assertion: usize,
    /// For each accepting state, its rule. Inside a look-ahead or tail it means nothing.
    pub accepts: Ints<'a>,
    /// For each assertion: its kind, its operand, and the states for yes and for no. The operand is
    /// a state for `AHEAD`, and else an index into `ranges`.
    pub assertions: Ints<'a>,
    /// Sets of bytes or characters: a count, then that many pairs of first and last.
    pub ranges: Ints<'a>,
    /// For each mode: its start state, its end-of-input rule plus one, and its plan's offset
    /// plus one.
    pub modes: Ints<'a>,
    /// For each mode, if `has_fallbacks`: its fallback rule plus one, and that rule's `Ending`.
    pub fallbacks: Ints<'a>,
    /// For each rule: whether it skips, plus twice the index of its changes.
    pub actions: Ints<'a>,
    /// Lists of pairs, a change and its mode, each ended by a pair of zeros. Index 0 is empty.
    pub changes: Ints<'a>,
    /// For each rule up to `head_count`: a kind of head and two operands.
    pub heads: Ints<'a>,
    pub head_count: usize,
    /// Whether there is any assertion, any rule that changes the mode, any that does so and is
    /// skipped, any for the end of input, and any fallback. In a compiled lexer these are constants,
    /// which leave unused code out.
    pub has_assertions: bool,
    pub has_changes: bool,
    pub has_skipped_changes: bool,
    pub has_end_rules: bool,
    pub has_fallbacks: bool,
    /// The most failed states that the memo holds; 0 where back-up is bounded.
    pub memo_len: usize,
    /// Whether the source is a `str`.
    pub utf8: bool,
    pub skip_bom: bool,
    /// Whether an error covers all that was read, or one character.
    pub long_errors: bool,
    /// The modes' plans, one after another.
    pub plans: &'a [u8],
}

impl Tables<'_> {
    // The kinds of mode change.
    pub const BEGIN: usize = 1;
    pub const PUSH: usize = 2;
    pub const POP: usize = 3;

    // The kinds of assertion.
    pub const AT_START: usize = 0;
    pub const AT_END: usize = 1;
    pub const AFTER_BYTE: usize = 2;
    pub const AFTER_CHAR: usize = 3;
    pub const BEFORE_BYTE: usize = 4;
    pub const BEFORE_CHAR: usize = 5;
    pub const AHEAD: usize = 6;
    /// The most look-aheads that stand one inside another.
    pub const MAX_NESTING: u8 = 16;

    // The kinds of head: so many bytes, all but so many, or as the walks of head and tail find.
    pub const HEAD_FIRST: usize = 1;
    pub const HEAD_ALL_BUT: usize = 2;
    pub const HEAD_SPLIT: usize = 3;

    /// Where the text of `source` starts: after a BOM, if that is skipped.
    #[inline(always)]
    pub fn origin(&self, source: &[u8]) -> usize {
        match source {
            [0xEF, 0xBB, 0xBF, ..] if self.skip_bom => 3,
            _ => 0,
        }
    }

    /// The state in which `mode` starts.
    #[inline(always)]
    pub fn start(&self, mode: u16) -> usize {
        self.modes.get(3 * mode as usize)
    }

    /// The rule for the end of input in `mode`.
    #[inline(always)]
    pub fn end_rule(&self, mode: u16) -> Option<usize> {
        self.modes.get(3 * mode as usize + 1).checked_sub(1)
    }

    /// The rule for text that no other matches in `mode`, and how the direct tier ends its token.
    #[inline(always)]
    pub fn fallback(&self, mode: u16) -> Option<(usize, Ending)> {
        if !self.has_fallbacks {
            return None;
        }
        let rule = self.fallbacks.get(2 * mode as usize).checked_sub(1)?;
        Some((
            rule,
            Ending(self.fallbacks.get(2 * mode as usize + 1) as u32),
        ))
    }

    /// Where in `plans` the plan of `mode` starts, if it has one.
    #[inline(always)]
    pub fn plan_offset(&self, mode: u16) -> Option<usize> {
        self.modes.get(3 * mode as usize + 2).checked_sub(1)
    }

    /// Where `byte` leads from `state`. The result may be an assertion.
    #[inline(always)]
    pub fn next(&self, state: usize, byte: u8) -> usize {
        let class = self.classes[byte as usize];
        match &self.rows {
            Rows::Dense { targets, width } => targets.get(state * width + class as usize),
            Rows::Sparse {
                offsets,
                fallbacks,
                firsts,
                lasts,
                targets,
            } => {
                let (mut row, mut is_fallback) = (state, false);
                while row != 0 {
                    let (from, to) = (offsets.get(row), offsets.get(row + 1));
                    let entry = from + part(lasts, from..to).partition_point(|&last| last < class);
                    if entry < to && read::<1>(firsts, entry)[0] <= class {
                        return targets.get(entry);
                    }
                    if is_fallback {
                        break;
                    }
                    (row, is_fallback) = (fallbacks.get(row), true);
                }
                0
            }
        }
    }
}
