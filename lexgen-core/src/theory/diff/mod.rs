//! Whether two lexers give the same tokens for every input.
//!
//! Two compiled lexers go in, and a [`Comparison`] comes out. `lift.rs` puts both over one
//! alphabet. `bisimulation.rs` tries a quick proof, and failing that `product.rs` searches all
//! inputs, shortest first.
//!
//! What must hold: a difference is reported only once the real engine has shown it, and "no
//! difference" only with a proof. If the budget runs out before either, the answer is an error.

mod agreement;
mod bisimulation;
mod compare;
mod comparison;
mod lift;
mod modes;
mod node;
mod product;
mod side;
mod stack;
mod tokens;

pub use comparison::Comparison;
#[cfg(test)]
pub(super) use tokens::tokens;
