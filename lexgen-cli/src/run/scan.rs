//! Runs the engine over the input as it arrives, a block at a time, and hands on the steps that no
//! later input could change. It is the runtime's stream, filling arrays as a batch does.

use lexgen_core::dynamic::Lexer;
use lexgen_core::report::Excerpt;
use lexgen_core::tables::{Heap, LoadedTiers};
use lexgen_runtime::__private::{Columns, Cursor, Feed, Locator, Rules, Split, Step, Tiers};

use super::faults::Faults;
use super::input::{Input, Read};
use super::output::{Output, Steps};
use crate::outcome::{Failure, Outcome};

/// Keeps every step, with the mode that a fault's message names.
struct AllSteps<'a>(LoadedTiers<'a>);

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
    output: Output<'a>,
    faults: Faults<'a>,
}

/// How much input one thread scans at a time: its steps then stay in the cache.
const BLOCK: usize = 64 << 10;
/// Each of several threads needs this much to pay for its start.
const BLOCK_PER_THREAD: usize = 1 << 20;
/// The most for them all, which bounds the memory for the steps.
const LARGEST_BLOCK: usize = 4 << 20;

fn block(threads: usize) -> usize {
    match threads {
        1 => BLOCK,
        _ => LARGEST_BLOCK.min(BLOCK_PER_THREAD * threads),
    }
}

impl<'a> Scan<'a> {
    pub fn new(lexer: &'a Lexer<[u8]>, limit: u32, output: Output<'a>, faults: Faults<'a>) -> Self {
        let rules = AllSteps(lexer.tiers());
        let (mut feed, cursor) = Feed::new(&rules.0.tables);
        (feed.window.limit, feed.behind) = (limit as usize, Excerpt::REACH);
        Self {
            rules,
            feed,
            cursor,
            locator: Locator::new(0),
            columns: Columns::default(),
            output,
            faults,
        }
    }

    /// Prints a row for each step, and shows each fault after the rows that come before it.
    pub fn run(mut self, input: &mut Input) -> Outcome {
        self.rules.0.tables.skip_bom = input.skips_bom;
        // Threads need a block's worth. One thread takes what there is, and waits for no more.
        let threads = self.output.threads;
        let is_eager = threads == 1 || input.is_terminal;
        let gathered = if is_eager { 0 } else { block(threads) };
        let (tables, mut ending) = (self.rules.0.tables, Read::More);
        while matches!(ending, Read::More) {
            let (cursor, locator) = (&mut self.cursor, &mut self.locator);
            let wanted = self.feed.buffer.end() + gathered as u64;
            loop {
                ending = input.read(|text| self.feed.append(&tables, cursor, locator, text));
                if !matches!(ending, Read::More) || self.feed.buffer.end() >= wanted {
                    break;
                }
            }
            match ending {
                Read::More => {}
                Read::End => self.feed.finish(),
                Read::Failed(_) | Read::Malformed(..) => self.feed.cut_short(),
            }
            self.scan(input)?;
            self.output.progress.show(input.offset, input.len);
        }
        self.output.progress.clear();
        let outcome = self.faults.outcome();
        let source = self.feed.buffer.bytes();
        input.outcome(ending, self.locator.locate(source, source.len()))?;
        outcome
    }

    /// Reports all the steps that are certain.
    fn scan(&mut self, input: &Input) -> Outcome {
        let (tables, threads) = (self.rules.0.tables, self.output.threads);
        let stopped = loop {
            let (feed, cursor) = (&mut self.feed, &mut self.cursor);
            match feed.window.opens(&feed.buffer, &tables, cursor) {
                Ok(true) => self.columns.clear(),
                closed => break closed,
            }
            let (source, from) = (&feed.buffer.bytes()[..feed.window.view], cursor.span().end);
            let (rules, left) = (&self.rules, source.len().saturating_sub(from));
            // More than two blocks pile up only behind a long look-ahead.
            if left <= 2 * block(threads) {
                (self.columns).scan_parallel(rules, cursor, source, Split::of(left, threads));
                feed.window.suspend(&tables, cursor);
            } else if !(self.columns).scan(rules, cursor, source, from + block(threads)) {
                feed.window.suspend(&tables, cursor);
            }
            self.report()?;
        };
        if input.is_terminal || self.feed.window.is_over() {
            self.faults.close(&mut self.output.progress);
        }
        let Err(too_long) = stopped else {
            return Ok(());
        };
        let (source, start) = (self.feed.buffer.bytes(), self.cursor.span().start);
        let (name, location) = (&input.name, self.locator.locate(source, start));
        Err(Failure::trouble(
            format!("{name}:{location}: {too_long}"),
            "look there for a string or comment that is never closed; `--max-match` sets the limit",
        ))
    }

    fn report(&mut self) -> Outcome {
        let (buffer, faults, output) = (&self.feed.buffer, &mut self.faults, &mut self.output);
        let (items, spans) = (self.columns.items(), self.columns.spans());
        let origin = self.cursor.origin();
        let steps = Steps {
            items,
            spans,
            origin,
        };
        // Faults are located ahead of the rows that are written, so they have their own locator.
        let (mut written, mut locator) = (0, self.locator);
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
                faults.add((step, mode, span), buffer, origin, &mut locator);
            }
        }
        faults.note_what_follows(buffer);
        output.write(steps.part(written..items.len()), buffer, &mut self.locator)
    }
}
