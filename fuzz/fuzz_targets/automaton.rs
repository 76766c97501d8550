//! Any bytes as an automaton file, written out again as a table and a pattern and read back.
#![no_main]

use lexgen_core::theory::Notation;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    lexgen_fuzz::reads_back(data, &[Notation::Table, Notation::Regex]);
});
