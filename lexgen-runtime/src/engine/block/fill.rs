//! Fills the queue: segment, check the candidates, and have the direct tier find what is in doubt.

use super::candidates::{Progress, Round, Stop};
use super::lookup::{Lookup, lookup_for};
use crate::arch::Isa;
use crate::arch::queue::Queue;
use crate::arch::vector::Marks;
use crate::format::bounds::part;
use crate::format::ending::{Ending, Found};
use crate::format::plan::Plan;

/// A fill reads no more than twice what it passes, and this much: a few windows, for its start.
const FREE_REREADING: usize = 256;

/// A `Round`, compiled for a lexer's flags.
type RoundFn = fn(Isa, &Plan<'_>, &[u8], (usize, usize), &mut Queue, &mut Marks) -> Progress;

/// The loops of the block tier that are compiled for each lexer.
#[derive(Clone, Copy, Debug)]
pub struct Kernels {
    pub(super) isa: Isa,
    round: RoundFn,
    pub(super) lookup: Lookup,
}

impl Kernels {
    /// Whether the block tier can pay in this build. Unoptimised, it never does.
    pub const CAN_PAY: bool = Isa::EXISTS && !cfg!(debug_assertions);

    /// The loops for a lexer whose plans all have the flags `ALWAYS`, and none outside `EVER`.
    #[inline(always)]
    pub fn new<const ALWAYS: u32, const EVER: u32>(isa: Isa) -> Self {
        Self {
            isa,
            round: |isa, plan, text, from, queue, marks| {
                isa.run(Round::<ALWAYS, EVER> { plan, text, from }, queue, marks)
            },
            lookup: lookup_for(EVER),
        }
    }

    /// The same with the best instructions that this processor has. Where the gain is `narrow`,
    /// only those that compress beat the direct tier.
    #[inline(always)]
    pub fn best<const ALWAYS: u32, const EVER: u32>(narrow: bool) -> Option<Self> {
        let isa = Isa::available().next();
        isa.filter(|isa| !narrow || isa.compresses())
            .map(Self::new::<ALWAYS, EVER>)
    }
}

/// What to fill the queue from.
pub struct Request<'a> {
    pub kernels: Kernels,
    pub plan: Plan<'a>,
    /// The direct tier, in the plan's mode.
    pub direct: &'a dyn Fn(&[u8], usize) -> Found,
    /// The start of the source. Tokens are found before the user's code has seen those before them,
    /// so this ends soon after `base`: a `bump` or a change of mode then wastes a bounded amount of
    /// work.
    pub source: &'a [u8],
    /// Where a token may start.
    pub base: usize,
}

/// How a fill ended.
#[derive(Clone, Copy, Debug, Default)]
pub struct Filled {
    /// The tokens in the queue.
    pub len: usize,
    /// Whether the next lexeme that is not skipped is more than a fill can take.
    pub is_blocked: bool,
    /// The bytes that segmenting read, some perhaps more than once.
    pub read: usize,
    /// The lexemes that the direct tier was asked for.
    pub repairs: usize,
}

/// A fill in progress. Offsets count from the request's base.
///
/// Tokens up to `checked` are right. Those from there to `filled.len` are candidates, and what was
/// skipped between and after them is right if they are.
pub struct Filler<'a> {
    pub request: &'a Request<'a>,
    /// The request's source from its base.
    pub text: &'a [u8],
    pub queue: &'a mut Queue,
    pub marks: &'a mut Marks,
    pub checked: usize,
    /// The first byte after the last token that is not known to be skipped.
    pub at: usize,
    /// The end of the last lexeme that the direct tier found.
    pub front: usize,
    pub filled: Filled,
}

#[inline]
pub fn fill(request: &Request<'_>, queue: &mut Queue) -> Filled {
    let mut filler = Filler {
        request,
        text: part(request.source, request.base..),
        queue,
        marks: &mut [[0; Queue::CELLS]; 4],
        checked: 0,
        at: 0,
        front: 0,
        filled: Filled::default(),
    };
    let read = loop {
        let next = filler.segment_on();
        let read = filler.at;
        // If a candidate was wrong, those after it have gone with it.
        let (true, Some(token)) = (filler.check(), next) else {
            break read;
        };
        let len = filler.filled.len;
        filler
            .queue
            .set(len, token.ending.0 as u16, token.start, token.end);
        (filler.at, filler.checked, filler.filled.len) = (token.end, len + 1, len + 1);
    };
    let filled = filler.filled;
    (queue.base, queue.read) = (request.base, request.base + read);
    filled
}

impl Filler<'_> {
    /// Segments, and passes over comments, for as long as it can. It gives the token at which it
    /// stopped, if the direct tier could find that.
    #[inline(always)]
    fn segment_on(&mut self) -> Option<Found> {
        let Request { kernels, plan, .. } = self.request;
        loop {
            let from = (self.at, self.filled.len);
            let progress =
                (kernels.round)(kernels.isa, plan, self.text, from, self.queue, self.marks);
            let listed = progress.result(self.at, self.text, self.queue);
            (self.filled.len, self.at) = (listed.len, listed.at);
            // With a forged plan a round may get nowhere, so none is free.
            self.filled.read += listed.read.max(1);
            // A long candidate that holds many tokens would be read again from each of them.
            if listed.stop == Stop::Done || self.filled.read > 2 * self.at + FREE_REREADING {
                return None;
            }
            if listed.stop == Stop::BailOut {
                let lexeme = self.find(listed.len, listed.at)?;
                self.front = lexeme.end;
                if lexeme.ending != Ending::SKIP {
                    return Some(lexeme);
                }
                self.at = lexeme.end;
            }
        }
    }

    /// The lexeme that holds the byte at `at`, or the next after blanks, unless it blocks the fill.
    /// `index` tokens stand before.
    #[inline(always)]
    pub fn find(&mut self, index: usize, at: usize) -> Option<Found> {
        let request = self.request;
        let mut from = at;
        // Skipped space may go on into this byte, so that no lexeme need start here.
        if self
            .text
            .get(at)
            .is_some_and(|&first| request.plan.is_sticky(first))
        {
            let front = if self.front <= at { self.front } else { 0 };
            from = front.max(self.queue.end_before(index));
        }
        self.filled.repairs += 1;
        loop {
            let found = (request.direct)(request.source, request.base + from);
            let ending = found.ending;
            if ending > Ending::SKIP || !found.is_certain(request.source.len()) {
                self.filled.is_blocked = true;
                return None;
            }
            let (start, end) = (found.start - request.base, found.end - request.base);
            if ending != Ending::SKIP || end > at {
                return Some(Found { ending, start, end });
            }
            from = end;
        }
    }
}
