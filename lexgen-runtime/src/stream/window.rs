//! Decides when the engine runs on a stream's text, and on how much of it.
//!
//! The engine runs on a prefix of the buffer, the *view*, until it is suspended. The window then
//! widens the view, once there is text that makes the next lexeme certain.

use ::core::convert::Infallible;
use ::core::mem;

use super::error::StreamError;
use super::probe::Probe;
use crate::api::buffer::Buffer;
use crate::engine::cursor::Cursor;
use crate::engine::dfa::walk::Walker;
use crate::engine::memory::Memory;
use crate::engine::step::Extent;
use crate::format::tables::Tables;

/// An error that is the input's and not the lexer's.
pub type Fault = StreamError<Infallible>;

/// Far more than any real token, and little enough that endless input cannot exhaust the memory.
const DEFAULT_LIMIT: usize = 64 << 20;

/// Lets the engine at a buffer's text.
#[derive(Debug)]
pub struct Window {
    /// The most bytes that the engine may read from a token's start.
    pub limit: usize,
    /// How many bytes after a token must be in the buffer before it is taken.
    pub margin: usize,
    /// The length of the view.
    pub view: usize,
    /// The transitions that the probe has taken, for the tests of linear time.
    pub steps: usize,
    stage: Stage,
    /// How much of the input the buffer reaches to.
    extent: Extent,
    /// What to yield once there is no step to give.
    fault: Option<Fault>,
    probe: Probe,
    /// Where the engine was last suspended.
    stuck_at: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Running,
    /// The engine has stopped, or the buffer has changed since the view was found too short.
    Suspended,
    /// Nothing is certain until the buffer changes.
    Starved,
    Over,
}

impl Window {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            limit: DEFAULT_LIMIT,
            margin: 0,
            view: 0,
            steps: 0,
            stage: Stage::Starved,
            extent: Extent::Prefix,
            fault: None,
            probe: Probe::default(),
            stuck_at: None,
        }
    }

    /// Takes note that the buffer has lost its first `count` bytes.
    #[inline]
    pub(super) fn shift(&mut self, count: usize) {
        self.view = self.view.saturating_sub(count);
        self.probe.stop();
    }

    /// Takes note that the input has ended.
    #[inline]
    pub(super) fn end(&mut self, extent: Extent) {
        self.extent = extent;
        self.wake();
    }

    /// Whether the input has not ended.
    #[inline]
    pub fn takes_input(&self) -> bool {
        self.extent == Extent::Prefix && !self.is_over()
    }

    /// Whether there is no step to give until the input goes on or ends.
    #[inline]
    pub fn wants_input(&self) -> bool {
        self.stage == Stage::Starved
    }

    /// Whether the engine has yet to reach the end of the view.
    #[inline]
    pub(super) fn is_open(&self) -> bool {
        self.stage == Stage::Running
    }

    /// Has `fault` yielded once there is no step to give.
    #[inline]
    pub(super) fn report(&mut self, fault: Fault) {
        self.fault = Some(fault);
        self.wake();
    }

    #[inline]
    pub(super) fn wake(&mut self) {
        if self.wants_input() {
            self.stage = Stage::Suspended;
        }
    }

    /// Whether all steps have been given, and any fault.
    #[inline]
    pub fn is_over(&self) -> bool {
        self.stage == Stage::Over
    }

    /// Gives no more steps.
    #[inline]
    pub(super) fn shut(&mut self) {
        self.stage = Stage::Over;
    }

    /// Whether the engine may have a step to give from the view, which this may widen.
    #[inline]
    pub fn opens<M: Memory>(
        &mut self,
        buffer: &Buffer,
        tables: &Tables<'_>,
        cursor: &mut Cursor<M>,
    ) -> Result<bool, Fault> {
        match self.stage {
            Stage::Running => Ok(true),
            Stage::Suspended => self.widen(buffer, tables, cursor),
            Stage::Starved | Stage::Over => Ok(false),
        }
    }

    /// Takes note that the engine has given `Step::End`.
    #[cold]
    pub fn suspend<M: Memory>(&mut self, tables: &Tables<'_>, cursor: &Cursor<M>) {
        self.stage = Stage::Suspended;
        self.probe.stop();
        // Most lexemes end in the next chunk, and the engine reads them faster than the probe.
        let at = cursor.span().end;
        if at < self.view && self.stuck_at.replace(at) == Some(at) {
            self.probe.start(tables, cursor.mode(), at);
        }
    }

    #[cold]
    fn widen<M: Memory>(
        &mut self,
        buffer: &Buffer,
        tables: &Tables<'_>,
        cursor: &mut Cursor<M>,
    ) -> Result<bool, Fault> {
        if cursor.extent() != Extent::Prefix {
            self.shut();
            return self.fault.take().map_or(Ok(false), Err);
        }
        let (bytes, ended) = (buffer.bytes(), self.extent != Extent::Prefix);
        let offered = bytes
            .len()
            .saturating_sub(if ended { 0 } else { self.margin });
        // The limit bounds the view, so that where the chunks were cut has no say in the error.
        let allowed = cursor.span().start.saturating_add(self.limit);
        let view = buffer.boundary(offered.min(allowed)).max(self.view);
        let is_wider = mem::replace(&mut self.view, view) < view;
        if ended && view == bytes.len() {
            cursor.set_extent(self.extent);
        } else if !is_wider || self.waits(&bytes[..view], tables, cursor) {
            if offered <= allowed {
                self.stage = Stage::Starved;
                return self.fault.take().map_or(Ok(false), Err);
            }
            self.shut();
            return Err(Fault::TooLong {
                offset: buffer.base + cursor.span().start as u64,
                limit: self.limit,
            });
        }
        self.stage = Stage::Running;
        Ok(true)
    }

    fn waits<M: Memory>(&mut self, view: &[u8], tables: &Tables<'_>, cursor: &Cursor<M>) -> bool {
        let mut walker = Walker::new(tables, view, cursor.origin());
        let waits = self.probe.waits(&mut walker, cursor.mode());
        self.steps = self.steps.wrapping_add(walker.steps);
        waits
    }
}
