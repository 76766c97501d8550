//! Regular expressions as algebra, and the two ways from an automaton back to an expression.
//!
//! Terms are built in a store, where equal terms have equal ids, and are printed in the syntax of
//! patterns. Every rewrite keeps the language, and every step is paid for against the limits.

mod equations;
mod print;
mod recurrence;
mod simplify;
mod store;

pub use equations::arden;
pub use print::operator;
pub use recurrence::recurrence;
pub use store::{Term, TermId, Terms};
