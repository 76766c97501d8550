//! Positions and followpos.
//!
//! A position is a leaf of a pattern's tree once definitions and counted repeats are
//! expanded. It holds a whole class. Each pattern is followed by an end marker of its own.

mod fragment;
mod walk;

use crate::budget::{Budget, Exceeded};
use crate::dfa::AssertionId;
use crate::prepare::{Leaf, Patterns, SetId};
use crate::spec::{NodeId, RuleId};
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

/// What to make positions of.
#[derive(Clone, Copy)]
pub enum Source {
    /// A pattern, in which lazy repeats stop early, and its trailing context.
    Pattern {
        head: NodeId,
        tail: Option<NodeId>,
    },
    /// Every string that a pattern could match, lazy or not.
    Language(NodeId),
    Leaf(Leaf),
    /// Any number of a leaf.
    Star(Leaf),
}

impl Source {
    pub fn pattern(head: NodeId) -> Self {
        Source::Pattern { head, tail: None }
    }
}

/// What reaching an end marker means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The rule is accepted, unless nothing has been read.
    Accept,
    /// The state is `Found`.
    Found,
    /// The state is `Found`, and nothing more need be read.
    FirstFound,
}

/// A pattern with an end marker.
#[derive(Clone, Copy)]
pub struct Root {
    pub source: Source,
    pub goal: Goal,
    /// The rule that this is, or is part of.
    pub rule: RuleId,
    /// Of two end markers in a state, the one of lower rank wins.
    pub rank: u32,
    /// Rules of one tier tie: only an arbitrary choice ranks them.
    pub tier: u32,
}

impl Root {
    /// A root that competes with no other.
    pub fn part(source: Source, goal: Goal, rule: RuleId) -> Self {
        Self {
            source,
            goal,
            rule,
            rank: 0,
            tier: 0,
        }
    }
}

/// A root, with what its positions showed.
#[derive(Clone)]
pub struct Expanded {
    pub root: Root,
    /// firstpos of the pattern and its end marker.
    pub first: Vec<u32>,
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
    /// The firstpos sets that followpos sets are unions of. Sharing them keeps
    /// `(a|b|c|...)+` linear.
    pub(crate) firsts: Vec<Vec<u32>>,
}

#[derive(Clone)]
pub(crate) struct Entry {
    pub kind: Kind,
    pub root: RootId,
    /// followpos, as indices into [`Positions::firsts`].
    pub follow: Vec<u32>,
}

impl Positions {
    /// Numbers a pattern's positions and works out their followpos.
    pub fn add(
        &mut self,
        patterns: &Patterns,
        root: Root,
        budget: &mut Budget,
    ) -> Result<RootId, Exceeded> {
        let expanded = walk::expand(self, patterns, root, budget).map_err(|e| e.by(root.rule))?;
        self.roots.push(expanded);
        Ok(RootId::new(self.roots.len() - 1))
    }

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

    /// The positions that can come next, ascending.
    #[inline]
    pub fn followpos(&self, position: Position) -> Vec<Position> {
        let sets = self.table[position.index()].follow.iter();
        sorted(sets.flat_map(|&set| &self.firsts[set as usize]))
    }
}

fn sorted<'a>(positions: impl IntoIterator<Item = &'a u32>) -> Vec<Position> {
    let positions: Vec<_> = positions.into_iter().copied().map(Position).collect();
    ascending(&positions)
}
