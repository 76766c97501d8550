//! Cuts part of a text into pieces, noting how far each looked.

use super::alloc::vec::Vec;
use super::cursor::Step;
use super::memo::Memo;
use super::piece::Piece;
use super::short::Short;
use super::stacks::{StackId, Stacks};
use super::tables::Tables;
use super::text::{Text, read};
use super::vector::Path;
use super::walk::{LOOK_BEHIND, Walker};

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
    scratch: Vec<usize>,
    path: Path,
}

/// A scan's place, and the piece that it has open.
struct Place {
    offset: usize,
    stack: StackId,
    piece_start: usize,
    piece_stack: StackId,
    reach: usize,
}

impl Rescanner {
    #[inline]
    pub fn new(tables: &Tables<'_>) -> Self {
        Self {
            pieces: Vec::new(),
            stacks: Stacks::new(),
            scratch: super::alloc::vec![0; tables.scratch_len],
            path: Path::best(),
        }
    }

    /// Scans from where a piece starts, up to the first end of a lexeme at which `stops` holds.
    /// It gives `false` if there was none, and it took the end of input too.
    ///
    /// A match is a token if `keeps` holds for its rule.
    pub fn scan(
        &mut self,
        tables: &Tables<'_>,
        keeps: impl Fn(u32) -> bool,
        text: &(impl Text + ?Sized),
        (offset, stack): (usize, StackId),
        mut stops: impl FnMut(usize, StackId) -> bool,
    ) -> bool {
        let kept = |step: &Step| !matches!(*step, Step::Match(rule) if !keeps(rule));
        let mut place = Place {
            offset,
            stack,
            piece_start: offset,
            piece_stack: stack,
            reach: offset,
        };
        let (len, mut wanted, mut copy) = (text.byte_len(), FIRST_READ, Vec::new());
        self.pieces.clear();
        while place.offset < len {
            let base = place.offset.saturating_sub(LOOK_BEHIND);
            let end = len.min(place.offset.saturating_add(wanted));
            let source = read(text, base..end, &mut copy);
            let end = base + source.len();
            let has_bom = base == 0 && tables.skip_bom && source.starts_with(b"\xEF\xBB\xBF");
            let mut walker = Walker::new(tables, source, if has_bom { 3 } else { 0 });
            let mut memo = Memo::default();
            place.offset = place.offset.max(walker.origin);
            while place.offset < end {
                let start = place.offset;
                let Some(step) = self.take(&mut walker, &mut memo, &mut place, base, end == len)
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

    /// Takes a lexeme and gives its step, which a skipped one lacks. It gives `None` if the
    /// lexeme depends on text after the walker's source, which starts at `base`.
    #[inline]
    fn take(
        &mut self,
        walker: &mut Walker<'_, true>,
        memo: &mut Memo,
        place: &mut Place,
        base: usize,
        is_last: bool,
    ) -> Option<Option<Step>> {
        let (tables, source) = (walker.tables, walker.source);
        let (mode, start) = (self.stacks.mode(place.stack), place.offset - base);
        walker.reach = 0;
        let (ending, mut end) = match self.path.engine.filter(|_| memo.is_empty()) {
            Some(engine) => {
                let state = tables.short.starts[usize::from(mode)];
                tables.short.walk((engine.run, false), state, source, start)
            }
            None => (Short::UNSURE, start),
        };
        if end == source.len() && !is_last {
            return None;
        }
        let rule = match ending {
            Short::UNSURE => {
                let lexeme = walker.longest(mode, start, memo, &mut self.scratch);
                end = lexeme.end;
                lexeme.rule
            }
            Short::SKIP => None,
            Short::CHANGES.. => Some(usize::from(ending - Short::CHANGES)),
            _ => Some(usize::from(ending - Short::RULES)),
        };
        walker.saw(end + 1);
        if walker.reach > source.len() && !is_last {
            return None;
        }
        place.offset = base + end;
        place.reach = place.reach.max(base + walker.reach);
        Some(match rule {
            Some(rule) => self.stacks.act(tables, rule, &mut place.stack),
            None => (ending == Short::UNSURE).then_some(Step::Unmatched),
        })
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
