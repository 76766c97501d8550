//! A stream that feeds itself from a `Read`.

use ::core::fmt;
use ::core::ops::{Deref, DerefMut};

use super::error::StreamError;
use super::lend::Lend;
use super::push::Stream;
use super::ready::Ready;
use super::window::Fault;
use crate::alloc::vec::Vec;
use crate::api::lexer::Lexer;
use crate::std::io::{self, ErrorKind, Read};

/// How much one read asks for: what a pipe holds.
const CHUNK: usize = 64 << 10;

/// A scanner over any [`Read`]. It dereferences to its [`Stream`].
///
/// It reads only when it has no token to give, so it suits a terminal or a pipe, and it needs no
/// `BufReader`. It is an iterator if the tokens own their data. [`read_tokens`](Self::read_tokens)
/// serves any token, and is faster.
///
/// ```
/// # #[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
/// # #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
/// let mut reader = lexgen::Reader::<Token, _>::new(&b"one two"[..]);
/// assert_eq!((reader.next(), reader.slice()), (Some(Ok(Token::Word)), "one"));
/// ```
pub struct Reader<T: Lexer<'static>, R> {
    stream: Stream<T>,
    input: R,
    chunk: Vec<u8>,
}

impl<T: Lexer<'static>, R: Read> Reader<T, R> {
    /// A scanner at the start of `input`.
    pub fn new(input: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_stream(Stream::new(), input)
    }

    /// A scanner that feeds `input` to a stream with its own extras or limit.
    pub fn with_stream(stream: Stream<T>, input: R) -> Self {
        Self {
            stream,
            input,
            chunk: crate::alloc::vec![0; CHUNK],
        }
    }

    /// Reads once if there is need, and lends the tokens that are certain, which may be none.
    /// It gives `None` once the last item has been taken.
    pub fn read_tokens<'s>(&'s mut self) -> Option<Ready<'s, T::Token>>
    where
        T: Lend<'s>,
    {
        if self.stream.feed.window.wants_input() {
            self.read();
        }
        (!self.stream.is_done()).then(|| self.stream.tokens())
    }

    /// The input, read to some way past the last token.
    pub fn into_inner(self) -> R {
        self.input
    }

    #[cold]
    fn read(&mut self) {
        loop {
            return match self.input.read(&mut self.chunk) {
                Ok(0) => self.stream.finish(),
                Ok(count) => self.stream.feed(&self.chunk[..count]),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => self.fail(error),
            };
        }
    }

    fn fail(&mut self, error: io::Error) {
        let feed = &mut self.stream.feed;
        let may_pass = matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
        let offset = feed.buffer.end();
        let fault = Fault::Io { offset, error };
        if may_pass {
            feed.window.report(fault);
        } else {
            feed.fail(fault);
        }
    }
}

/// A token owns its data if it converts to `T`, whatever it was lent.
impl<T, E, R: Read> Iterator for Reader<T, R>
where
    T: for<'s> Lend<'s, Token: Into<T> + Lexer<'s, Error = E>>,
{
    type Item = Result<T, StreamError<E>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match self.stream.take_plain() {
            Some(token) => Some(Ok(token)),
            None => next_by_loan(self),
        }
    }

    /// One loan serves many tokens, so `for_each`, `count` and the like beat a `for` loop.
    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut value: B, mut fold: F) -> B {
        while let Some(tokens) = self.read_tokens() {
            value = tokens.fold(value, |value, item| fold(value, item.map(Into::into)));
        }
        value
    }
}

#[cold]
#[inline(never)]
fn next_by_loan<T, E>(reader: &mut Reader<T, impl Read>) -> Option<Result<T, StreamError<E>>>
where
    T: for<'s> Lend<'s, Token: Into<T> + Lexer<'s, Error = E>>,
{
    loop {
        if let Some(item) = reader.read_tokens()?.next() {
            return Some(item.map(Into::into));
        }
    }
}

impl<T: Lexer<'static>, R> Deref for Reader<T, R> {
    type Target = Stream<T>;

    fn deref(&self) -> &Stream<T> {
        &self.stream
    }
}

impl<T: Lexer<'static>, R> DerefMut for Reader<T, R> {
    fn deref_mut(&mut self) -> &mut Stream<T> {
        &mut self.stream
    }
}

impl<T: Lexer<'static>, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Reader").field(&self.stream).finish()
    }
}
