//! Formats rows, on several threads if there are many, and writes them in order. Formatting takes
//! longer than scanning does, so this is where threads help most.

use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::thread;

use lexgen_runtime::__private::{Buffer, Locator, Step};

use super::format::{Formatter, Row};
use super::progress::Progress;
use crate::outcome::{Failure, Outcome};

/// The most rows that one thread formats at a time: a few milliseconds of work.
const SHARE: usize = 32 << 10;
/// Fewer rows than this are not worth starting a thread for.
const LEAST_SHARE: usize = SHARE / 8;

/// A step, with the mode that it leaves and its span in a buffer.
pub type Lexeme = (Step, u16, Range<usize>);

/// Lexemes, as the engine's two arrays.
#[derive(Clone, Copy)]
pub struct Steps<'a> {
    pub items: &'a [(Step, u16)],
    pub spans: &'a [Range<u32>],
    /// Where the text starts in their buffer.
    pub origin: usize,
}

impl<'a> Steps<'a> {
    pub fn part(self, range: Range<usize>) -> Self {
        Self {
            items: &self.items[range.clone()],
            spans: &self.spans[range],
            ..self
        }
    }

    pub fn iter(self) -> impl Iterator<Item = Lexeme> + 'a {
        let all = self.items.iter().zip(self.spans);
        all.map(|(&(step, mode), span)| (step, mode, span.start as usize..span.end as usize))
    }
}

pub struct Output<'a> {
    pub progress: Progress,
    pub threads: usize,
    formatter: Formatter<'a>,
    /// The text of each thread's rows.
    texts: Vec<Vec<u8>>,
    is_terminal: bool,
}

impl<'a> Output<'a> {
    pub fn new(formatter: Formatter<'a>, threads: usize) -> Self {
        Self {
            progress: Progress::default(),
            threads,
            formatter,
            texts: vec![Vec::new(); threads],
            is_terminal: io::stdout().is_terminal(),
        }
    }

    /// Writes a row for each step. The locator is left at or before the last.
    pub fn write(&mut self, steps: Steps, buffer: &Buffer, locator: &mut Locator) -> Outcome {
        let mut out = io::stdout().lock();
        let (len, round) = (steps.items.len(), SHARE * self.threads);
        for start in (0..len).step_by(round) {
            self.format(steps.part(start..len.min(start + round)), buffer, locator);
            if self.is_terminal {
                self.progress.clear();
            }
            for text in &mut self.texts {
                out.write_all(text).map_err(Failure::output)?;
                text.clear();
            }
        }
        out.flush().map_err(Failure::output)
    }

    fn format(&mut self, steps: Steps, buffer: &Buffer, locator: &mut Locator) {
        let (formatter, source, len) = (&self.formatter, buffer.bytes(), steps.items.len());
        let format = |steps: Steps, locator: &mut Locator, text: &mut Vec<u8>| {
            for (step, _, span) in steps.iter() {
                let row = Row {
                    step,
                    span: span.clone(),
                    buffer,
                    origin: steps.origin,
                };
                formatter.row(text, &row, || locator.locate(source, span.start));
            }
        };
        let share = len.div_ceil(self.threads).max(LEAST_SHARE);
        let parts = (0..len).step_by(share);
        let parts = parts.map(|start| steps.part(start..len.min(start + share)));
        let mut parts = parts.zip(&mut self.texts).peekable();
        thread::scope(|scope| {
            while let Some((steps, text)) = parts.next() {
                locator.leap(source, steps.spans[0].start as usize);
                if parts.peek().is_none() {
                    return format(steps, locator, text);
                }
                let mut locator = *locator;
                scope.spawn(move || format(steps, &mut locator, text));
            }
        });
    }
}
