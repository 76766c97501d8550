//! The direct tier: one lexeme from a source, an offset and a mode, with no state of its own.
//!
//! The compiler turns the states nearest each start into a graph of small steps, and writes that
//! as one function for the lexer (`fast_path/` in `lexgen-automata`). These are the steps that
//! are too long to write out each time. In a compiled lexer their tables are constants, so each
//! use is compiled for its own set of bytes.

pub mod chars;
pub mod exit;
pub mod fallback;
pub mod run;
pub mod single;
