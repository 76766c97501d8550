//! The derive macros of lexgen.
#![forbid(unsafe_code)]
