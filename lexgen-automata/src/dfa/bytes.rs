//! The finished automaton, over bytes, which the tables are made from.

use crate::spec::{RuleId, Spec};
use crate::symbol_dfa::{Assertion, StateId, StateKind};

/// A minimal DFA over byte classes.
///
/// One automaton holds every mode, look-ahead and trailing context, each from a start
/// state of its own. Every state but the dead one can reach an accept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByteDfa {
    /// The class of each byte. Bytes that no state tells apart share one.
    pub classes: [u8; 256],
    pub class_count: usize,
    /// A row of `class_count` targets per state. A test state's row is all dead.
    pub transitions: Vec<StateId>,
    pub kinds: Vec<StateKind>,
    /// The start state of each mode. No rule is accepted before a byte is read: the engine
    /// ignores what a start state accepts.
    pub starts: Vec<StateId>,
    pub assertions: Vec<Assertion>,
    /// For each rule, how much of its match is the token.
    pub heads: Vec<Head>,
}

/// Where the token ends within a match that includes trailing context.
/// The DFA accepts such a match only if its head can be non-empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    Whole,
    /// The head has this many bytes.
    First(u32),
    /// The tail has this many bytes.
    AllBut(u32),
    /// The longest prefix that leads `head` to `Found` while the rest leads `tail` there.
    Split {
        head: StateId,
        tail: StateId,
    },
}

impl ByteDfa {
    /// Whether the token of `rule`, which is in `spec`, can be empty.
    pub fn has_empty_head(&self, spec: &Spec, rule: RuleId) -> bool {
        let is_nullable = |head: StateId| self.kinds[head.index()] != StateKind::Plain;
        matches!(self.heads[rule.index()], Head::Split { head, .. } if is_nullable(head))
            && spec.allows_empty_head(rule)
    }

    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.kinds.len()
    }

    /// The state's target for each class.
    #[inline(always)]
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.transitions[state.index() * self.class_count..][..self.class_count]
    }

    #[inline(always)]
    pub fn next(&self, state: StateId, byte: u8) -> StateId {
        self.transitions[state.index() * self.class_count + self.classes[byte as usize] as usize]
    }

    /// The targets of a state, with the dead state and runs of one target left out.
    pub fn successors(&self, state: StateId) -> Vec<StateId> {
        if let StateKind::Test { yes, no, .. } = self.kinds[state.index()] {
            return vec![yes, no];
        }
        let (row, mut class, mut last) = (self.row(state), 0, 0);
        let mut targets = Vec::new();
        while class < row.len() {
            if row[class].0 != 0 && row[class].0 != last {
                last = row[class].0;
                targets.push(row[class]);
            }
            class += 1;
        }
        targets
    }
}
