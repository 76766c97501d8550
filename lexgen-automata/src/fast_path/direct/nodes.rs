//! The graph while it is built: which nodes there are, and which states still wait for theirs.

use std::collections::VecDeque;

use lexgen_runtime::__private::Ending;

use super::super::bytes::{ByteSet, EdgeCache, LETTERS};
use super::super::lookahead::Answered;
use super::chars::CharEdges;
use super::graph::{Arm, Exit, Node, NodeId, Op, RunSet, Side};
use crate::dfa::{ByteDfa, Head, StateId, StateKind};
use crate::spec::{Action, RuleId, Spec};
use crate::util::map::Map;

/// The most vector runs in one lexer. Each takes some 200 bytes of code.
const MAX_RUNS: usize = 64;
/// A run with more ranges than this is no faster than a loop over bytes.
const MAX_RANGES: usize = 10;

/// A state, with all else that its code depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key {
    pub state: StateId,
    pub entry: Entry,
    pub context: Context,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Entry {
    /// With its run, if it loops.
    Run,
    /// With a test of one byte, where a run is likely to be empty.
    Step,
    /// After a word or blanks, so that none of these bytes is next.
    After(ByteSet),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Context {
    pub scope: Scope,
    pub fallback: Fallback,
}

/// What the states are matching.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scope {
    Token,
    /// A look-ahead, which goes on to one of two nodes.
    Ahead {
        yes: NodeId,
        no: NodeId,
    },
    /// The head of a rule with trailing context, for a second time.
    Head(Ending),
}

/// What stands if the walk dies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fallback {
    /// Nothing has been read.
    Start,
    /// Nothing has been accepted.
    Error,
    /// The accept at `mark`.
    Marked,
    /// An accept that only the general walk can go back to.
    BailOut,
}

pub struct Builder<'a> {
    pub spec: &'a Spec,
    pub dfa: &'a ByteDfa,
    pub answered: &'a Answered<'a>,
    pub edges: &'a EdgeCache<'a>,
    pub chars: CharEdges<'a>,
    pub nodes: Vec<Node>,
    /// The states that wait for their nodes, nearest the start first. Those in the second list are
    /// steps of keywords, of which there may be thousands.
    pub waiting: [VecDeque<(Key, NodeId)>; 2],
    /// For each state, whether it is part-way through a word that a hash has taken.
    pub is_hashed: Vec<bool>,
    known: Map<Key, NodeId>,
    exits: Map<Exit, NodeId>,
    runs: usize,
}

impl<'a> Builder<'a> {
    pub fn new(spec: &'a Spec, answered: &'a Answered<'a>, edges: &'a EdgeCache<'a>) -> Self {
        Self {
            spec,
            dfa: &answered.dfa,
            answered,
            edges,
            chars: CharEdges::new(answered, edges, !spec.options.bytes),
            nodes: Vec::new(),
            waiting: Default::default(),
            is_hashed: vec![false; answered.dfa.state_count()],
            known: Map::default(),
            exits: Map::default(),
            runs: 0,
        }
    }

    pub fn add(&mut self, op: Op, targets: Vec<NodeId>) -> NodeId {
        self.nodes.push(Node { op, targets });
        NodeId::new(self.nodes.len() - 1)
    }

    pub fn exit(&mut self, exit: Exit) -> NodeId {
        if let Some(&known) = self.exits.get(&exit) {
            return known;
        }
        let node = self.add(Op::Exit(exit), Vec::new());
        self.exits.insert(&exit, node);
        node
    }

    /// The node for `key`, which bails out until it has been built.
    pub fn request(&mut self, mut key: Key, is_keyword_step: bool) -> NodeId {
        let accepts = matches!(self.dfa.kinds[key.state.index()], StateKind::Accept(_));
        if accepts && key.context.fallback != Fallback::Start {
            key.context.fallback = Fallback::BailOut;
        }
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let node = self.add(Op::Exit(Exit::BailOut), Vec::new());
        self.known.insert(&key, node);
        self.waiting[usize::from(is_keyword_step)].push_back((key, node));
        node
    }

    /// A branch on a byte. Arms that are alike are joined, and those that add nothing are left out.
    pub fn branch(
        &mut self,
        side: Side,
        arms: &[(ByteSet, bool, NodeId)],
        other: NodeId,
    ) -> NodeId {
        let (mut kept, mut targets): (Vec<Arm<ByteSet>>, Vec<NodeId>) = Default::default();
        for &(set, consumes, target) in arms {
            if set.is_empty() || (consumes, target) == (false, other) {
                continue;
            }
            let same = |&arm: &usize| (kept[arm].consumes, targets[arm]) == (consumes, target);
            if let Some(arm) = (0..kept.len()).find(same) {
                kept[arm].set = kept[arm].set | set;
            } else {
                kept.push(Arm { set, consumes });
                targets.push(target);
            }
        }
        if kept.is_empty() {
            return other;
        }
        targets.push(other);
        self.add(Op::Byte(side, kept), targets)
    }

    /// A run over `members`, which hold all of the bytes above ASCII or none.
    /// It gives `None` where a loop over single bytes will do as well.
    pub fn run(&mut self, members: ByteSet, pair: Option<[u8; 2]>) -> Option<Op> {
        let stops = !(members | pair.map_or(ByteSet::NONE, |pair| ByteSet::only(pair[0])));
        let form = |listed: ByteSet, are_stops: bool| {
            let without_letters = (listed & !ByteSet::ascii(LETTERS)).ranges();
            let letters = listed.ascii & LETTERS == LETTERS
                && without_letters.len() + 1 < listed.ranges().len();
            let ranges = if letters {
                without_letters
            } else {
                listed.ranges()
            };
            RunSet {
                members,
                ranges,
                letters,
                are_stops,
                pair,
            }
        };
        let cost = |run: &RunSet| run.ranges.len() + usize::from(run.letters);
        let (by_members, by_stops) = (form(members, false), form(stops, true));
        let best = if pair.is_some() || cost(&by_stops) <= cost(&by_members) {
            by_stops
        } else {
            by_members
        };
        (cost(&best) <= MAX_RANGES && self.runs < MAX_RUNS).then(|| {
            self.runs += 1;
            Op::Run(best)
        })
    }

    /// The ending of a match of `rule`, if it has one.
    pub fn rule_ending(&self, rule: RuleId) -> Option<Ending> {
        let number = Some(rule.0).filter(|&number| number < Ending::SKIP.0)?;
        let rule = &self.spec.rules[rule.index()];
        Some(match (rule.changes.is_empty(), rule.action) {
            (false, _) => Ending(number | Ending::CHANGES),
            (true, Action::Skip) => Ending::SKIP,
            (true, _) => Ending(number),
        })
    }

    /// The ending of a lexeme that ends in `state`, if all of the match is the token.
    pub fn ending(&self, state: StateId) -> Option<Ending> {
        match self.dfa.kinds[state.index()] {
            StateKind::Accept(rule) if self.dfa.heads[rule.index()] == Head::Whole => {
                self.rule_ending(rule)
            }
            _ => None,
        }
    }

    /// The bytes that lead anywhere from `state`, or put it in doubt.
    pub fn followers(&self, state: StateId) -> ByteSet {
        let edges = self.edges.of(state);
        let high = if edges.high {
            ByteSet::HIGH
        } else {
            ByteSet::NONE
        };
        ByteSet::ascii(edges.live) | high | self.answered.doubt(state).1
    }
}
