//! The dragon book's rules for nullable, firstpos, lastpos and followpos, by operator.

use super::positions::{Position, Table};
use crate::budget::Limit;

/// A subtree, within which followpos is done. The default matches nothing.
#[derive(Default)]
pub struct Fragment {
    /// Whether it matches the empty string.
    pub nullable: bool,
    /// The positions at which a match can start, and those at which it can end.
    pub firstpos: Vec<Position>,
    pub lastpos: Vec<Position>,
}

pub fn leaf(position: Position) -> Fragment {
    Fragment {
        nullable: false,
        firstpos: vec![position],
        lastpos: vec![position],
    }
}

/// `c1 | c2`
pub fn or(mut c1: Fragment, c2: Fragment) -> Fragment {
    c1.nullable |= c2.nullable;
    c1.firstpos.extend_from_slice(&c2.firstpos);
    c1.lastpos.extend_from_slice(&c2.lastpos);
    c1
}

/// `c1 c2`
pub fn cat(mut c1: Fragment, mut c2: Fragment, table: &mut Table) -> Result<Fragment, Limit> {
    table.add_followpos(&c1.lastpos, &c2.firstpos)?;
    if c1.nullable {
        c1.firstpos.extend_from_slice(&c2.firstpos);
    }
    if c2.nullable {
        c2.lastpos.extend_from_slice(&c1.lastpos);
    }
    Ok(Fragment {
        nullable: c1.nullable && c2.nullable,
        firstpos: c1.firstpos,
        lastpos: c2.lastpos,
    })
}

/// `c?`. The empty string is the optional form of what matches nothing.
pub fn optional(mut c: Fragment) -> Fragment {
    c.nullable = true;
    c
}

/// `c+`. The star `c*` is `(c+)?`.
pub fn plus(c: Fragment, table: &mut Table) -> Result<Fragment, Limit> {
    table.add_followpos(&c.lastpos, &c.firstpos)?;
    Ok(c)
}
