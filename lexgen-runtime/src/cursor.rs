//! The engine's place in a source, with no token type: what `Scanner` and `lexgen run` share.

use ::core::ops::Range;

use super::memo::Memo;
use super::memory::Memory;
use super::modes::Modes;
use super::pace::Pace;
use super::prefix::Extent;
use super::queue::Queue;
use super::resume::{Context, resume};
use super::tables::Tables;
use super::vector::Path;

/// What the engine found. The cursor's span says where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A match of the rule at this place in the spec, counted from 0.
    Match(u32),
    /// No rule matches.
    Unmatched,
    /// A `pop` found nothing pushed.
    Underflow,
    /// A `push` found the stack full.
    Overflow,
    /// The end of the source, now and on every later call, unless the source is a prefix.
    End,
}

/// All of a cursor that is the same for every lexer, so that the walks are compiled once.
///
/// The fields are in a fixed order, which puts the three that each token writes side by side.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct State {
    pub start: usize,
    pub end: usize,
    pub queue: Queue,
    /// Where scanning goes on once the queue is empty.
    pub front: usize,
    /// Lexemes that start before this are walked, since a fill has failed on them.
    pub walk_until: usize,
    pub pace: Pace,
    /// The mode of the queue's tokens and spare guesses.
    pub queued_mode: u16,
    pub modes: Modes,
    pub memo: Memo,
    /// Where the text starts: after a skipped BOM.
    pub origin: usize,
    pub extent: Extent,
    /// What to yield before scanning on. `End` stays for good.
    pub pending: Option<Step>,
    /// Whether the next match keeps `start`.
    pub more: bool,
    /// The bytes walked and the windows guessed, for the tests of linear time.
    pub steps: usize,
    /// The lexemes that were walked, not guessed.
    pub walks: usize,
}

impl State {
    /// Forgets what was found past `end`, to scan on from there.
    #[inline]
    pub fn restart(&mut self) {
        self.turn();
        (self.queue.next, self.queue.len, self.queue.spare) = (0, 0, 0);
        self.pace.hope(false);
    }

    /// Scans on from `end`, and keeps what was found past it as spare guesses.
    #[inline]
    fn turn(&mut self) {
        let queue = &mut self.queue;
        if self.front != self.end {
            self.pace.lost(queue.len - queue.next);
            self.pace.hope(queue.next < queue.spare);
        }
        (queue.len, self.front, self.walk_until) = (queue.next, self.end, 0);
    }
}

/// A scan in progress. Every call must be given the same tables and source.
#[derive(Clone, Debug)]
pub struct Cursor<M> {
    pub(super) state: State,
    path: Path,
    /// The engine's loop, for the source's extent.
    pub(super) resume: fn(&Path, &mut State, &mut Context<'_>) -> Step,
    pub(super) memory: M,
}

impl<M: Memory> Cursor<M> {
    /// A cursor at the start of `source`.
    #[inline]
    pub fn new(tables: &Tables<'_>, source: &[u8]) -> Self {
        let bom = tables.skip_bom && source.starts_with(b"\xEF\xBB\xBF");
        let origin = if bom { 3 } else { 0 };
        Self::at(tables, origin, origin..origin)
    }

    /// A cursor in the initial mode that has just yielded `span`, of a text that starts at `origin`.
    #[inline]
    pub fn at(tables: &Tables<'_>, origin: usize, span: Range<usize>) -> Self {
        Self::with_memory(M::new(tables), origin, span)
    }

    /// The same, with memory that is already made.
    #[inline]
    pub fn with_memory(memory: M, origin: usize, span: Range<usize>) -> Self {
        let state = State {
            start: span.start,
            end: span.end,
            queue: Queue::EMPTY,
            front: span.end,
            walk_until: 0,
            pace: Pace::START,
            queued_mode: 0,
            modes: Modes::default(),
            memo: Memo::default(),
            origin,
            extent: Extent::Whole,
            pending: None,
            more: false,
            steps: 0,
            walks: 0,
        };
        Self {
            state,
            path: M::path(),
            resume,
            memory,
        }
    }

    /// Makes a new cursor run on `path`.
    #[must_use]
    pub fn with_path(self, path: Path) -> Self {
        Self { path, ..self }
    }

    /// A cursor for other tables, at the same token.
    #[inline]
    pub fn morph<N: Memory>(&self, tables: &Tables<'_>) -> Cursor<N> {
        let mut cursor = Cursor::at(tables, self.state.origin, self.span());
        cursor.state.more = self.state.more;
        (cursor.state.extent, cursor.resume) = (self.state.extent, self.resume);
        cursor
    }

    /// Finds the next match that is not skipped, and makes its mode changes.
    #[inline(always)]
    pub fn advance(&mut self, tables: &Tables<'_>, source: &[u8]) -> Step {
        self.advance_by(|cursor| cursor.resume(tables, &{ source }))
    }

    /// The same. Given the source's address, the caller's loop need not load it for each token.
    #[inline(always)]
    pub(super) fn advance_in(&mut self, tables: &Tables<'_>, source: &&[u8]) -> Step {
        self.advance_by(|cursor| cursor.resume(tables, source))
    }

    #[inline(always)]
    fn advance_by(
        &mut self,
        resume: impl FnOnce(&mut Self) -> (Step, usize, usize, usize),
    ) -> Step {
        let queue = &self.state.queue;
        let (step, start, end, next) = match queue.front() {
            Some((rule, start, end)) => (Step::Match(rule), start, end, queue.next + 1),
            None => resume(self),
        };
        // Both ways meet before the stores, so that the caller's loop keeps these in registers.
        (self.state.start, self.state.end) = (start, end);
        self.state.queue.next = next;
        step
    }

    /// The step, its span, and the queue's next token.
    #[cold]
    #[inline(never)]
    fn resume(&mut self, tables: &Tables<'_>, source: &&[u8]) -> (Step, usize, usize, usize) {
        let (stack, scratch) = self.memory.parts();
        let mut context = Context {
            tables,
            source,
            stack,
            scratch,
        };
        let state = &mut self.state;
        let step = (self.resume)(&self.path, state, &mut context);
        (step, state.start, state.end, state.queue.next)
    }

    /// The tokens that the next calls of `advance` will give. To take some, move its `next` on.
    #[inline]
    pub fn queued(&mut self) -> &mut Queue {
        &mut self.state.queue
    }

    /// The bytes of the last step.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.state.start..self.state.end
    }

    /// Makes the span empty, at its end.
    #[inline(always)]
    pub fn forget_span(&mut self) {
        self.state.start = self.state.end;
    }

    /// Moves the end of the span. The caller has checked that a token may end there.
    #[inline]
    pub fn set_end(&mut self, end: usize) {
        // Tokens found ahead are still good from any end of one of them.
        let before = ::core::mem::replace(&mut self.state.end, end);
        if end != before && !self.state.queue.drop_until(end) {
            self.state.turn();
        }
    }

    /// Makes the next match start where the span starts.
    #[inline]
    pub fn more(&mut self) {
        self.state.more = true;
        self.state.restart();
    }

    /// The current mode.
    #[inline]
    pub fn mode(&self) -> u16 {
        self.state.modes.current
    }

    /// The saved modes, oldest first. It is empty where the lexer has only one mode.
    #[inline]
    pub fn saved_modes(&self) -> &[u16] {
        let stack = self.memory.stack();
        &stack[..self.state.modes.depth.min(stack.len())]
    }

    /// Changes the mode.
    #[inline]
    pub fn begin(&mut self, mode: u16) {
        if ::core::mem::replace(&mut self.state.modes.current, mode) != mode {
            self.state.turn();
        }
    }

    /// Saves the mode and changes it. If the stack is full, the next step is `Overflow`.
    #[inline]
    pub fn push(&mut self, mode: u16) {
        let pushed = self.state.modes.push(self.memory.parts().0, mode);
        self.mode_changed(pushed);
    }

    /// Returns to the last saved mode. If there is none, the next step is `Underflow`.
    #[inline]
    pub fn pop(&mut self) {
        let popped = self.state.modes.pop(self.memory.stack());
        self.mode_changed(popped);
    }

    /// The transitions that the walks have taken, and the windows that were guessed.
    pub fn steps(&self) -> usize {
        self.state.steps
    }

    /// The number of matches and errors that were walked, not guessed.
    pub fn walks(&self) -> usize {
        self.state.walks
    }

    #[inline]
    fn mode_changed(&mut self, result: Result<(), Step>) {
        self.state.pending = self.state.pending.or(result.err());
        self.state.turn();
    }
}
