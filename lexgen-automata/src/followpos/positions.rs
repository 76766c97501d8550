//! The table of positions and their followpos.
//!
//! Each followpos is a union of firstpos sets, and is stored as a list of them. All n branches of
//! `(a|b|c|...)+` then share one set, where the textbook's table would have n² entries.

use super::root::Root;
use crate::budget::{Budget, Limit};
use crate::prepare::SetId;
use crate::spec::NodeId;
use crate::symbol_dfa::AssertionId;
use crate::util::id::define_id;
use crate::util::sets::ascending;

define_id! {
    /// A position. Those of one root are consecutive, and its end marker is the last.
    Position
}
define_id! {
    /// A pattern's place in [`Positions::roots`].
    RootId
}
define_id! {
    /// A set's place in `Positions::firsts`.
    FirstposId
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Reads one symbol of the set. No other kind reads anything.
    Symbol(SetId),
    /// Passed where the assertion comes out as `holds`.
    Assert { assertion: AssertionId, holds: bool },
    /// In a pattern with a lazy repeat, a place where one way on is preferred to another.
    /// Its followpos is in order of preference, or in reverse if `lazy`.
    Choice { lazy: bool },
    /// Between a nullable head and its trailing context. Passed once something is read.
    Slash,
    /// The end marker.
    End,
}

/// A root, with what its positions showed.
#[derive(Clone)]
pub struct Expanded {
    pub root: Root,
    /// firstpos of the pattern and its end marker, as the numbers that a DFA state holds.
    pub first: Vec<u32>,
    pub end: Position,
    /// Whether a state lists its positions in order of preference, and not as a set.
    pub ordered: bool,
    /// The assertions that it asks.
    pub assertions: Vec<AssertionId>,
}

/// One node of the expanded tree, as the textbook annotates it.
#[derive(Clone)]
pub struct Annotation {
    pub node: NodeId,
    /// The number of its children. A repeat has one for each copy of its body.
    pub children: usize,
    pub nullable: bool,
    pub firstpos: Vec<Position>,
    pub lastpos: Vec<Position>,
}

#[derive(Clone, Default)]
pub struct Positions {
    pub roots: Vec<Expanded>,
    /// Set this to `Some` to have each node recorded, children before parents.
    pub annotations: Option<Vec<Annotation>>,
    pub(crate) table: Vec<Entry>,
    /// The firstpos sets that followpos sets are unions of.
    pub(crate) firsts: Vec<Vec<Position>>,
}

#[derive(Clone)]
pub(crate) struct Entry {
    pub kind: Kind,
    pub root: RootId,
    pub followpos: Vec<FirstposId>,
}

impl Positions {
    /// The number of positions.
    pub fn count(&self) -> usize {
        self.table.len()
    }

    pub fn kind(&self, position: Position) -> Kind {
        self.table[position.index()].kind
    }

    pub fn root_of(&self, position: Position) -> RootId {
        self.table[position.index()].root
    }

    /// The root of the position with this number.
    pub(crate) fn root_at(&self, position: u32) -> &Expanded {
        &self.roots[self.table[position as usize].root.index()]
    }

    /// The positions that can come next, ascending.
    pub fn followpos(&self, position: Position) -> Vec<Position> {
        let mut union = Vec::new();
        for set in &self.table[position.index()].followpos {
            union.extend_from_slice(&self.firsts[set.index()]);
        }
        ascending(&union)
    }
}

/// The table while one more root is added to it.
pub(super) struct Table<'a> {
    pub positions: &'a mut Positions,
    pub budget: &'a mut Budget,
}

impl Table<'_> {
    /// Makes a position that nothing follows yet.
    pub fn position(&mut self, kind: Kind) -> Position {
        self.positions.table.push(Entry {
            kind,
            root: RootId::new(self.positions.roots.len()),
            followpos: Vec::new(),
        });
        Position::new(self.positions.table.len() - 1)
    }

    /// Adds `first` to the followpos of each position in `last`.
    pub fn add_followpos(&mut self, last: &[Position], first: &[Position]) -> Result<(), Limit> {
        self.budget.store(last.len() + first.len())?;
        let set = FirstposId::new(self.positions.firsts.len());
        self.positions.firsts.push(first.to_vec());
        let table = self.positions.table.as_mut_slice();
        for position in last {
            table[position.index()].followpos.push(set);
        }
        Ok(())
    }
}
