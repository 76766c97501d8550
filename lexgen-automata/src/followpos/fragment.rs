//! The rules for nullable, firstpos, lastpos and followpos, one function an operator.
//!
//! In an ordered pattern every choice is a position too, so no fragment is nullable and
//! followpos lists the ways on in the order that a backtracking matcher tries them.

use super::{Entry, Kind, Positions, RootId};
use crate::budget::{Budget, Limit};
use crate::prepare::{EmbeddedDfa, Label};

/// A subtree whose inner followpos is done.
#[derive(Default)]
pub struct Fragment {
    pub nullable: bool,
    pub first: Vec<u32>,
    pub last: Vec<u32>,
}

pub struct Builder<'a> {
    pub positions: &'a mut Positions,
    pub budget: &'a mut Budget,
    pub root: RootId,
    pub ordered: bool,
}

type Built = Result<Fragment, Limit>;

impl Builder<'_> {
    pub fn position(&mut self, kind: Kind) -> Fragment {
        let position = self.push(kind);
        Fragment {
            nullable: false,
            first: vec![position],
            last: vec![position],
        }
    }

    pub fn empty(&mut self) -> Fragment {
        if self.ordered {
            return self.position(Kind::Choice { lazy: false });
        }
        Fragment {
            nullable: true,
            ..Fragment::default()
        }
    }

    pub fn concat(&mut self, mut left: Fragment, mut right: Fragment) -> Built {
        if left.nullable {
            self.budget.read(right.first.len())?;
            left.first.extend_from_slice(&right.first);
        }
        self.link(&left.last, right.first)?;
        if right.nullable {
            self.unite(&mut right.last, left.last)?;
        }
        Ok(Fragment {
            nullable: left.nullable && right.nullable,
            first: left.first,
            last: right.last,
        })
    }

    pub fn alt(&mut self, branches: Vec<Fragment>) -> Built {
        let mut whole = Fragment::default();
        for branch in branches {
            whole.nullable |= branch.nullable;
            self.budget.read(branch.first.len())?;
            whole.first.extend_from_slice(&branch.first);
            self.unite(&mut whole.last, branch.last)?;
        }
        if self.ordered {
            whole.first = vec![self.choice(whole.first, false)?];
        }
        Ok(whole)
    }

    pub fn optional(&mut self, mut body: Fragment, lazy: bool) -> Built {
        if self.ordered {
            let choice = self.choice(body.first, lazy)?;
            body.first = vec![choice];
            body.last.push(choice);
        } else {
            body.nullable = true;
        }
        Ok(body)
    }

    pub fn plus(&mut self, mut body: Fragment, lazy: bool) -> Built {
        if self.ordered {
            let choice = self.choice(body.first.clone(), lazy)?;
            self.link(&body.last, vec![choice])?;
            body.last = vec![choice];
        } else {
            self.link(&body.last, body.first.clone())?;
        }
        Ok(body)
    }

    /// `x*` for an `x` that is not nullable. The way in and the way round are one choice,
    /// so an outer loop cannot come back to it without reading.
    pub fn star(&mut self, body: Fragment, lazy: bool) -> Built {
        let mut whole = self.plus(body, lazy)?;
        if self.ordered {
            whole.first.clone_from(&whole.last);
        } else {
            whole.nullable = true;
        }
        Ok(whole)
    }

    /// Makes a position of each edge of a DFA, followed by the edges out of its target.
    pub fn graft(&mut self, graft: &EmbeddedDfa) -> Built {
        let sets = self.positions.firsts.len();
        let mut whole = Fragment::default();
        for state in &graft.states {
            self.budget.store(2 * state.edges.len() + 1)?;
            let mut edges = Vec::with_capacity(state.edges.len());
            for &(label, target) in &state.edges {
                let position = self.push(match label {
                    Label::Set(set) => Kind::Symbol(set),
                    Label::Assert { assertion, holds } => Kind::Assert { assertion, holds },
                });
                let follow = &mut self.positions.table[position as usize].follow;
                follow.push((sets + target) as u32);
                if graft.states[target].is_final {
                    whole.last.push(position);
                }
                edges.push(position);
            }
            self.positions.firsts.push(edges);
        }
        whole.first = self.positions.firsts[sets + graft.start].clone();
        if graft.states[graft.start].is_final {
            return self.optional(whole, false);
        }
        Ok(whole)
    }

    fn push(&mut self, kind: Kind) -> u32 {
        self.positions.table.push(Entry {
            kind,
            root: self.root,
            follow: Vec::new(),
        });
        self.positions.table.len() as u32 - 1
    }

    /// A choice of `ways`, and of whatever is linked to it later.
    fn choice(&mut self, ways: Vec<u32>, lazy: bool) -> Result<u32, Limit> {
        let choice = self.push(Kind::Choice { lazy });
        self.link(&[choice], ways)?;
        Ok(choice)
    }

    /// Adds `first` to the followpos of each position in `last`.
    fn link(&mut self, last: &[u32], first: Vec<u32>) -> Result<(), Limit> {
        self.budget.store(last.len() + first.len())?;
        let set = self.positions.firsts.len() as u32;
        self.positions.firsts.push(first);
        let table = self.positions.table.as_mut_slice();
        for &position in last {
            table[position as usize].follow.push(set);
        }
        Ok(())
    }

    /// Copies the smaller set into the larger, which keeps `x{0,n}` linear.
    fn unite(&mut self, set: &mut Vec<u32>, mut other: Vec<u32>) -> Result<(), Limit> {
        if other.len() > set.len() {
            std::mem::swap(set, &mut other);
        }
        set.extend_from_slice(&other);
        self.budget.read(other.len())
    }
}
