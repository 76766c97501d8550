//! What generated code calls to turn the result of a callback or an action into an item.

pub mod action;
pub mod callback;
pub mod captures;
pub mod error;
pub mod lend;
pub mod returned;
