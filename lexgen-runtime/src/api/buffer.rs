//! The part of a stream's text that is still needed.

use ::core::any::Any;
use ::core::ops::Range;
use ::core::str;
use ::core::sync::atomic::{AtomicUsize, Ordering};

use super::location::Locator;
use super::request::Request;
use super::source::Source;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::format::bounds::is_continuation;

/// Bytes of a stream, from `base` on. For a lexer over `str` they are whole characters.
#[derive(Debug, Default)]
pub struct Buffer {
    /// The offset in the stream of the first byte.
    pub base: u64,
    /// Where the first character is, in the buffer and in the stream's lines.
    pub first: Locator,
    utf8: bool,
    /// The bytes if `utf8`, so that they are checked once and not at every loan.
    text: String,
    /// The bytes if not `utf8`, and else the start of a character whose rest has not come.
    raw: Vec<u8>,
    /// For each kind of `Request`, the start plus one of the last match whose callback made it.
    requests: [AtomicUsize; 2],
}

impl Buffer {
    #[inline]
    pub(crate) fn new(utf8: bool) -> Self {
        Self {
            utf8,
            ..Self::default()
        }
    }

    /// All that it holds, as a scanner's source.
    #[inline]
    pub fn text<S: Source + ?Sized>(&self) -> &S {
        // A source is one of two types, and the optimiser knows which. A method of `Source` that
        // chose would take no `self`, which would make `dyn Source` an error.
        let as_str: fn(&Self) -> &str = |buffer| &buffer.text;
        let as_bytes: fn(&Self) -> &[u8] = |buffer| &buffer.raw;
        let view = <dyn Any>::downcast_ref::<fn(&Self) -> &S>(&as_str);
        let view = view.or_else(|| <dyn Any>::downcast_ref(&as_bytes));
        view.expect("a source is `str` or `[u8]`")(self)
    }

    /// Takes note of a request by the callback of the match at `start`.
    #[inline]
    pub(crate) fn note(&self, request: Request, start: usize) {
        self.requests[request as usize].store(start + 1, Ordering::Relaxed);
    }

    /// The start of a match whose callback may have had a wrong answer.
    #[inline]
    pub(crate) fn overreach(&self, may_look_ahead: bool) -> Option<usize> {
        let noted = |request| {
            self.requests[request as usize]
                .load(Ordering::Relaxed)
                .checked_sub(1)
        };
        noted(Request::Whole).or_else(|| noted(Request::Ahead).filter(|_| !may_look_ahead))
    }

    /// Forgets all requests.
    #[inline]
    pub(crate) fn forget_requests(&mut self) {
        self.requests = Default::default();
    }

    /// All that it holds.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        if self.utf8 {
            self.text.as_bytes()
        } else {
            &self.raw
        }
    }

    /// Where in the stream these bytes of the buffer are.
    #[inline]
    pub(crate) fn span(&self, bytes: Range<usize>) -> Range<u64> {
        self.base + bytes.start as u64..self.base + bytes.end as u64
    }

    /// The offset in the stream of what comes next.
    #[inline]
    pub fn end(&self) -> u64 {
        self.base + self.bytes().len() as u64
    }

    #[inline]
    pub(crate) fn ends_inside_character(&self) -> bool {
        self.utf8 && !self.raw.is_empty()
    }

    /// The last place up to `offset` at which a token may start.
    #[inline]
    pub(crate) fn boundary(&self, mut offset: usize) -> usize {
        while self.utf8 && !self.text.is_char_boundary(offset) {
            offset -= 1;
        }
        offset
    }

    /// Adds a chunk as far as it can be UTF-8, and tells whether that was all of it.
    #[inline]
    pub(crate) fn append(&mut self, chunk: &[u8]) -> bool {
        // A piece is still in the nearest cache when it is copied. And glibc makes longer copies with
        // an instruction that Zen 3 runs 14 times slower at just the distance that two buffers tend to have.
        const PIECE: usize = 2048;
        if self.utf8 {
            self.text.reserve(chunk.len());
        }
        chunk.chunks(PIECE).all(|piece| self.append_piece(piece))
    }

    #[inline]
    fn append_piece(&mut self, mut chunk: &[u8]) -> bool {
        if !self.utf8 {
            self.raw.extend_from_slice(chunk);
            return true;
        }
        while let ([_, ..], [next, rest @ ..]) = (&self.raw[..], chunk) {
            self.raw.push(*next);
            chunk = rest;
            match str::from_utf8(&self.raw) {
                Ok(character) => self.text.push_str(character),
                Err(error) if error.error_len().is_none() => continue,
                Err(_) => return false,
            }
            self.raw.clear();
        }
        // Setting the last character apart lets a cut inside it leave the bulk valid.
        let last = chunk.iter().rposition(|&byte| !is_continuation(byte));
        let (bulk, last) = chunk.split_at(last.unwrap_or(0));
        for (part, may_go_on) in [(bulk, false), (last, true)] {
            match str::from_utf8(part) {
                Ok(text) => self.text.push_str(text),
                Err(error) => {
                    let (valid, rest) = part.split_at(error.valid_up_to());
                    self.text
                        .push_str(str::from_utf8(valid).unwrap_or_default());
                    if !may_go_on || error.error_len().is_some() {
                        return false;
                    }
                    self.raw.extend_from_slice(rest);
                }
            }
        }
        true
    }

    /// Forgets the bytes before a boundary, once `locator` has counted their lines.
    #[inline]
    pub(crate) fn discard(&mut self, count: usize, locator: &mut Locator) {
        locator.leap(self.bytes(), count);
        let mut first = *locator;
        first.retreat(self.bytes(), self.first, count);
        self.first = Locator { offset: 0, ..first };
        locator.offset -= count;
        self.base += count as u64;
        if self.utf8 {
            self.text.drain(..count);
        } else {
            self.raw.drain(..count);
        }
    }
}
