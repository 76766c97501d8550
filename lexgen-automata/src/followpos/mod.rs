//! Positions and followpos, after Aho, Sethi and Ullman.
//!
//! Prepared patterns go in, and [`Positions`] comes out. A *position* is a leaf of a pattern's
//! tree, once definitions and counted repeats are copied out, and holds a whole class. Its
//! *followpos* is the set of positions that can come next. Each pattern, or *root*, is followed
//! by an end marker of its own, so `(a|b)*c` has the positions a, b, c and #, and followpos(a)
//! is {a, b, c}.
//!
//! `rules.rs` has the textbook's table, `ordered.rs` what lazy repeats add to it, and `walk.rs`
//! applies them to a tree.

mod ordered;
mod positions;
mod root;
mod rules;
mod walk;

pub use positions::{Annotation, Expanded, Kind, Position, Positions, RootId};
pub use root::{Goal, Root, Source, priority, rule_roots};
pub use walk::rule_positions;
