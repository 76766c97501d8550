//! The `lexgen` command and what it generates, as a user meets them.

mod adaptors;
mod build_script;
mod check;
mod diff;
mod docs;
mod empty_head;
mod explain;
mod fallback;
mod generate;
mod lang;
mod mistakes;
mod run;
mod streams;
mod support;
