//! Reads the attributes of an enum into a `Model`.
//!
//! `item` walks the enum, and hands each option to `options` and each rule to `rule`. All read runs
//! of tokens through `argument`. Patterns stay text here, and callbacks stay tokens. An argument
//! that is refused leaves an error in the model, and the next is read as if nothing had happened.

mod advice;
mod argument;
mod callback;
mod definitions;
pub mod depth;
mod item;
mod options;
mod rule;

pub use self::definitions::load as load_definitions;
pub use self::item::read;
