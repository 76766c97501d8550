//! Three ways from patterns to a DFA: followpos, Thompson's NFA with subsets, and derivatives.
//!
//! [`Prepared`] rules go in, and a [`Work`] comes out: a DFA that is not yet minimal, with what
//! each of its states stands for. All three DFAs give the same tokens. Followpos is the compiler's
//! own code, and the other two borrow from it what their theory cannot express.

mod derivatives;
mod lower;
mod prepared;
mod thompson;
mod work;

pub use derivatives::Derivatives;
pub use prepared::{Prepared, parts};
pub use thompson::Thompson;
pub use work::{Followpos, Work};
