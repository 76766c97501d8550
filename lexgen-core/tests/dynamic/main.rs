//! Rules at run time, through the public API alone. The property tests cover the engine under it.
#![cfg(feature = "dynamic")]

mod builder;
mod errors;
mod from_lex;
mod hostile;
mod scanner;
mod support;
