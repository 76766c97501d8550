//! What an x86-64 processor can run. This is the check that `is_x86_feature_detected!` makes,
//! which `core` does not offer.

use ::core::arch::x86_64::{__cpuid_count, _xgetbv};
use ::core::sync::atomic::{AtomicU8, Ordering};

/// SSE2 alone.
const BASELINE: u8 = 1;
/// AVX2, BMI1, BMI2, LZCNT, POPCNT and PCLMULQDQ.
pub const AVX2: u8 = 2;
/// Those, and AVX-512 F, BW, VL, VBMI and VBMI2.
pub const AVX512: u8 = 3;

/// The highest of the levels above that this processor has. It is found once.
#[inline]
pub fn level() -> u8 {
    static LEVEL: AtomicU8 = AtomicU8::new(0);
    let mut level = LEVEL.load(Ordering::Relaxed);
    if level == 0 {
        level = detect();
        LEVEL.store(level, Ordering::Relaxed);
    }
    level
}

#[cold]
fn detect() -> u8 {
    let has = |word: u32, bits: &[u32]| bits.iter().all(|bit| word >> bit & 1 != 0);
    // SAFETY: every x86-64 processor has CPUID.
    let leaf = |number: u32| unsafe { __cpuid_count(number, 0) };
    // Neither an enclave nor Miri can run CPUID.
    if cfg!(any(target_env = "sgx", miri))
        || cfg!(feature = "_without_avx")
        || leaf(0).eax < 7
        || leaf(0x8000_0000).eax < 0x8000_0001
    {
        return BASELINE;
    }
    let (first, seventh) = (leaf(1).ecx, leaf(7));
    // SSE3, PCLMULQDQ, SSSE3, SSE4.1, SSE4.2, POPCNT, OSXSAVE, AVX; BMI1, AVX2, BMI2; LZCNT.
    if !has(first, &[0, 1, 9, 19, 20, 23, 27, 28])
        || !has(seventh.ebx, &[3, 5, 8])
        || !has(leaf(0x8000_0001).ecx, &[5])
    {
        return BASELINE;
    }
    // SAFETY: OSXSAVE says that XGETBV can run.
    let saved = unsafe { _xgetbv(0) } as u32;
    // The system must save the XMM and YMM registers, and for AVX-512 the masks and ZMM too.
    if !has(saved, &[1, 2]) {
        return BASELINE;
    }
    // FMA and F16C, which AVX-512 F implies; F, BW, VL; VBMI, VBMI2.
    let wide =
        has(first, &[12, 29]) && has(seventh.ebx, &[16, 30, 31]) && has(seventh.ecx, &[1, 6]);
    if wide && has(saved, &[5, 6, 7]) && !cfg!(feature = "_without_avx512") {
        AVX512
    } else {
        AVX2
    }
}
