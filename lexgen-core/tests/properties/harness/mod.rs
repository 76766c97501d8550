//! What joins the tests' lexers to the product, and runs properties on them.

mod built;
mod engine;
mod runner;
mod shrink;
mod spec;
mod walk;
mod witness;

pub use built::Built;
pub use engine::Engine;
pub use runner::{Case, Tally, check, setting};
pub use spec::to_spec;
pub use walk::Walker;
pub use witness::{Witness, mode_in, quoted};

use crate::model::Item;

/// Asserts that two scans agree, and says where they part.
#[track_caller]
pub fn assert_same(found: impl IntoIterator<Item = Item>, expected: &[Item], who: &str) {
    let mut found = found.into_iter();
    for index in 0..=expected.len() {
        let (found, expected) = (found.next(), expected.get(index));
        assert!(
            found.as_ref() == expected,
            "{who}, item {index}: {found:?}, expected {expected:?}"
        );
    }
}
