//! Any bytes as a grammar, written out again as grammars and read back.
#![no_main]

use lexgen_core::theory::Notation;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    lexgen_fuzz::reads_back(data, &[Notation::RightGrammar, Notation::LeftGrammar]);
});
