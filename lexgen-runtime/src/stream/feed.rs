//! A stream with no token type: what `Stream` and `lexgen run` share.

use super::window::{Fault, Window};
use crate::api::buffer::Buffer;
use crate::api::location::Locator;
use crate::engine::cursor::Cursor;
use crate::engine::memory::Memory;
use crate::engine::step::{Extent, Step};
use crate::engine::tiers::Tiers;
use crate::format::tables::{LOOK_BEHIND, Tables};

/// A stream's text, and how much of it the engine may see.
#[derive(Debug)]
pub struct Feed {
    /// The text. A cursor's offsets count from its start.
    pub buffer: Buffer,
    /// When and how far the engine runs.
    pub window: Window,
    /// How many bytes before the token stay in the buffer.
    pub behind: usize,
}

impl Feed {
    /// An empty stream, and the cursor that every call must be given.
    #[inline]
    pub fn new<M: Memory>(tables: &Tables<'_>) -> (Self, Cursor<M>) {
        let mut cursor = Cursor::at(0..0);
        cursor.set_extent(Extent::Prefix);
        let feed = Self {
            buffer: Buffer::new(tables.utf8),
            window: Window::new(),
            behind: LOOK_BEHIND,
        };
        (feed, cursor)
    }

    /// Adds a chunk, unless the input has ended. The cursor and the locator move with the text.
    pub fn append<M: Memory>(
        &mut self,
        tables: &Tables<'_>,
        cursor: &mut Cursor<M>,
        locator: &mut Locator,
        chunk: &[u8],
    ) {
        if !self.window.takes_input() {
            return;
        }
        self.window.wake();
        let spent = self
            .buffer
            .boundary(cursor.span().start.saturating_sub(self.behind));
        // Moving no more than is dropped keeps the copying, and the walks done again, linear.
        if spent > 0 && 2 * spent >= self.buffer.bytes().len() {
            self.buffer.discard(spent, locator);
            cursor.shift(spent);
            self.window.shift(spent);
        }
        let is_first = self.buffer.end() == 0;
        if !self.buffer.append(chunk) {
            self.fail_utf8();
        }
        if is_first {
            let origin = tables.origin(self.buffer.bytes());
            cursor.jump(origin, origin);
            self.buffer.first = Locator::new(origin);
            *locator = self.buffer.first;
        }
    }

    /// Ends the input.
    #[inline]
    pub fn finish(&mut self) {
        if self.buffer.ends_inside_character() {
            self.fail_utf8();
        } else if self.window.takes_input() {
            self.window.end(Extent::Whole);
        }
    }

    /// Ends the input early. The fault comes after the tokens of what has been added.
    #[inline]
    pub fn fail(&mut self, fault: Fault) {
        if self.window.takes_input() {
            self.cut_short();
            self.window.report(fault);
        }
    }

    /// Ends the input early, for a caller that reports the cause itself.
    #[inline]
    pub fn cut_short(&mut self) {
        self.window.end(Extent::Broken);
    }

    #[inline]
    fn fail_utf8(&mut self) {
        let offset = self.buffer.end();
        self.fail(Fault::InvalidUtf8 { offset });
    }

    /// The next step. `End` says that there is none yet, or none ever if the window is over.
    #[inline]
    pub fn advance<M: Memory>(
        &mut self,
        tiers: &impl Tiers,
        cursor: &mut Cursor<M>,
    ) -> Result<Step, Fault> {
        let tables = tiers.tables();
        while self.window.opens(&self.buffer, tables, cursor)? {
            match cursor.advance(tiers, &self.buffer.bytes()[..self.window.view]) {
                Step::End => self.window.suspend(tables, cursor),
                step => return Ok(step),
            }
        }
        Ok(Step::End)
    }
}
