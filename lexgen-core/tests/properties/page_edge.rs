//! No path reads outside its input: the bytes before it or after it cannot be read.
#![allow(unsafe_code)]

use std::ptr;

use fastrand::Rng;

use crate::generate::realistic_lexer;
use crate::harness::{Built, Case, Tally, assert_same, check};

/// A multiple of every size of page in use.
const PAGE: usize = 1 << 16;

/// A page of memory between two that fault on any access.
struct Fenced(*mut u8);

impl Fenced {
    fn new() -> Self {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        // SAFETY: the kernel picks the address, so no other mapping is touched.
        let base = unsafe { libc::mmap(ptr::null_mut(), 3 * PAGE, libc::PROT_NONE, flags, -1, 0) };
        assert_ne!(base, libc::MAP_FAILED);
        let access = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: this is the middle of the mapping just made.
        let status = unsafe { libc::mprotect(base.byte_add(PAGE), PAGE, access) };
        assert_eq!(status, 0);
        Self(base.cast())
    }

    fn page(&mut self) -> &mut [u8] {
        // SAFETY: the middle page is writable, starts as zeros, and lives as long as `self`.
        unsafe { std::slice::from_raw_parts_mut(self.0.add(PAGE), PAGE) }
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        // SAFETY: `new` made this mapping, and no borrow of it outlives `self`.
        unsafe { libc::munmap(self.0.cast(), 3 * PAGE) };
    }
}

#[test]
fn input_may_touch_an_unmapped_page() {
    let items = Tally::default();
    let generate = |rng: &mut Rng| {
        let lexer = realistic_lexer(rng);
        Case::sampled(rng, lexer, 20, 150)
    };
    let cases = check(20, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let (engines, mut fenced) = (built.dense_engines(), Fenced::new());
        for input in &case.inputs {
            let expected: Vec<_> = built.by_dfa(input).collect();
            for start in [0, PAGE - input.len()] {
                let copy = &mut fenced.page()[start..][..input.len()];
                copy.copy_from_slice(input);
                for engine in &engines {
                    assert_same(engine.scan(copy), &expected, &engine.name);
                }
            }
            items.add(expected.len());
        }
    });
    items.assert_at_least(100 * cases, "items");
}
