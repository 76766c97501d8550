//! The stand-in, held against logos itself.

#[macro_use]
mod compare;

mod api;
mod callbacks;
mod differences;
mod package;
mod patterns;
mod random;
