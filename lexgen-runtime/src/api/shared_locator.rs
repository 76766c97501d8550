//! A locator that moves behind a shared reference, and yet leaves its scanner `Sync`.
//!
//! It is a sequence lock: a writer makes the version odd while it writes, and a reader tries again
//! unless it saw one even version before and after.

use ::core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use ::core::sync::atomic::{AtomicUsize, fence};

use super::location::{Location, Locator};

/// The last location that any thread asked for.
#[derive(Debug)]
pub struct SharedLocator {
    version: AtomicUsize,
    offset: AtomicUsize,
    line: AtomicUsize,
    column: AtomicUsize,
    /// Without compare-and-swap nothing keeps two writers apart, so there is no sharing.
    #[cfg(not(target_has_atomic = "ptr"))]
    unshared: ::core::cell::Cell<()>,
}

impl SharedLocator {
    /// One that starts as `locator`.
    #[inline]
    pub fn new(locator: Locator) -> Self {
        Self {
            version: AtomicUsize::new(0),
            offset: AtomicUsize::new(locator.offset),
            line: AtomicUsize::new(locator.location.line),
            column: AtomicUsize::new(locator.location.column),
            #[cfg(not(target_has_atomic = "ptr"))]
            unshared: ::core::cell::Cell::new(()),
        }
    }

    /// A copy of it as it is now.
    #[inline]
    pub fn get(&self) -> Locator {
        loop {
            let version = self.version.load(Acquire);
            let (offset, line) = (self.offset.load(Acquire), self.line.load(Acquire));
            let column = self.column.load(Acquire);
            if version & 1 == 0 && self.version.load(Relaxed) == version {
                let location = Location { line, column };
                return Locator { offset, location };
            }
        }
    }

    /// The location of `offset`. `first` is at the source's first character.
    pub fn locate(&self, source: &[u8], first: Locator, offset: usize) -> Location {
        let mut locator = self.get();
        if offset < locator.offset {
            locator.retreat(source, first, offset);
        }
        let location = locator.locate(source, offset);
        // The end of a stream's text so far may come between a CR and its LF.
        if offset < source.len() || source.last() != Some(&b'\r') {
            self.set(locator);
        }
        location
    }

    /// Replaces it, unless another thread is doing so.
    fn set(&self, locator: Locator) {
        #[cfg(target_has_atomic = "ptr")]
        let version = self.version.fetch_or(1, Acquire);
        #[cfg(not(target_has_atomic = "ptr"))]
        let version: usize = 0;
        if version & 1 == 0 {
            fence(Release);
            self.offset.store(locator.offset, Relaxed);
            self.line.store(locator.location.line, Relaxed);
            self.column.store(locator.location.column, Relaxed);
            self.version.store(version.wrapping_add(2), Release);
        }
    }
}
