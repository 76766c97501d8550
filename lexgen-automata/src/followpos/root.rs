//! Roots: the patterns that get an end marker, and which of two wins where both end.

use std::cmp::Reverse;

use crate::prepare::{Leaf, Patterns};
use crate::spec::{NodeId, Order, RuleId, Trigger};
use crate::util::sets::ascending;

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

/// A rule's priority, given or by default. An end-of-input rule has none.
pub fn priority(patterns: &Patterns, rule: RuleId) -> Option<usize> {
    let rule = &patterns.spec.rules[rule.index()];
    let Trigger::Pattern { head, tail } = rule.trigger else {
        return None;
    };
    let tail = tail.map_or(0, |tail| patterns.facts(tail).shortest);
    let shortest = patterns.facts(head).shortest.saturating_add(tail);
    Some(rule.priority.unwrap_or(shortest.saturating_mul(2)))
}

/// A root for each rule that has a pattern, in the order written.
pub fn rule_roots(patterns: &Patterns) -> Vec<Root> {
    let spec = patterns.spec;
    let mut roots = Vec::new();
    let mut claims = Vec::new();
    for (index, rule) in spec.rules.iter().enumerate() {
        if let Trigger::Pattern { head, tail } = rule.trigger {
            let id = RuleId::new(index);
            let claim = match spec.options.order {
                Order::Priority => (priority(patterns, id).unwrap_or(0), rule.literal),
                Order::Declared => (usize::MAX - index, false),
            };
            claims.push((Reverse(claim), roots.len()));
            roots.push(Root::part(Source::Pattern { head, tail }, Goal::Accept, id));
        }
    }
    let claims = ascending(&claims);
    let mut rank = 0;
    for (tier, tied) in (0..).zip(claims.chunk_by(|a, b| a.0 == b.0)) {
        for &(_, root) in tied {
            (roots[root].rank, roots[root].tier) = (rank, tier);
            rank += 1;
        }
    }
    roots
}
