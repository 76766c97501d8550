//! Cuts 64 bytes into guessed tokens at once, with no branch on their content.
//!
//! In every mask, bit `i` stands for byte `i`. A byte is *glued* if it goes on the guess of the
//! byte before it. The guesses that can start with a given byte are few enough in shape for the
//! compiler to prove a verdict for them all:
//!
//! | First byte | The guess |
//! |---|---|
//! | space | all the space that follows |
//! | word, sigil | it and all the word bytes that follow |
//! | digit, sign | the sign alone, or digits with at most one point between two of them |
//! | quote | up to the same quote, with no stop between |
//! | first of an operator | anything; only the hash knows these |
//! | any other | that byte |
//!
//! This holds whatever stands before the guess, so the masks stay good after a walk that ends
//! on one of their boundaries.

use super::plan::{Plan, Plans, Role};
use super::tables::read;
use super::vector::Vector;

/// The guesses not yet taken.
///
/// The nth bit of `starts` and the nth of `ends` bound a guess, and skipped space lies between
/// guesses. `starts` may have more bits: the first of those is where the next window begins.
#[derive(Clone, Debug)]
pub struct Window {
    starts: u64,
    ends: u64,
    /// The offset in the source of bit 0.
    base: usize,
    /// Whether what follows the last guess is known to need a walk.
    blocked: bool,
    plan: usize,
    /// A copy of the input, so that reading a key needs no bounds check.
    bytes: [u8; 72],
}

impl Window {
    /// An empty window, to be filled from `offset`.
    #[inline]
    pub fn at(offset: usize) -> Self {
        Self {
            starts: 1,
            ends: 0,
            base: offset,
            blocked: false,
            plan: 0,
            bytes: [0; 72],
        }
    }

    /// Drops the guesses. The next window begins at `offset`.
    #[inline]
    pub fn reset(&mut self, offset: usize) {
        (self.starts, self.ends, self.base, self.blocked) = (1, 0, offset, false);
    }

    /// Takes the next guess, if there is one and it is right: its rule, start and end.
    #[inline(always)]
    pub fn take(&mut self, plans: &Plans<'_>) -> Option<(u32, usize, usize)> {
        let (starts, ends) = (self.starts, self.ends);
        if ends == 0 {
            return None;
        }
        let start = starts.trailing_zeros() as usize % 64;
        let end = ends.trailing_zeros() as usize;
        let word = u64::from_le_bytes(read(&self.bytes, start));
        let rule = plans.check(self.plan, word, end.wrapping_sub(start), self.bytes[end])?;
        self.starts = starts & starts.wrapping_sub(1);
        self.ends = ends & (ends - 1);
        Some((rule, self.base + start, self.base + end))
    }

    /// The first byte that is neither taken nor skipped. It may lie past the source.
    #[inline(always)]
    pub fn front(&self) -> usize {
        self.base + self.starts.trailing_zeros() as usize
    }

    #[inline(always)]
    pub fn has_guess(&self) -> bool {
        self.ends != 0
    }

    /// After `take` has failed: whether the front needs a walk, and not just a new window.
    #[inline(always)]
    pub fn in_doubt(&self) -> bool {
        self.has_guess() || self.blocked
    }

    /// Goes on from `offset`, where a walk has ended, keeping the guesses if they agree.
    #[inline(always)]
    pub fn rejoin(&mut self, offset: usize) {
        let bit = offset.wrapping_sub(self.base);
        if bit < 64 && self.ends >> bit & 1 != 0 {
            self.starts &= u64::MAX << bit;
            self.ends &= u64::MAX << bit << 1;
        } else {
            self.reset(offset);
        }
    }

    /// Guesses from the front, which is inside `source`, under the plan numbered `index`.
    #[inline(always)]
    pub fn fill<V: Vector>(&mut self, vector: V, plan: Plan<'_>, index: usize, source: &[u8]) {
        let base = self.front();
        let rest = &source[base..];
        let (block, inside) = match rest.first_chunk() {
            Some(bytes) => (vector.load(bytes, plan), u64::MAX),
            None => (vector.load(&padded(rest), plan), !(u64::MAX << rest.len())),
        };
        if let Some(copy) = self.bytes.first_chunk_mut() {
            vector.store(block, plan.flags() & Plan::FOLD != 0, copy);
        }

        let cut = cut(vector, block, plan);
        let bounds = !cut.glued;
        // Only a guess that ends at or before the first flaw is good.
        let sound = cut.flaws ^ cut.flaws.wrapping_sub(1);
        self.starts = bounds & !cut.skipped & inside;
        self.ends = bounds & (!cut.skipped & inside) << 1 & sound;
        // The first guess is in doubt too if it is longer than a window.
        self.blocked = cut.flaws & inside != 0 || (self.ends == 0 && self.starts & 1 != 0);
        self.base = base;
        self.plan = index;
    }
}

/// The end of the source, made up to a block with NUL, which has no role but `Stop`.
#[cold]
fn padded(rest: &[u8]) -> [u8; 64] {
    let mut bytes = [0; 64];
    bytes[..rest.len()].copy_from_slice(rest);
    bytes
}

struct Cut {
    glued: u64,
    skipped: u64,
    /// Bytes that make their guess something other than the table above allows.
    flaws: u64,
}

#[inline(always)]
fn cut<V: Vector>(vector: V, block: V::Block, plan: Plan<'_>) -> Cut {
    let flags = plan.flags();
    let space = vector.role(block, plan, Role::Space);
    let mut cut = Cut {
        glued: space & space << 1,
        skipped: if flags & Plan::SKIP_SPACE != 0 {
            space
        } else {
            0
        },
        flaws: 0,
    };
    if flags & Plan::WORDS != 0 {
        let word = vector.role(block, plan, Role::Word);
        cut.glued |= word & word << 1;
        if flags & Plan::SIGILS != 0 {
            cut.glued |= word & vector.role(block, plan, Role::Sigil) << 1;
        }
    }
    if flags & Plan::OPERATORS != 0 {
        let first = vector.role(block, plan, Role::First);
        cut.glued |= vector.role(block, plan, Role::Second) & first << 1;
    }
    if flags & Plan::NUMBERS != 0 {
        cut_numbers(vector, block, plan, &mut cut);
    }
    if flags & Plan::QUOTE != 0 {
        cut_strings(vector, block, plan, &mut cut);
    }
    cut
}

/// The byte after each run of `set` that starts at a bit of `starts`: the carry finds it.
#[inline(always)]
fn after_runs(starts: u64, set: u64) -> u64 {
    starts.wrapping_add(set) & !set
}

#[inline(always)]
fn cut_numbers<V: Vector>(vector: V, block: V::Block, plan: Plan<'_>, cut: &mut Cut) {
    let flags = plan.flags();
    let digits = vector.role(block, plan, Role::Digit);
    cut.glued |= digits & digits << 1;
    let mut leads = digits & !cut.glued;
    let after = after_runs(leads, digits);
    cut.glued &= !after;
    if flags & Plan::SIGN != 0 {
        cut.glued |= leads & vector.equal(block, plan.0[Plan::SIGN_AT]) << 1;
    }
    if flags & Plan::FRACTION != 0 {
        let points = after & vector.equal(block, b'.') & leads >> 1;
        cut.glued |= points | points << 1;
        cut.flaws |= points & after_runs(points << 1, digits);
        leads &= !(points << 1);
    }
    if flags & Plan::LONE_ZERO != 0 {
        cut.flaws |= leads & vector.equal(block, b'0') & digits >> 1;
    }
}

#[inline(always)]
fn cut_strings<V: Vector>(vector: V, block: V::Block, plan: Plan<'_>, cut: &mut Cut) {
    let flags = plan.flags();
    let mut stops = vector.role(block, plan, Role::Stop);
    if flags & Plan::HIGH_STOPS != 0 {
        stops |= vector.high(block);
    }
    let quotes = vector.equal(block, plan.0[Plan::QUOTE_AT]);
    // From the byte after each opening quote up to its closing quote.
    let mut within = vector.parity(quotes) << 1;
    let mut flaws = 0;
    if flags & Plan::OTHER_QUOTE != 0 {
        let others = vector.equal(block, plan.0[Plan::OTHER_QUOTE_AT]);
        let within_others = vector.parity(others) << 1;
        flaws = within & others | within_others & quotes;
        within |= within_others;
    }
    cut.glued |= within;
    cut.skipped &= !within;
    cut.flaws = cut.flaws & !within | flaws | stops & within;
}
