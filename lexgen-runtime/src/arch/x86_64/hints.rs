//! Hints to the processor and to the optimiser.

use ::core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

/// Asks for the text well after a window, which gains up to a tenth on large inputs.
#[inline(always)]
pub fn prefetch(window: &[u8; 64]) {
    // SAFETY: a prefetch of any address is harmless.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(window.as_ptr().wrapping_add(1024).cast()) }
}

/// Hides where a mask came from. The optimiser would otherwise keep it as a vector of 64 flags,
/// and move those across branches one at a time, which takes longer than all the rest.
#[inline(always)]
pub fn opaque(mut bits: u64) -> u64 {
    #[cfg(not(miri))]
    // SAFETY: the assembly is a comment.
    unsafe {
        ::core::arch::asm!("/* {0} */", inout(reg) bits, options(pure, nomem, nostack, preserves_flags));
    }
    bits
}
