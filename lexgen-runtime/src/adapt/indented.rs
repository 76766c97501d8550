//! The iterator that turns indentation into tokens.

use ::core::fmt;
use ::core::iter::FusedIterator;

use super::offside::{Blocks, IndentError, Layout, Offside, margin};
use super::parsers::{SpannedError, Triples, partition};
use crate::api::lexer::Lexer;
use crate::api::scanner::{Scanner, Span};
use crate::api::source::Source;

impl<'s, T: Lexer<'s> + Offside> Scanner<'s, T> {
    /// An iterator over items and their spans that applies the offside rule.
    ///
    /// It adds an indent or dedents before a line's first token, and drops the line breaks of
    /// blank lines and those inside brackets. Every line that is not blank ends in a newline, and
    /// every indent gets its dedent, even after an error.
    pub fn indented(self) -> Indented<'s, T> {
        let end = self.span().end;
        Indented {
            scanner: self,
            held: None,
            blocks: Blocks::new(),
            depth: 0,
            brackets: 0,
            line: Some(end),
            blank: true,
            end,
        }
    }
}

/// A scanner under the offside rule. Make one with [`Scanner::indented`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Indented<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    /// An item that waits for the tokens that go before it.
    held: Option<(Result<T, T::Error>, Span)>,
    blocks: Blocks,
    /// The indents yielded, less the dedents.
    depth: usize,
    brackets: usize,
    /// Where the line starts, until its indentation has been measured.
    line: Option<usize>,
    /// Whether only comments have been yielded since the last newline.
    blank: bool,
    /// The end of the last item from the scanner, before which no added token may start.
    end: usize,
}

type Item<T, E> = (Result<T, IndentError<E>>, Span);

impl<'s, T: Lexer<'s> + Offside> Indented<'s, T> {
    /// The scanner. After an indent or a dedent, it is already at the token that follows.
    pub fn scanner(&self) -> &Scanner<'s, T> {
        &self.scanner
    }

    /// The scanner, for a parser that changes its mode or extras.
    pub fn scanner_mut(&mut self) -> &mut Scanner<'s, T> {
        &mut self.scanner
    }

    /// As [`Scanner::triples`].
    pub fn triples(self) -> Triples<Self> {
        Triples(self)
    }

    /// As [`Scanner::tokens_and_errors`].
    pub fn tokens_and_errors<A, B>(self) -> (A, B)
    where
        A: Default + Extend<(T, Span)>,
        B: Default + Extend<SpannedError<IndentError<T::Error>>>,
    {
        partition(self)
    }

    /// The next item that must go before a token at `at`.
    fn before_token(&mut self, source: &[u8], at: usize) -> Option<Item<T, T::Error>> {
        if let Some(line) = self.line.take() {
            let margin = margin(source, line, at);
            if let Err(error) = self.blocks.align(source, margin.clone()) {
                return Some((Err(error), margin));
            }
            if self.depth < self.blocks.depth() {
                self.depth += 1;
                let in_order = self.end <= margin.start;
                return Some((Ok(T::INDENT), if in_order { margin } else { at..at }));
            }
        }
        self.dedent(self.blocks.depth(), at)
    }

    /// The next item that must go before the end of input.
    fn before_end(&mut self, at: usize) -> Option<Item<T, T::Error>> {
        if !self.blank {
            self.blank = true;
            return Some((Ok(T::NEWLINE), at..at));
        }
        self.dedent(0, at)
    }

    fn dedent(&mut self, depth: usize, at: usize) -> Option<Item<T, T::Error>> {
        (self.depth > depth).then(|| {
            self.depth -= 1;
            (Ok(T::DEDENT), at..at)
        })
    }
}

impl<'s, T: Lexer<'s> + Offside> Iterator for Indented<'s, T> {
    type Item = (Result<T, IndentError<T::Error>>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        let source = self.scanner.source().source_bytes();
        loop {
            let scan = || Some((self.scanner.next()?, self.scanner.span()));
            let Some((item, span)) = self.held.take().or_else(scan) else {
                return self.before_end(source.len());
            };
            let layout = item.as_ref().map_or(Layout::Other, T::layout);
            match layout {
                Layout::Comment => {}
                Layout::Newline if self.brackets > 0 => continue,
                Layout::Newline => {
                    // The token may take the next line's blanks too, or be a `;` that starts no line.
                    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
                    if let Some(last) = source[span.clone()].iter().rposition(is_break) {
                        self.line = Some(span.start + last + 1);
                    }
                    if ::core::mem::replace(&mut self.blank, true) {
                        continue;
                    }
                }
                Layout::Open | Layout::Close | Layout::Other => {
                    let is_end = span.start == source.len();
                    let added = match is_end {
                        true => self.before_end(span.start),
                        false => self.before_token(source, span.start),
                    };
                    if added.is_some() {
                        self.held = Some((item, span));
                        return added;
                    }
                    self.blank = is_end;
                    self.brackets += usize::from(layout == Layout::Open);
                    self.brackets -= usize::from(layout == Layout::Close && self.brackets > 0);
                }
            }
            self.end = span.end;
            return Some((item.map_err(IndentError::Scan), span));
        }
    }
}

impl<'s, T: Lexer<'s> + Offside> FusedIterator for Indented<'s, T> {}

impl<'s, T: Lexer<'s, Extras: Clone, Error: Clone> + Clone> Clone for Indented<'s, T> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.clone(),
            held: self.held.clone(),
            blocks: self.blocks.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Indented<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Indented")
            .field("scanner", &self.scanner)
            .field("depth", &self.depth)
            .field("brackets", &self.brackets)
            .finish_non_exhaustive()
    }
}
