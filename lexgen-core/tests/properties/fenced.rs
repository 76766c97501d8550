//! Memory in which a read past either end of a slice is a fault.
#![allow(unsafe_code)]

use std::ptr;

/// A multiple of every size of page in use, and more than any lexer's plans take.
const PAGE: usize = 1 << 20;

/// A page of memory between two that fault on any access.
pub struct Fenced(*mut u8);

impl Fenced {
    pub fn new() -> Self {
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

    /// A copy of `bytes` at the start of the page, or at its end.
    pub fn hold(&mut self, bytes: &[u8], at_end: bool) -> &[u8] {
        // SAFETY: the middle page is writable, starts as zeros, and lives as long as `self`.
        let page = unsafe { std::slice::from_raw_parts_mut(self.0.add(PAGE), PAGE) };
        let copy = &mut page[if at_end { PAGE - bytes.len() } else { 0 }..][..bytes.len()];
        copy.copy_from_slice(bytes);
        copy
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        // SAFETY: `new` made this mapping, and no borrow of it outlives `self`.
        unsafe { libc::munmap(self.0.cast(), 3 * PAGE) };
    }
}
