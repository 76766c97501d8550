//! One scan on several threads.
//!
//! The caller's thread *leads*: it runs the true scan. The others scan chunks ahead of it, as the
//! scheduler hands those out.

use super::columns::{Columns, Rules};
use super::scheduler::Scheduler;
use super::speculate::SpeculativeChunk;
use crate::engine::cursor::Cursor;
use crate::engine::memory::Memory;

/// How a source is shared out.
#[derive(Clone, Copy, Debug)]
pub struct Split {
    /// The most threads, the caller's included.
    pub threads: usize,
    /// The bytes in a chunk. It is more than 8, so that no speculative chunk looks behind at a BOM.
    pub chunk: usize,
}

impl Split {
    /// The split of `len` bytes among up to `threads` threads, or all for 0.
    #[inline]
    pub fn of(len: usize, threads: usize) -> Self {
        // A thread takes about as long to start as a tenth of this takes to scan.
        const LEAST_SHARE: usize = 512 << 10;
        let threads = match (len / LEAST_SHARE, threads) {
            (0 | 1, _) => 1,
            (most, 0) => most.min(all_threads()),
            (most, _) => most.min(threads),
        };
        // A chunk's tokens are still in a cache when the leader copies them.
        let chunk = (len / (16 * threads)).clamp(32 << 10, 128 << 10);
        Self { threads, chunk }
    }
}

impl<I: Copy + Send> Columns<I> {
    /// Adds all the cursor's steps, as `scan` does. It gives how many came from other threads.
    pub fn scan_parallel<M: Memory>(
        &mut self,
        rules: &(impl Rules<Item = I> + Sync),
        cursor: &mut Cursor<M>,
        source: &[u8],
        split: Split,
    ) -> usize {
        let mut speculated = 0;
        if split.threads > 1 {
            let chunks = source.len().div_ceil(split.chunk);
            let scheduler = Scheduler::new(chunks, split.threads);
            let help = || {
                while let Some((number, mut speculative, modes)) = scheduler.claim() {
                    let start = number * split.chunk;
                    speculative.scan(rules, source, start..start + split.chunk, &modes);
                    scheduler.submit(number, speculative);
                }
            };
            beside(split.threads - 1, &help, || {
                let _dismiss = Dismiss(&scheduler, chunks);
                speculated = self.lead(rules, cursor, source, split.chunk, &scheduler);
            });
        }
        self.scan(rules, cursor, source, usize::MAX);
        speculated
    }

    fn lead<M: Memory>(
        &mut self,
        rules: &impl Rules<Item = I>,
        cursor: &mut Cursor<M>,
        source: &[u8],
        chunk: usize,
        scheduler: &Scheduler<I, M>,
    ) -> usize {
        let mut speculated = 0;
        loop {
            let number = cursor.span().end / chunk;
            if let Some(speculative) = scheduler.enter(number) {
                let taken = speculative.join(rules, self, cursor, source);
                speculated += taken.unwrap_or(0);
                scheduler.review(speculative, taken.is_none().then(|| cursor.modes().clone()));
            }
            if !self.scan(rules, cursor, source, (number + 1) * chunk) {
                return speculated;
            }
        }
    }

    /// `scan_parallel` on one thread, with every chunk but the first scanned ahead in time. Which
    /// speculative chunks real threads have ready is a matter of timing, which a test cannot
    /// repeat.
    pub fn speculate<M: Memory>(
        &mut self,
        rules: &impl Rules<Item = I>,
        cursor: &mut Cursor<M>,
        source: &[u8],
        chunk: usize,
    ) -> usize {
        let mut speculative = SpeculativeChunk::new();
        let (mut modes, mut speculated) = (Default::default(), 0);
        for start in (chunk..source.len()).step_by(chunk) {
            speculative.scan(rules, source, start..start + chunk, &modes);
            match speculative.join(rules, self, cursor, source) {
                Some(taken) => speculated += taken,
                None => modes = cursor.modes().clone(),
            }
        }
        self.scan(rules, cursor, source, usize::MAX);
        speculated
    }
}

/// Moves the leader past the last chunk even if it panics, so that no worker waits for ever.
struct Dismiss<'a, I: Copy, M: Memory>(&'a Scheduler<I, M>, usize);

impl<I: Copy, M: Memory> Drop for Dismiss<'_, I, M> {
    fn drop(&mut self) {
        self.0.enter(self.1);
    }
}

#[cfg(feature = "rayon")]
#[inline]
fn all_threads() -> usize {
    ::rayon::current_num_threads()
}

/// Runs `lead` here, and `help` on up to `count` other threads.
#[cfg(feature = "rayon")]
fn beside(count: usize, help: &(impl Fn() + Sync), lead: impl FnOnce()) {
    ::rayon::in_place_scope(|scope| {
        (0..count.min(all_threads())).for_each(|_| scope.spawn(|_| help()));
        lead();
    });
}

#[cfg(not(feature = "rayon"))]
#[inline]
fn all_threads() -> usize {
    crate::std::thread::available_parallelism().map_or(1, usize::from)
}

/// Runs `lead` here, and `help` on as many of `count` other threads as will start.
#[cfg(not(feature = "rayon"))]
fn beside(count: usize, help: &(impl Fn() + Sync), lead: impl FnOnce()) {
    use crate::std::thread;
    thread::scope(|scope| {
        for _ in 0..count {
            if thread::Builder::new().spawn_scoped(scope, help).is_err() {
                break;
            }
        }
        lead();
    });
}
