//! Several scanners in one crate, as modules and under `include!`, with every lint that is usual.
#![no_std]
#![deny(warnings, missing_docs, unreachable_pub, unsafe_code, rust_2018_idioms)]
#![deny(unused_qualifications, clippy::pedantic, clippy::undocumented_unsafe_blocks)]

#[allow(missing_docs)]
pub mod actions;

/// Forbids what `%option forbid-unsafe` leaves out.
#[forbid(unsafe_code)]
pub mod plain {
    include!("plain.rs");
}

// Nothing uses these two.
mod c;
mod skips;
