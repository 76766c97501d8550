//! The order of preference that a lazy repeat needs.
//!
//! `".*?"` ends at the first quote because a backtracking matcher tries to leave the loop before
//! it tries to go round. Sets cannot say that. So in a pattern with a lazy repeat, which we call
//! *ordered*, each choice is a position too, and no fragment is nullable. The followpos of a
//! choice lists the ways on in the order in which they were added, which is the order in which
//! a greedy matcher tries them. A lazy one tries them in reverse.

use super::positions::{Kind, Table};
use super::rules::{Fragment, cat, leaf};
use crate::budget::Limit;

/// Puts a choice before `c1 | c2` or `c?`. Whatever follows a `c?` becomes the last way on.
pub fn choose(c: Fragment, lazy: bool, table: &mut Table) -> Result<Fragment, Limit> {
    let choice = table.position(Kind::Choice { lazy });
    cat(leaf(choice), c, table)
}

/// `c+`, as `c` and then a choice between going round and going on.
pub fn plus(c: Fragment, lazy: bool, table: &mut Table) -> Result<Fragment, Limit> {
    let choice = table.position(Kind::Choice { lazy });
    table.add_followpos(&[choice], &c.firstpos)?;
    cat(c, leaf(choice), table)
}

/// `c*` for a `c` that cannot match the empty string. The way in and the way round are one
/// choice, so an outer loop cannot come back to it without reading.
pub fn star(c: Fragment, lazy: bool, table: &mut Table) -> Result<Fragment, Limit> {
    let mut whole = plus(c, lazy, table)?;
    whole.firstpos.clone_from(&whole.lastpos);
    Ok(whole)
}
