//! Runs the engine over the input as it arrives.

use std::io;

use lexgen_core::report::Excerpt;
use lexgen_core::tables::{Heap, Interpreter, OwnedTables, Path};
use lexgen_runtime::__private::{Columns, Cursor, Fault, Feed, Locator, Rules, Split, Step, Tiers};

use super::faults::Faults;
use super::input::{Input, Read};
use super::output::{Output, Steps};
use crate::failure::{Failure, Outcome};

/// Keeps every step, with the mode that a fault's message names.
struct AllSteps<'a>(Interpreter<'a>);

impl Rules for AllSteps<'_> {
    type Item = (Step, u16);

    #[inline]
    fn tiers(&self) -> &impl Tiers {
        &self.0
    }

    #[inline]
    fn item(&self, step: Step, mode: u16) -> Option<Self::Item> {
        Some((step, mode))
    }
}

pub struct Scan<'a> {
    rules: AllSteps<'a>,
    feed: Feed,
    cursor: Cursor<Heap>,
    locator: Locator,
    columns: Columns<(Step, u16)>,
    threads: usize,
    output: Output,
    faults: Faults<'a>,
}

/// How much input to scan at a time, which bounds the memory for its steps.
fn block(threads: usize) -> usize {
    match threads {
        1 => 64 << 10,
        _ => (1 << 20) * threads.min(4),
    }
}

impl<'a> Scan<'a> {
    pub fn new(
        image: &'a OwnedTables,
        limit: usize,
        threads: usize,
        output: Output,
        faults: Faults<'a>,
    ) -> Self {
        let rules = AllSteps(image.interpreter(Path::best()));
        let (mut feed, cursor) = Feed::new(&rules.0.tables);
        (feed.window.limit, feed.behind) = (limit, Excerpt::REACH);
        Self {
            rules,
            feed,
            cursor,
            locator: Locator::new(0),
            columns: Columns::default(),
            threads,
            output,
            faults,
        }
    }

    /// Prints a row for each step, and shows each fault after the rows that come before it.
    pub fn run(mut self, input: &mut Input) -> Outcome {
        self.rules.0.tables.skip_bom = input.skips_bom;
        let mut ending = Read::More;
        while matches!(ending, Read::More) {
            // Threads need a block's worth. One thread takes what there is, and waits for no more.
            let eager = self.threads == 1 || input.is_terminal;
            let wanted =
                self.feed.buffer.end() + if eager { 0 } else { block(self.threads) as u64 };
            loop {
                let (cursor, locator) = (&mut self.cursor, &mut self.locator);
                ending = input.read(|text| {
                    self.feed
                        .append(&self.rules.0.tables, cursor, locator, text)
                });
                if !matches!(ending, Read::More) || self.feed.buffer.end() >= wanted {
                    break;
                }
            }
            match ending {
                Read::More => {}
                Read::End => self.feed.finish(),
                Read::Failed(_) | Read::Malformed { .. } => self.feed.cut_short(),
            }
            let scanned = self.scan().map_err(Failure::output)?;
            if input.is_terminal || self.feed.window.is_over() {
                self.faults.close(&mut self.output.progress);
            }
            scanned.map_err(|fault| self.too_long(input, &fault))?;
            self.output.progress.show(input.offset);
        }
        self.output.progress.clear();
        let outcome = self.faults.outcome();
        let source = self.feed.buffer.bytes();
        input.outcome(ending, self.locator.locate(source, source.len()))?;
        outcome
    }

    /// Reports all the steps that are certain.
    fn scan(&mut self) -> io::Result<Result<(), Fault>> {
        let (tables, block) = (self.rules.0.tables, block(self.threads));
        loop {
            match (self.feed.window).opens(&self.feed.buffer, &tables, &mut self.cursor) {
                Ok(true) => {}
                closed => return Ok(closed.map(drop)),
            }
            let source = &self.feed.buffer.bytes()[..self.feed.window.view];
            let (rules, cursor, columns) = (&self.rules, &mut self.cursor, &mut self.columns);
            let (from, left) = (
                cursor.span().end,
                source.len().saturating_sub(cursor.span().end),
            );
            columns.clear();
            // More than this piles up only behind a long look-ahead.
            if left <= 2 * block {
                columns.scan_parallel(rules, cursor, source, Split::of(left, self.threads));
                self.feed.window.suspend(&tables, cursor);
            } else if !columns.scan(rules, cursor, source, from + block) {
                self.feed.window.suspend(&tables, cursor);
            }
            self.report()?;
        }
    }

    fn report(&mut self) -> io::Result<()> {
        let (buffer, faults, output) = (&self.feed.buffer, &mut self.faults, &mut self.output);
        let steps = Steps {
            items: self.columns.items(),
            spans: self.columns.spans(),
        };
        let (mut written, mut locator) = (0, self.locator);
        let origin = self.cursor.origin();
        for (index, (step, mode, span)) in steps.iter().enumerate() {
            if faults.is_ended_by(step, buffer, &span) {
                if faults.shows_next() {
                    output.write(steps.part(written..index), buffer, &mut self.locator)?;
                    written = index;
                }
                faults.note_what_follows(buffer);
                faults.close(&mut output.progress);
            }
            if !matches!(step, Step::Match(_)) {
                faults.add(step, mode, buffer, origin, span, &mut locator);
            }
        }
        faults.note_what_follows(buffer);
        output.write(
            steps.part(written..steps.items.len()),
            buffer,
            &mut self.locator,
        )
    }

    fn too_long(&mut self, input: &Input, fault: &Fault) -> Failure {
        let start = self.cursor.span().start;
        let location = self.locator.locate(self.feed.buffer.bytes(), start);
        Failure::trouble(
            format!("{}:{location}: {fault}", input.name),
            "look there for a string or comment that is never closed; `--max-match` sets the limit",
        )
    }
}
