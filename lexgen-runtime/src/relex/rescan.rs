//! Cuts part of a text into pieces, noting how far each looked.

use super::piece::Piece;
use super::stacks::{StackId, Stacks};
use super::text::{Text, read};
use crate::alloc::vec::Vec;
use crate::engine::dfa::memo::Memo;
use crate::engine::dfa::walk::Walker;
use crate::engine::list::Growing;
use crate::engine::step::Step;
use crate::engine::tiers::Tiers;
use crate::format::ending::{Ending, Found};
use crate::format::tables::LOOK_BEHIND;

/// A run of skipped matches this long is a piece of its own, so that an edit near it or in a
/// longer run does not scan it all.
const LONG_RUN: usize = 128;

/// How much of a rope is read at first, and the most that is read unless one lexeme needs more.
const FIRST_READ: usize = 256;
const LONG_READ: usize = 64 << 10;

/// What scans of one document share.
#[derive(Clone, Debug)]
pub struct Rescanner {
    /// The result of the last scan.
    pub pieces: Vec<Piece>,
    stacks: Stacks,
}

/// A scan's place, and the piece that it has open.
struct Place {
    offset: usize,
    stack: StackId,
    piece_start: usize,
    piece_stack: StackId,
    reach: usize,
    /// Lexemes that start before this take the general walk.
    walk_until: usize,
}

impl Rescanner {
    #[inline]
    pub fn new() -> Self {
        Self {
            pieces: Vec::new(),
            stacks: Stacks::new(),
        }
    }

    /// Scans from where a piece starts, up to the first end of a lexeme at which `stops` holds.
    /// It gives `false` if there was none, and it took the end of input too.
    ///
    /// A match is a token if `keeps` holds for its rule.
    pub fn scan(
        &mut self,
        tiers: &impl Tiers,
        keeps: impl Fn(u32) -> bool,
        text: &(impl Text + ?Sized),
        (offset, stack): (usize, StackId),
        mut stops: impl FnMut(usize, StackId) -> bool,
    ) -> bool {
        let tables = tiers.tables();
        let kept = |step: &Step| !matches!(*step, Step::Match(rule) if !keeps(rule));
        let mut place = Place {
            offset,
            stack,
            piece_start: offset,
            piece_stack: stack,
            reach: offset,
            walk_until: 0,
        };
        let (len, mut wanted, mut copy) = (text.byte_len(), FIRST_READ, Vec::new());
        self.pieces.clear();
        while place.offset < len {
            let base = place.offset.saturating_sub(LOOK_BEHIND);
            let end = len.min(place.offset.saturating_add(wanted));
            let source = read(text, base..end, &mut copy);
            let end = base + source.len();
            let mut walker = Walker::new(
                tables,
                source,
                if base == 0 { tables.origin(source) } else { 0 },
            );
            let mut memo = Memo::default();
            place.offset = place.offset.max(walker.origin);
            while place.offset < end {
                let Some((step, start)) =
                    self.take(tiers, &mut walker, &mut memo, &mut place, base, end == len)
                else {
                    break;
                };
                let step = step.filter(kept);
                let stopped = stops(place.offset, place.stack);
                if stopped || step.is_some() || place.offset - place.piece_start >= LONG_RUN {
                    self.close(&mut place, step, start);
                }
                if stopped {
                    return true;
                }
            }
            // Doubling what is left keeps the walks that are done again linear in all.
            wanted = (2 * (end - place.offset)).max(LONG_READ.min(2 * wanted));
        }
        let rule = tables.end_rule(self.stacks.mode(place.stack));
        let step = rule.and_then(|rule| self.stacks.act(tables, rule, &mut place.stack));
        place.reach = place.reach.max(len + 1);
        self.close(&mut place, step.filter(kept), len);
        false
    }

    /// Takes a lexeme and gives its step, which a skipped one lacks, and its start. It gives `None` if the
    /// lexeme depends on text after the walker's source, which starts at `base`.
    #[inline]
    fn take(
        &mut self,
        tiers: &impl Tiers,
        walker: &mut Walker<'_>,
        memo: &mut Memo<Growing<{ u16::MAX as usize }, 3>>,
        place: &mut Place,
        base: usize,
        is_last: bool,
    ) -> Option<(Option<Step>, usize)> {
        let (tables, source) = (tiers.tables(), walker.source);
        let (mode, at) = (self.stacks.mode(place.stack), place.offset - base);
        // A walk that joins a failed one depends on all that that one looked at.
        if memo.is_empty() {
            walker.reach = 0;
        }
        let may_hurry = memo.is_empty() && place.offset >= place.walk_until;
        let found = may_hurry.then(|| tiers.direct(source, at, mode));
        // Reading on costs less than a general walk to the end of what has been read.
        let runs_out =
            |found: Found| found.end == source.len() || found.ending == Ending::UNFINISHED;
        if !is_last && found.is_some_and(|found| runs_out(found) && found.start - at < LONG_RUN) {
            return None;
        }
        let found = found.filter(|found| {
            // A long run of blanks may be many lexemes, which a scan must be able to stop between.
            place.walk_until = base + found.start;
            found.start - at < LONG_RUN && found.is_certain(source.len())
        });
        let (ending, start, end, rule) = if let Some(found) = found {
            // It has looked no further than a short way on, if it is found again with no more than that.
            let near = &source[..source.len().min(found.end + 2 * Ending::STEP_REACH)];
            let is_near = tiers.direct(near, at, mode) == found;
            // A look-ahead can stand on a back-up.
            let far = found.end + 2 * Ending::MAX_BACK_UP + Ending::STEP_REACH;
            walker.saw(if is_near {
                near.len()
            } else {
                source.len().min(far)
            });
            let ending = found.ending;
            let rule = ending.is_plain().then_some(ending.0 as usize);
            (
                ending,
                found.start,
                found.end,
                rule.or(ending.changing_rule()),
            )
        } else {
            let lexeme = walker.longest(tiers, mode, at, memo);
            walker.saw(lexeme.end + 1);
            (Ending::UNMATCHED, at, lexeme.end, lexeme.rule)
        };
        if walker.reach > source.len() && !is_last {
            return None;
        }
        place.offset = base + end;
        place.reach = place.reach.max(base + walker.reach);
        let step = match rule {
            Some(rule) => self.stacks.act(tables, rule, &mut place.stack),
            None => (ending == Ending::UNMATCHED).then_some(Step::Unmatched),
        };
        Some((step, base + start))
    }

    /// Ends the open piece with the lexeme that starts at `start`.
    #[inline]
    fn close(&mut self, place: &mut Place, step: Option<Step>, start: usize) {
        self.pieces.push(Piece {
            len: (place.offset - place.piece_start) as u32,
            token_len: (place.offset - start) as u32,
            ahead: u32::try_from(place.reach - place.offset).unwrap_or(u32::MAX),
            stack: place.piece_stack,
            step,
        });
        (place.piece_start, place.piece_stack) = (place.offset, place.stack);
        place.reach = place.offset;
    }
}
