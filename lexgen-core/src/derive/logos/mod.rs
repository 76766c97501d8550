//! Makes the model of a `#[derive(Logos)]` mean what it does to logos.
//!
//! The attributes are read as ours are. What differs is put right here, in the model or the spec,
//! so that the compiler need not know of logos.

mod callbacks;
mod export;
mod lazy;
mod patterns;

use quote::quote;

pub use self::export::export;
pub use self::lazy::make_last_repeats_greedy;
use super::model::Model;
use crate::diagnostic::Lint;

/// Sets logos's defaults, and adapts the patterns and callbacks.
pub fn adapt(model: &mut Model) {
    model.spec.options.keep_bom = true;
    model.spec.options.nullable_rules = true;
    model.spec.options.allowed = Lint::ALL.to_vec();
    model.options.error.get_or_insert_with(|| quote!(()));
    patterns::adapt(model);
    callbacks::adapt(model);
}
