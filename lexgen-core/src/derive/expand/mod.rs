//! Writes what a derive adds to the user's crate: its diagnostics, and the impls.
//!
//! `codegen` writes what a generated file has too. Here is what comes of there being an enum: its
//! generics (`header`), its variants and callbacks (`arms`), and the options `kinds` and `names`.
//! The user's tokens keep their spans, so that rustc's own errors point into the attribute.

mod arms;
mod captures;
mod dependency;
mod header;
mod impls;
mod kinds;
mod messages;
mod names;
mod stray;

pub use self::impls::impls;
pub use self::messages::messages;
pub use self::stray::refuse_logos;
