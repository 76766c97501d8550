//! What differs between processors, and with it all of the crate's `unsafe`.
//!
//! A processor's folder may offer two things. `Baseline` tests 16 bytes with instructions that
//! the target guarantees, for the direct tier's runs. `Isa` runs the block tier with the widest
//! vectors that the processor turns out to have. What a folder lacks comes from `portable`.

pub mod chunk;
#[cfg(feature = "block")]
#[allow(dead_code, reason = "only some processors search for set bits")]
mod nibbles;
pub mod portable;
#[cfg(feature = "block")]
pub mod queue;
#[cfg(feature = "block")]
pub mod vector;

// A name that is imported by itself hides the one from this glob.
#[allow(unused_imports)]
pub use self::portable::*;

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod x86_64;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
pub use self::x86_64::{Baseline, Isa};

#[cfg(all(
    target_arch = "aarch64",
    target_endian = "little",
    target_feature = "neon",
    not(feature = "forbid_unsafe")
))]
mod aarch64;
#[cfg(all(
    target_arch = "aarch64",
    target_endian = "little",
    target_feature = "neon",
    not(feature = "forbid_unsafe")
))]
pub use self::aarch64::{Baseline, Isa};

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm32;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub use self::wasm32::Baseline;

#[cfg(all(
    feature = "block",
    any(target_arch = "x86_64", target_arch = "aarch64"),
    not(feature = "forbid_unsafe")
))]
mod pool;
#[cfg(all(
    feature = "block",
    any(target_arch = "x86_64", target_arch = "aarch64"),
    not(feature = "forbid_unsafe")
))]
pub use self::pool::Lease;
