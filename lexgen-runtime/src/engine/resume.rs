//! The cursor's slow path: the choice of a tier, the general walk, and the end of the source.
//!
//! A function here gives `None` if what it took was skipped.

use super::cursor::Cursor;
use super::dfa::walk::Walker;
#[cfg(feature = "direct")]
use super::direct::fallback::or_fallback;
use super::flags::Flags;
use super::memory::Memory;
use super::modes::ModeStack;
use super::step::{Extent, Step};
use super::tiers::{Tier, Tiers};
use crate::format::ending::{Ending, Found};

impl<M: Memory> Cursor<M> {
    /// Finds the next match that is not skipped, and makes its mode changes.
    #[cfg(not(feature = "direct"))]
    pub fn advance<T: Tiers>(&mut self, tiers: &T, source: &[u8]) -> Step {
        let pending = self.pending();
        let step = pending.or_else(|| self.walk(tiers, source, usize::MAX));
        step.unwrap_or(Step::End)
    }

    /// Goes on from what the direct tier has found, or from `None` if the span has reached `until`.
    #[cfg(feature = "direct")]
    #[cold]
    #[inline(never)]
    pub(super) fn resume<T: Tiers>(
        &mut self,
        tiers: &T,
        source: &[u8],
        mut found: Option<Found>,
    ) -> Step {
        if let Some(step) = self.pending() {
            return step;
        }
        let horizon = match self.extent() {
            Extent::Whole => usize::MAX,
            // Only the general walk waits for the text that groups need.
            Extent::Prefix if tiers.groups_look_ahead() => 0,
            Extent::Prefix | Extent::Broken => Found::horizon(source.len()),
        };
        loop {
            // The faster tiers have no memo, so they must not read what is known to fail.
            let has_memo = tiers.tables().memo_len > 0 && self.memos.may_apply();
            // Nor do they count empty matches.
            let must_walk = has_memo || tiers.tables().head_count > 0 && self.modes.empties > 0;
            if T::HAS_DIRECT && found.is_none() && self.end < horizon && !must_walk {
                if self.end >= self.until && !self.flags.has(Flags::MORE) {
                    self.until = self.choose_tier(tiers, source).min(horizon);
                    if let Some(rule) = self.take_queued::<T>() {
                        return Step::Match(rule);
                    }
                }
                let (tables, mode) = (tiers.tables(), self.modes.current);
                let mut direct = tiers.direct(source, self.end, mode);
                if tables.has_fallbacks {
                    direct = or_fallback(tiers, source, mode, direct, |_, _| {});
                }
                found = Some(direct);
            }
            let step = match found.take() {
                Some(found) if T::HAS_DIRECT => self.review(tiers, source, found),
                _ => self.walk(tiers, source, 0),
            };
            if let Some(step) = step {
                return step;
            }
        }
    }

    /// The step that is waiting to be given. With none, the span ends where the next lexeme starts.
    #[inline(always)]
    fn pending(&mut self) -> Option<Step> {
        if self.flags.has(Flags::ENDED) {
            return Some(Step::End);
        } else if self.flags.take(Flags::UNDERFLOW) {
            return Some(Step::Underflow);
        } else if self.flags.take(Flags::OVERFLOW) {
            return Some(Step::Overflow);
        }
        // A `seek` may have gone to the BOM.
        self.end = self.end.max(self.origin());
        None
    }

    /// Fills the queue if that pays, and gives the next `until`.
    #[cfg(feature = "direct")]
    #[inline(always)]
    fn choose_tier<T: Tiers>(&mut self, tiers: &T, source: &[u8]) -> usize {
        #[cfg(feature = "block")]
        if T::HAS_BLOCK {
            let place = super::throttle::Place {
                source,
                at: self.end,
                mode: self.modes.current,
                is_whole: self.extent() == Extent::Whole,
                ends_stretch: self.until != 0,
            };
            return self.block.consider(tiers, &place);
        }
        let _ = (tiers, source);
        usize::MAX
    }

    /// Gives a second thought to what the direct tier has found.
    #[cfg(feature = "direct")]
    #[inline(always)]
    fn review<T: Tiers>(&mut self, tiers: &T, source: &[u8], found: Found) -> Option<Step> {
        let (tables, ending) = (tiers.tables(), found.ending.near());
        let is_whole = self.extent() == Extent::Whole;
        let is_certain = is_whole || found.is_certain(source.len());
        if !is_certain && found.start >= Found::horizon(source.len()) {
            // Even what was skipped before it may go on.
            return self.walk(tiers, source, found.start);
        }
        // Skipped blanks take the text that `more` has kept along with them.
        if found.start != self.end {
            self.flags.take(Flags::MORE);
            self.end = found.start;
        }
        // With a test, the walk may have died at the last byte.
        if found.ending == Ending::UNFINISHED
            && self.extent() == Extent::Prefix
            && !tables.has_assertions
        {
            return Some(self.suspend());
        }
        if !is_certain || matches!(ending, Ending::BAIL_OUT | Ending::END) {
            return self.walk(tiers, source, 0);
        }
        if !self.flags.take(Flags::MORE) {
            self.start = self.end;
        }
        self.end = found.end;
        self.modes.act_on_ending(tables, ending)
    }

    /// Takes a lexeme by the general walk, and more while they are skipped and end before `least`.
    #[inline(never)]
    fn walk<T: Tiers>(&mut self, tiers: &T, source: &[u8], least: usize) -> Option<Step> {
        let tables = tiers.tables();
        while self.end < source.len() {
            let mut walker = Walker::new(tables, source, self.origin());
            let mut has_memo = tables.memo_len > 0;
            let mut memo = Default::default();
            if has_memo {
                memo = self.memos.get(&walker);
            }
            let lexeme = walker.longest(tiers, self.modes.current, self.end, &mut memo);
            tiers.count(Tier::Dfa, walker.steps);
            if self.extent() == Extent::Prefix && walker.reach > source.len() {
                // The walk has not failed for good, whatever it told the memo.
                has_memo = false;
                let mut stands = false;
                if tables.has_assertions {
                    stands = walker.stands(self.modes.current, self.end);
                }
                if !stands {
                    return Some(self.suspend());
                }
            }
            if tiers.groups_look_ahead() && self.extent() == Extent::Prefix {
                if let Some(tagged) = lexeme.rule.and_then(|rule| tiers.looking_ahead(rule)) {
                    walker.reach = 0;
                    walker.tag(&tagged, self.end..lexeme.end, &mut []);
                    if walker.reach > source.len() {
                        return Some(self.suspend());
                    }
                }
            }
            if !self.flags.take(Flags::MORE) {
                self.start = self.end;
            }
            let mut empties = self.modes.empties;
            let step;
            (step, self.end) = walker.act(self.end, lexeme, &mut self.modes, &mut empties);
            self.modes.empties = empties;
            if has_memo {
                self.memos.set(&walker, memo, tiers.has_eager_memo());
            }
            #[cfg(feature = "direct")]
            if empties > 0 || has_memo && self.memos.may_apply() {
                self.until = 0;
            }
            if step.is_some() || self.end >= least {
                return step;
            }
        }
        if self.extent() != Extent::Whole {
            return Some(self.suspend());
        }
        Some(self.finish(tiers, source))
    }

    /// Stops at the end of the span, which becomes empty unless `more` is in force.
    #[inline]
    fn suspend(&mut self) -> Step {
        if !self.flags.has(Flags::MORE) {
            self.start = self.end;
        }
        self.restart();
        Step::End
    }

    /// The step at the end of a whole source.
    #[inline]
    fn finish<T: Tiers>(&mut self, tiers: &T, source: &[u8]) -> Step {
        let kept = self.flags.take(Flags::MORE).then_some(self.start);
        (self.start, self.end) = (source.len(), source.len());
        self.flags.set(Flags::ENDED);
        self.interrupt();
        let step = self.modes.act_at_end(tiers.tables(), self.modes.current);
        // The item of an end-of-input rule takes the text that `more` has kept, as any other would.
        self.start = step.and(kept).unwrap_or(self.end);
        step.unwrap_or(Step::End)
    }
}
