//! What a lexer must do, by the manual. Nothing here uses the compiler or the engine.

mod backtrack;
mod longest;
mod matcher;
mod peer;
mod scan;
mod shortest;

pub use longest::{Attempt, Oracle};
pub use matcher::Matcher;
pub use scan::{Reference, STACK_LIMIT, Scan, Steer};
pub use shortest::{least_length, shortest_match};
