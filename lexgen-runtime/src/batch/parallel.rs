//! One scan on several threads.

use super::columns::{Columns, Rules};
use super::scheduler::Board;
use super::speculate::{Draft, Stack};
use crate::engine::cursor::Cursor;
use crate::engine::memory::Memory;

/// How a source is shared out.
#[derive(Clone, Copy, Debug)]
pub struct Split {
    /// The most threads, the caller's included.
    pub threads: usize,
    /// The bytes in a chunk. It is more than 8, so that no draft looks behind at a BOM.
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
        let mut drafted = 0;
        if split.threads > 1 {
            let chunks = source.len().div_ceil(split.chunk);
            let board = Board::new(chunks, split.threads);
            let draft = || {
                while let Some((number, mut draft, stack)) = board.claim() {
                    let start = number * split.chunk;
                    draft.write::<M>(rules, source, start..start + split.chunk, &stack);
                    board.submit(number, draft);
                }
            };
            beside(split.threads - 1, &draft, || {
                let _dismiss = Dismiss(&board, chunks);
                drafted = self.lead(rules, cursor, source, split.chunk, &board);
            });
        }
        self.scan(rules, cursor, source, usize::MAX);
        drafted
    }

    fn lead<M: Memory>(
        &mut self,
        rules: &impl Rules<Item = I>,
        cursor: &mut Cursor<M>,
        source: &[u8],
        chunk: usize,
        board: &Board<I>,
    ) -> usize {
        let mut drafted = 0;
        loop {
            let number = cursor.span().end / chunk;
            if let Some(draft) = board.enter(number) {
                let taken = draft.join(rules, self, cursor, source);
                drafted += taken.unwrap_or(0);
                board.review(draft, taken.is_none().then(|| Stack::of(cursor)));
            }
            if !self.scan(rules, cursor, source, (number + 1) * chunk) {
                return drafted;
            }
        }
    }

    /// `scan_parallel` on one thread, with a draft of every chunk but the first ready in time.
    /// Which drafts real threads have ready is a matter of timing, which a test cannot repeat.
    pub fn scan_drafts<M: Memory>(
        &mut self,
        rules: &impl Rules<Item = I>,
        cursor: &mut Cursor<M>,
        source: &[u8],
        chunk: usize,
    ) -> usize {
        let (mut draft, mut stack, mut drafted) = (Draft::new(), Stack::default(), 0);
        for start in (chunk..source.len()).step_by(chunk) {
            draft.write::<M>(rules, source, start..start + chunk, &stack);
            match draft.join(rules, self, cursor, source) {
                Some(taken) => drafted += taken,
                None => stack = Stack::of(cursor),
            }
        }
        self.scan(rules, cursor, source, usize::MAX);
        drafted
    }
}

/// Moves the leader past the last chunk even if it panics, so that no drafter waits for ever.
struct Dismiss<'a, I: Copy>(&'a Board<I>, usize);

impl<I: Copy> Drop for Dismiss<'_, I> {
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
