//! Which thread scans which chunk.
//!
//! The leader goes through every chunk in order and never waits: it scans a chunk itself unless
//! it has been scanned ahead. Workers take chunks some way ahead, and leave it those between.

use super::speculate::{ModesOf, SpeculativeChunk};
use crate::alloc::collections::BTreeMap;
use crate::alloc::vec::Vec;
use crate::engine::memory::Memory;
use crate::std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How many chunks the leader must still have to itself before one that is scanned ahead.
/// A speculative chunk is late only if it takes longer than those do.
const LEAD: usize = 2;

/// Enough that no thread idles while the leader copies, and few enough to stay in a cache.
const CHUNKS_PER_THREAD: usize = 4;

/// After this many speculative chunks in a row were of no use, they are tried one at a time and
/// ever further ahead, up to `LONGEST_LEAD` chunks. Two threads may share one core's units, so
/// useless work is not free.
const PATIENCE: usize = 4;
const LONGEST_LEAD: usize = 64;

pub struct Scheduler<I, M: Memory> {
    shared: Mutex<Shared<I, M>>,
    /// Signalled when the leader passes a claim. A worker waits only while there is one.
    moved: Condvar,
    chunks: usize,
    /// The most speculative chunks that may be ahead of the leader.
    room: usize,
}

struct Shared<I, M: Memory> {
    /// The first chunk that the leader has not started.
    front: usize,
    /// The chunks from the front on that were claimed, with the speculative chunks that are ready.
    claimed: BTreeMap<usize, Option<SpeculativeChunk<I, M>>>,
    spare: Vec<SpeculativeChunk<I, M>>,
    /// The modes that speculative chunks start in.
    modes: ModesOf<M>,
    /// How many speculative chunks in a row were late or of no use.
    misses: usize,
}

impl<I: Copy, M: Memory> Scheduler<I, M> {
    pub fn new(chunks: usize, threads: usize) -> Self {
        let shared = Shared {
            front: 1,
            claimed: BTreeMap::new(),
            spare: Vec::new(),
            modes: Default::default(),
            misses: 0,
        };
        Self {
            shared: Mutex::new(shared),
            moved: Condvar::new(),
            chunks,
            room: CHUNKS_PER_THREAD * threads,
        }
    }

    fn lock(&self) -> MutexGuard<'_, Shared<I, M>> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The next chunk to speculate on, with a speculative chunk to reuse and the modes to guess.
    pub fn claim(&self) -> Option<(usize, SpeculativeChunk<I, M>, ModesOf<M>)> {
        let mut shared = self.lock();
        while shared.front < self.chunks {
            let (room, lead) = match shared.misses {
                ..PATIENCE => (self.room, LEAD),
                misses => (1, LONGEST_LEAD.min(misses.saturating_pow(2) / 2)),
            };
            let after_last = shared.claimed.last_key_value().map_or(0, |last| last.0 + 1);
            let chunk = after_last.max(shared.front + shared.claimed.len() + lead);
            if chunk >= self.chunks {
                break;
            }
            if shared.claimed.len() < room {
                shared.claimed.insert(chunk, None);
                let speculative = shared.spare.pop().unwrap_or_else(SpeculativeChunk::new);
                return Some((chunk, speculative, shared.modes.clone()));
            }
            shared = (self.moved.wait(shared)).unwrap_or_else(PoisonError::into_inner);
        }
        None
    }

    /// Hands in a claimed chunk, scanned.
    pub fn submit(&self, chunk: usize, speculative: SpeculativeChunk<I, M>) {
        let mut shared = self.lock();
        match shared.claimed.get_mut(&chunk) {
            Some(slot) => *slot = Some(speculative),
            None => shared.spare.push(speculative),
        }
    }

    /// Moves the leader to `chunk`, and gives its speculative chunk if that is ready.
    pub fn enter(&self, chunk: usize) -> Option<SpeculativeChunk<I, M>> {
        let mut guard = self.lock();
        let shared = &mut *guard;
        shared.front = chunk + 1;
        let (mut found, claims) = (None, shared.claimed.len());
        while let Some(first) = (shared.claimed.first_entry()).filter(|first| *first.key() <= chunk)
        {
            match first.remove_entry() {
                (number, Some(speculative)) if number == chunk => found = Some(speculative),
                (_, late_or_passed) => {
                    shared.misses += 1;
                    shared.spare.extend(late_or_passed);
                }
            }
        }
        let makes_room = shared.claimed.len() < claims;
        drop(guard);
        if makes_room {
            self.moved.notify_all();
        }
        found
    }

    /// Takes back a speculative chunk. If it was of no use, `truth` holds the modes after its
    /// chunk.
    pub fn review(&self, speculative: SpeculativeChunk<I, M>, truth: Option<ModesOf<M>>) {
        let mut shared = self.lock();
        shared.spare.push(speculative);
        shared.misses = truth.as_ref().map_or(0, |_| shared.misses + 1);
        // One miss may be a long comment. More suggest that the input lives in another mode.
        if let Some(truth) = truth.filter(|_| shared.misses > 1) {
            shared.modes = truth;
        }
    }
}
