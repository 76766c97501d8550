//! Ids and containers that know nothing of lexers.

pub mod id;
pub mod intern;
pub mod map;
pub mod sets;
