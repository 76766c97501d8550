//! A DFA over symbols, which is what is determinised, minimised and linted.
//!
//! It is the textbook's DFA with one addition for assertions. A *test state* reads nothing: it
//! asks a question about the place that the scan has reached, and goes on to one of two states.

use crate::alphabet::Symbol;
use crate::spec::{Class, RuleId};
use crate::util::id::define_id;

define_id! {
    /// A DFA state. The dead state is 0.
    StateId
}
define_id! {
    /// An assertion's place in the list that goes with an automaton.
    AssertionId
}

impl StateId {
    pub const DEAD: Self = Self(0);
}

/// What reaching a state means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StateKind {
    Plain,
    Accept(RuleId),
    /// The look-ahead or trailing-context part that this state belongs to has matched.
    Found,
    /// Reads nothing: the scan goes on from `yes` or `no`. Tests form no cycle.
    Test {
        assertion: AssertionId,
        yes: StateId,
        no: StateId,
    },
}

impl StateKind {
    /// The same kind, with a test's two sides replaced.
    pub fn map_targets(self, mut map: impl FnMut(StateId) -> StateId) -> Self {
        match self {
            StateKind::Test { assertion, yes, no } => StateKind::Test {
                assertion,
                yes: map(yes),
                no: map(no),
            },
            other => other,
        }
    }

    /// Whether a match ends here.
    #[inline(always)]
    pub fn is_final(self) -> bool {
        matches!(self, StateKind::Accept(_) | StateKind::Found)
    }
}

/// What a test state asks about the place that the scan has reached.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Assertion {
    AtStart,
    AtEnd,
    /// False at the start, and for characters after bytes that are not UTF-8.
    After(Class),
    /// False at the end, and for characters before bytes that are not UTF-8.
    Before(Class),
    /// Whether a walk from this state meets `Found`, perhaps at once.
    /// Look-aheads nest at most [`crate::spec::MAX_LOOKAHEAD_NESTING`] deep.
    Ahead(StateId),
}

/// A complete DFA with any number of start states. State 0 is dead.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SymbolDfa {
    /// The number of symbols.
    pub width: usize,
    /// A row of `width` targets per state. A test state's row is all dead.
    pub transitions: Vec<StateId>,
    pub kinds: Vec<StateKind>,
    pub starts: Vec<StateId>,
}

impl SymbolDfa {
    /// An automaton with only the dead state.
    pub fn new(width: usize) -> Self {
        Self {
            width,
            transitions: vec![StateId::DEAD; width],
            kinds: vec![StateKind::Plain],
            starts: Vec::new(),
        }
    }

    /// The number of states, the dead one included.
    #[inline(always)]
    pub fn state_count(&self) -> usize {
        self.kinds.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// Adds a state whose edges all lead to the dead state.
    pub fn add_state(&mut self, kind: StateKind) -> StateId {
        self.transitions.extend_from_within(..self.width);
        self.kinds.push(kind);
        StateId::new(self.kinds.len() - 1)
    }

    #[inline(always)]
    pub fn kind(&self, state: StateId) -> StateKind {
        self.kinds.as_slice()[state.index()]
    }

    #[inline(always)]
    pub fn row(&self, state: StateId) -> &[StateId] {
        let start = state.index() * self.width;
        &self.transitions.as_slice()[start..start + self.width]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, state: StateId) -> &mut [StateId] {
        let start = state.index() * self.width;
        &mut self.transitions.as_mut_slice()[start..start + self.width]
    }

    #[inline(always)]
    pub fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.transitions.as_slice()[state.index() * self.width + symbol.index()]
    }

    /// The assertion of each test state.
    pub fn assertions(&self) -> impl Iterator<Item = AssertionId> + '_ {
        self.kinds.iter().filter_map(|kind| match kind {
            StateKind::Test { assertion, .. } => Some(*assertion),
            _ => None,
        })
    }

    /// Adds the states of another automaton over the same symbols. Its starts follow ours.
    pub fn append(&mut self, other: &SymbolDfa) {
        let offset = self.state_count() as u32 - 1;
        let moved = |state: StateId| match state {
            StateId::DEAD => state,
            _ => StateId(state.0 + offset),
        };
        let rows = &other.transitions[other.width..];
        self.transitions.extend(rows.iter().copied().map(moved));
        let kinds = other.kinds[1..].iter();
        self.kinds.extend(kinds.map(|kind| kind.map_targets(moved)));
        self.starts.extend(other.starts.iter().copied().map(moved));
    }
}
