//! The working of each algorithm, as a textbook would print it.
//!
//! The results of `construct` and `automaton` go in, and headings, tables and pictures come out on
//! a page. Nothing here changes an automaton. `explain` and `lang --steps` choose what to show.

mod followpos;
mod minimal;
mod names;
mod tables;
mod work;

pub use followpos::can_annotate;
pub use minimal::images;
pub use names::{Steps, lettered, numbered};
pub use tables::{IN_HTML, marked};
pub use work::meaning_heading;
