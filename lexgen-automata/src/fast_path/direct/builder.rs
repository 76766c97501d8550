//! The graph while it is built: which nodes there are, and which states still wait for theirs.
//!
//! A state is *requested* when an edge first leads to it, and gets a node that bails out. Requests
//! are then served in turn, so when the budget runs out it is the remotest states that go without.

use std::collections::VecDeque;

use lexgen_runtime::__private::Ending;

use super::chars::CharTests;
use super::graph::{Arm, Exit, Node, NodeId, Op, Side, ending_of};
use super::run::RunSet;
use crate::dfa::{StateId, StateKind};
use crate::fast_path::bytes::ByteSet;
use crate::fast_path::view::DfaView;
use crate::spec::RuleId;
use crate::util::map::Map;

/// The most vector runs in one lexer. Each takes some 200 bytes of code.
const MAX_RUNS: usize = 64;

/// The nodes of `Exit::BailOut` and `Exit::Error`.
pub const BAIL_OUT: NodeId = NodeId(0);
pub const ERROR: NodeId = NodeId(1);

/// A state, with all else that its code depends on.
pub type Request = (StateId, Entry, Context);

/// An arm of a branch on a byte: its bytes, whether it consumes one, and its target.
pub type Edge = (ByteSet, bool, NodeId);

/// How a state's code starts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Entry {
    /// With its run, if it loops.
    Run,
    /// With a test of one byte, where a run is likely to be empty.
    Step,
    /// After a word or blanks, so that none of these bytes is next.
    After(ByteSet),
}

/// What the walk is doing when it comes to a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Context {
    pub scope: Scope,
    pub fallback: Fallback,
}

/// What the states are matching.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scope {
    /// A lexeme.
    Token,
    /// A look-ahead, which goes on to one of two nodes.
    Ahead { yes: NodeId, no: NodeId },
    /// The head of a rule with trailing context, for a second time.
    Head(Ending),
}

impl Scope {
    pub const fn with(self, fallback: Fallback) -> Context {
        let scope = self;
        Context { scope, fallback }
    }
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
    pub dfa: &'a DfaView<'a>,
    pub chars: CharTests,
    pub nodes: Vec<Node>,
    /// The requests to serve, nearest the start first. Those in the second list are steps of
    /// keywords, of which there may be thousands, and are served only when the first is empty.
    pub waiting: [VecDeque<(Request, NodeId)>; 2],
    /// For each state, whether it is part-way through a word that a hash has taken.
    pub is_hashed: Vec<bool>,
    requested: Map<Request, NodeId>,
    exits: Map<Exit, NodeId>,
    runs: usize,
}

impl<'a> Builder<'a> {
    pub fn new(dfa: &'a DfaView<'a>) -> Self {
        let mut builder = Self {
            dfa,
            chars: CharTests::default(),
            nodes: Vec::new(),
            waiting: Default::default(),
            is_hashed: vec![false; dfa.raw.state_count()],
            requested: Map::default(),
            exits: Map::default(),
            runs: 0,
        };
        builder.exit(Exit::BailOut);
        builder.exit(Exit::Error);
        builder
    }

    pub fn add(&mut self, op: Op, targets: &[NodeId]) -> NodeId {
        self.nodes.push(Node::new(op, targets));
        NodeId::new(self.nodes.len() - 1)
    }

    pub fn exit(&mut self, exit: Exit) -> NodeId {
        *self.exits.get_or_insert_with(&exit, || {
            self.nodes.push(Node::new(Op::Exit(exit), &[]));
            NodeId::new(self.nodes.len() - 1)
        })
    }

    /// The node for a state, which bails out until it has been built.
    pub fn request(&mut self, state: StateId, entry: Entry, context: Context) -> NodeId {
        self.enqueue((state, entry, context), false)
    }

    /// The same, at the back of either list.
    pub fn enqueue(&mut self, mut request: Request, is_keyword_step: bool) -> NodeId {
        // An accept makes what came before it needless, so all such requests can share a node.
        let (state, _, Context { fallback, .. }) = &mut request;
        if matches!(self.dfa.kind(*state), StateKind::Accept(_)) && *fallback != Fallback::Start {
            *fallback = Fallback::BailOut;
        }
        *self.requested.get_or_insert_with(&request, || {
            let node = NodeId::new(self.nodes.len());
            self.nodes.push(Node::jump(BAIL_OUT));
            self.waiting[usize::from(is_keyword_step)].push_back((request, node));
            node
        })
    }

    /// A branch on a byte. Arms that are alike are joined, and those that add nothing are left out.
    pub fn branch(&mut self, side: Side, arms: &[Edge], other: NodeId) -> NodeId {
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
        self.add(Op::Byte(side, kept), &targets)
    }

    /// A run over `members`, unless a loop over bytes will do as well or the budget is spent.
    pub fn run(&mut self, members: ByteSet, pair: Option<[u8; 2]>) -> Option<Op> {
        let run = RunSet::of(members, pair);
        (run.pays() && self.runs < MAX_RUNS).then(|| {
            self.runs += 1;
            Op::Run(run)
        })
    }

    /// The ending of a match of `rule`, if its number is low enough to have one.
    pub fn rule_ending(&self, rule: RuleId) -> Option<Ending> {
        ending_of(self.dfa.spec, rule)
    }

    /// The ending of a lexeme that ends in `state`, if all of the match is the token.
    pub fn ending(&self, state: StateId) -> Option<Ending> {
        self.rule_ending(self.dfa.whole_rule(state)?)
    }
}
