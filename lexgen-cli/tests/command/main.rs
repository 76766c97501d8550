//! The `lexgen` command and what it generates, as a user meets them.

mod adaptors;
mod check;
mod docs;
mod generate;
mod run;
mod support;
