//! Cuts 64 bytes into guessed tokens at once, with no branch on their content.
//!
//! In every mask, bit `i` stands for byte `i`. A byte is *glued* if it goes on the guess of the
//! byte before it. The guesses that can start with a given byte are few enough in shape for the
//! compiler to prove a verdict for them all:
//!
//! | First byte | The guess |
//! |---|---|
//! | space | all the space that follows |
//! | word, wide letter | it and all the word bytes and wide letters that follow |
//! | sigil | it and all the word bytes that follow |
//! | digit, sign | the sign alone, or digits with at most one point between two of them |
//! | quote | up to the same quote, with no stop between |
//! | first of an operator | anything; only the hash knows these |
//! | any other | that byte |

use super::plan::{Plan, Role};
use super::vector::Vector;

/// A block, cut into guesses.
pub struct Cut {
    pub glued: u64,
    pub skipped: u64,
    /// Bytes that make their guess something other than the table above allows.
    pub flaws: u64,
}

#[inline(always)]
pub fn cut<V: Vector>(vector: V, block: V::Block, plan: Plan<'_>, bytes: &[u8; 64]) -> Cut {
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
        cut_words(vector, block, plan, bytes, &mut cut);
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
fn cut_words<V: Vector>(
    vector: V,
    block: V::Block,
    plan: Plan<'_>,
    bytes: &[u8; 64],
    cut: &mut Cut,
) {
    let flags = plan.flags();
    let mut word = vector.role(block, plan, Role::Word);
    let mut letters = 0;
    if flags & Plan::LETTERS != 0 {
        let high = vector.high(block);
        if high != 0 {
            letters = wide_letters(plan, bytes, high, vector.leads(block));
            cut.flaws = high & !letters;
            word |= letters;
        }
    }
    cut.glued |= word & word << 1;
    if flags & Plan::SIGILS != 0 {
        let named = word & vector.role(block, plan, Role::Sigil) << 1;
        cut.glued |= named;
        // Wide letters are proved for plain words only.
        cut.flaws |= letters & !named.wrapping_add(word);
    }
}

/// The bytes of the characters above ASCII that count as word bytes. `leads` has the first byte
/// of each such character.
#[inline(always)]
fn wide_letters(plan: Plan<'_>, bytes: &[u8; 64], high: u64, mut leads: u64) -> u64 {
    let tails = high & !leads;
    let mut letters = 0;
    while leads != 0 {
        let at = leads.trailing_zeros() as usize;
        // A character cut off by the end of the block is in no guess, so what is read past that
        // does not matter.
        let is_letter = plan.is_letter([bytes[at], bytes[(at + 1) % 64], bytes[(at + 2) % 64]]);
        letters |= u64::from(is_letter) << at;
        leads &= leads - 1;
    }
    letters | tails & !(letters << 1).wrapping_add(tails)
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
        cut.glued |= leads & vector.equal(block, plan.byte(Plan::SIGN_AT)) << 1;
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
    let quotes = vector.equal(block, plan.byte(Plan::QUOTE_AT));
    // From the byte after each opening quote up to its closing quote.
    let mut within = vector.parity(quotes) << 1;
    let mut flaws = 0;
    if flags & Plan::OTHER_QUOTE != 0 {
        let others = vector.equal(block, plan.byte(Plan::OTHER_QUOTE_AT));
        let within_others = vector.parity(others) << 1;
        flaws = within & others | within_others & quotes;
        within |= within_others;
    }
    cut.glued |= within;
    cut.skipped &= !within;
    cut.flaws = cut.flaws & !within | flaws | stops & within;
}
