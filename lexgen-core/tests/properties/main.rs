//! Seeded property tests of the compiler and the engine. See `docs/testing.md`.
#![deny(unsafe_code)]

// What the properties are made of.
mod generate;
mod harness;
mod model;
mod oracle;

// The properties.
mod batches;
mod compiled;
mod diagnostics;
mod edits;
mod fast_path;
#[cfg(unix)]
mod fenced;
#[cfg(unix)]
mod forged;
mod groups;
mod linear;
mod matching;
mod memo;
mod minimal;
#[cfg(unix)]
mod page_edge;
mod regressions;
mod steering;
mod streams;
