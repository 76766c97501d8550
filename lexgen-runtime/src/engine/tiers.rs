//! What the engine needs of a lexer.

#[cfg(feature = "block")]
use super::block::fill::Kernels;
use super::matched::Subject;
use crate::format::ending::{Ending, Found};
use crate::format::tables::Tables;
use crate::format::tagged::Tagged;

/// A lexer's tables and the code for its faster tiers.
///
/// A compiled lexer has an empty type for this, so that all of it is constant. With only the
/// required methods, every lexeme takes the general walk.
pub trait Tiers: Sized {
    /// Whether `direct` is worth calling.
    const HAS_DIRECT: bool = false;
    /// Whether `kernels` can give any. Only a lexer with a direct tier may say so.
    const HAS_BLOCK: bool = false;
    /// False only if no mode has a fallback rule. The optimiser learns that from the tables too late
    /// to shape the user's loop as well as it could.
    const MAY_FALL_BACK: bool = true;

    /// The DFA.
    fn tables(&self) -> &Tables<'_>;

    /// Room for the walks that find where trailing context starts.
    fn scratch(&self) -> impl AsMut<[usize]>;

    /// The direct tier: the lexeme at `at`, or after the skipped blanks there.
    #[inline(always)]
    fn direct(&self, _text: &[u8], at: usize, _mode: u16) -> Found {
        Found::bail_out(at)
    }

    /// `direct`, again and again while it finds a skipped match.
    #[inline(always)]
    fn unskipped(&self, text: &[u8], at: usize, mode: u16) -> Found {
        // A call answers through memory. Were that a `Found`, the inlined code beside the call
        // would write each of its own answers there too.
        #[inline(never)]
        fn call(
            tiers: &impl Tiers,
            text: &[u8],
            mut at: usize,
            mode: u16,
        ) -> (Ending, usize, usize) {
            loop {
                let Found { ending, start, end } = tiers.direct(text, at, mode);
                if ending.0 != Ending::SKIP.0 {
                    return (ending, start, end);
                }
                at = end;
            }
        }
        let (ending, start, end) = call(self, text, at, mode);
        Found::new(ending, start, end)
    }

    /// The same, with code to inline for the likeliest lexemes. It may yet give a skipped match.
    #[inline(always)]
    fn hot(&self, text: &[u8], at: usize, mode: u16) -> Found {
        self.unskipped(text, at, mode)
    }

    /// Passes from `at` over characters that can start no rule of `mode`, or over some of them.
    #[inline(always)]
    fn search(&self, _text: &[u8], at: usize, _mode: u16) -> usize {
        at
    }

    /// The start and end of the group `name`. They are `Tagged::UNSET` if it took no part.
    #[inline(always)]
    fn group(&self, _subject: Subject<'_>, _name: &str) -> [usize; 2] {
        [Tagged::UNSET; 2]
    }

    /// Whether the groups of any rule can depend on text after its token.
    #[inline(always)]
    fn groups_look_ahead(&self) -> bool {
        false
    }

    /// The automaton of `rule`, if it is such a rule.
    #[inline(always)]
    fn looking_ahead(&self, _rule: usize) -> Option<Tagged<'_>> {
        None
    }

    /// The block tier's loops, if the processor can run them.
    #[cfg(feature = "block")]
    #[inline(always)]
    fn kernels(&self) -> Option<Kernels> {
        None
    }

    /// The bytes of plain scanning after which the block tier is tried, once it has been left so
    /// many times. Tests make it short.
    #[inline(always)]
    fn stretch(&self, back_off: u8) -> usize {
        STRETCH << back_off
    }

    /// Whether the memo starts before it pays, as it does for some tests.
    #[inline(always)]
    fn has_eager_memo(&self) -> bool {
        false
    }

    /// Takes note of the bytes or blocks that a tier has read, for the tests of linear time.
    #[inline(always)]
    fn count(&self, _tier: Tier, _steps: usize) {}
}

/// One of the three ways to find a lexeme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Tier {
    Block,
    Direct,
    Dfa,
}

/// The first `Tiers::stretch`. It is longer than a line or a tag, which the block tier would only
/// slow down.
pub const STRETCH: usize = 512;

/// What stands in a lexer whose rules have errors, so that its uses draw no more. It never runs.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoTiers;

impl Tiers for NoTiers {
    fn tables(&self) -> &Tables<'_> {
        crate::format::bounds::broken()
    }

    fn scratch(&self) -> impl AsMut<[usize]> {
        []
    }
}
